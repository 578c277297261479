import { expose } from 'comlink';
import type { Network } from '../gtfs/query/types.ts';
import { lineFeatures, stopFeatures } from '../src/map/features.ts';

/** As files, which MapLibre's worker reads by address, so that the page never handles their megabytes. */
function networkFiles(network: Network): { lines: Blob; stops: Blob } {
  return {
    lines: new Blob([JSON.stringify(lineFeatures(network))]),
    stops: new Blob([JSON.stringify(stopFeatures(network))]),
  };
}

export type NetworkFiles = typeof networkFiles;

expose(networkFiles);
