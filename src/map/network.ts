import { wrap } from 'comlink';
import { addProtocol, removeProtocol } from 'maplibre-gl';
import type { Network } from '../../gtfs/query/types.ts';
import type { NetworkService } from '../../workers/map-network.ts';
import type { NetworkLayer } from './network-layers.ts';

export interface ServedNetwork {
  tilesUrl(layer: NetworkLayer): string;
  close(): void;
}

let servedCount = 0;

/**
 * Serves the network to MapLibre as tiles, from a worker. As GeoJSON, even by address, MapLibre would copy all of it
 * to the page, where it would hold up typing as it arrived and lengthen each garbage collection.
 */
export async function serveNetwork(network: Network): Promise<ServedNetwork> {
  const worker = new Worker(new URL('../../workers/map-network.ts', import.meta.url), { type: 'module' });
  const service = wrap<NetworkService>(worker);
  const protocol = `network${++servedCount}`;

  function close(): void {
    removeProtocol(protocol);
    worker.terminate();
  }

  addProtocol(protocol, async ({ url }) => {
    const [layer, zoom, x, y] = url.split('/').slice(2);
    return { data: await service.tile(layer as NetworkLayer, Number(zoom), Number(x), Number(y)) };
  });
  try {
    await Promise.race([service.open(network), new Promise((_, reject) => (worker.onerror = reject))]);
  } catch (error) {
    close();
    throw error;
  }
  return { tilesUrl: (layer) => `${protocol}://${layer}/{z}/{x}/{y}`, close };
}
