import { wrap } from 'comlink';
import type { Network } from '../../gtfs/query/types.ts';
import type { NetworkFiles } from '../../workers/map-network.ts';

/** The addresses of the network's two GeoJSON files. */
export interface NetworkUrls {
  lines: string;
  stops: string;
}

export async function prepareNetwork(network: Network): Promise<NetworkUrls> {
  const worker = new Worker(new URL('../../workers/map-network.ts', import.meta.url), { type: 'module' });
  try {
    const failed = new Promise<never>((_, reject) => (worker.onerror = reject));
    const { lines, stops } = await Promise.race([wrap<NetworkFiles>(worker)(network), failed]);
    return { lines: URL.createObjectURL(lines), stops: URL.createObjectURL(stops) };
  } finally {
    worker.terminate();
  }
}

export function releaseNetwork(urls: NetworkUrls | null): void {
  for (const url of Object.values(urls ?? {})) URL.revokeObjectURL(url);
}
