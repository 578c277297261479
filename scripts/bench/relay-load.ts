import { connect } from 'node:net';

const CONNECTIONS = 64;
const TIMEOUT_MS = 10_000;

export interface Load {
  answerCount: number;
  errorCount: number;
  perSecond: number;
  p99Ms: number;
}

/**
 * Asks for the paths in a scattered order, each connection as soon as it has its last answer. It speaks HTTP over bare
 * sockets, since Node's own client costs more than the server does and would be the thing measured.
 */
export async function putUnderLoad(url: string, paths: readonly string[], seconds: number): Promise<Load> {
  const { hostname, port, host } = new URL(url);
  const startedAt = performance.now();
  const waitsMs: number[] = [];
  let askedCount = 0;
  let errorCount = 0;

  function keepAsking(done: () => void): void {
    const socket = connect({ host: hostname, port: Number(port), noDelay: true }).setEncoding('latin1');
    let received = '';
    let askedAt: number | null = null;
    function ask(): void {
      if (performance.now() - startedAt >= seconds * 1000) return void socket.end();
      askedAt = performance.now();
      const path = paths[(askedCount++ * 104_729) % paths.length];
      socket.write(`GET /${path} HTTP/1.1\r\nHost: ${host}\r\nAccept-Encoding: gzip, deflate, br, zstd\r\n\r\n`);
    }
    socket.on('data', (chunk: string) => {
      received += chunk;
      const headLength = received.indexOf('\r\n\r\n') + 4;
      const bodyLength = Number(/content-length: (\d+)/i.exec(received)?.[1] ?? 0);
      if (headLength < 4 || received.length < headLength + bodyLength || askedAt === null) return;
      if (!received.startsWith('HTTP/1.1 200') || bodyLength === 0) errorCount++;
      waitsMs.push(performance.now() - askedAt);
      [received, askedAt] = ['', null];
      ask();
    });
    socket.setTimeout(TIMEOUT_MS, () => socket.destroy());
    // A close with a question unanswered counts the error.
    socket.on('error', () => {});
    socket.on('close', () => {
      if (askedAt !== null) errorCount++;
      done();
    });
    ask();
  }

  await Promise.all(Array.from({ length: CONNECTIONS }, () => new Promise<void>(keepAsking)));
  return {
    answerCount: waitsMs.length,
    errorCount,
    perSecond: waitsMs.length / ((performance.now() - startedAt) / 1000),
    p99Ms: Float64Array.from(waitsMs).sort()[Math.floor(waitsMs.length * 0.99)],
  };
}
