import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { type Command, InvalidArgumentError } from 'commander';
import type { Hono } from 'hono';
import { causeOf, errorCode, Refusal } from '../output/refusal.ts';

export interface ListenOptions {
  port: number;
  host: string;
}

export interface Listener {
  url: string;
  close(): void;
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
}

function parseHost(text: string): string {
  // Node would take an empty host for every address.
  if (text.trim()) return text.trim();
  throw new InvalidArgumentError('Give an address, such as 127.0.0.1 or 0.0.0.0.');
}

export function addListenOptions(command: Command, defaultPort: number): Command {
  return command
    .option('--port <number>', 'the port to listen on; 0 picks a free one', parsePort, defaultPort)
    .option('--host <address>', 'the address to listen on; 0.0.0.0 lets other machines in', parseHost, '127.0.0.1');
}

/**
 * Takes the port first, so that a busy one is reported before any long work, and then calls `makeApp`.
 * Requests that come meanwhile wait for it.
 */
export async function listen({ port, host }: ListenOptions, makeApp: () => Promise<Hono>): Promise<Listener> {
  // It is slow to load, and most commands serve nothing.
  const { getRequestListener } = await import('@hono/node-server');
  const server = createServer();
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw new Refusal(
      errorCode(error) === 'EADDRINUSE'
        ? `Port ${port} is already in use. Stop what is using it, or choose another with --port.`
        : `Cannot listen on ${host}, port ${port}: ${causeOf(error)}.`,
    );
  }
  const close = (): void => server.close().closeAllConnections();
  const making = makeApp();
  let answer: Hono['fetch'] = async (...request) => (await making).fetch(...request);
  const listener = getRequestListener((request, env) => answer(request, env));
  server.on('request', (request, response) => void listener(request, response));
  try {
    answer = (await making).fetch;
  } catch (error) {
    close();
    throw error;
  }
  const shownHost = host === '0.0.0.0' || host === '::' ? 'localhost' : isIPv6(host) ? `[${host}]` : host;
  return { url: `http://${shownHost}:${(server.address() as AddressInfo).port}/`, close };
}
