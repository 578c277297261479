import { createServer, request, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { test as base } from './site.ts';

export interface Host {
  /** Under a path, as on a static host that many sites share. */
  url: string;
  /** Each answer that had a body, with its size as sent. */
  sent: { path: string; bytes: number }[];
  /** Answers in the site's place, by the start of the path. */
  overrides: Map<string, RequestListener>;
  /** Drops every connection, as a tunnel does. */
  isDown: boolean;
}

const FOLDER = '/some/city/';

export const test = base.extend<{
  /** Starts a server on loopback for this test, and gives its address without the last slash. */
  listen(listener: RequestListener): Promise<string>;
  /** Stands between the browser and a site, to count and spoil its answers. It sets no rules for caching. */
  hostOf(siteUrl: string): Promise<Host>;
}>({
  // eslint-disable-next-line no-empty-pattern
  listen: async ({}, use) => {
    const servers: ReturnType<typeof createServer>[] = [];
    await use(async (listener) => {
      const server = createServer(listener);
      servers.push(server);
      await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
      return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    });
    for (const server of servers) server.close().closeAllConnections();
  },
  hostOf: ({ listen }, use) =>
    use(async (siteUrl) => {
      const host: Host = { url: '', sent: [], overrides: new Map(), isDown: false };
      const origin = await listen((incoming, response) => {
        if (host.isDown) return response.destroy();
        if (!incoming.url!.startsWith(FOLDER)) return response.writeHead(404).end();
        const path = incoming.url!.slice(FOLDER.length);
        const override = [...host.overrides].find(([start]) => path.startsWith(start))?.[1];
        if (override) return override(incoming, response);
        const forwarded = request(siteUrl + path, { headers: incoming.headers, agent: false }, (answer) => {
          let bytes = 0;
          delete answer.headers['cache-control'];
          answer.on('data', (chunk: Buffer) => (bytes += chunk.length));
          answer.on('end', () => bytes > 0 && host.sent.push({ path, bytes }));
          answer.pipe(response.writeHead(answer.statusCode!, answer.headers));
        });
        forwarded.on('error', () => response.destroy()).end();
      });
      host.url = origin + FOLDER;
      return host;
    }),
});
