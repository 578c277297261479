import { expose, transfer } from 'comlink';
import type { Network } from '../gtfs/query/types.ts';
import { tileCutter, type TileCutter } from '../src/map/network-tiles.ts';

let cut: TileCutter;

const service = {
  open(network: Network): void {
    cut = tileCutter(network);
  },
  tile(...place: Parameters<TileCutter>): ArrayBuffer {
    // The bytes are the start of a longer buffer.
    const { buffer } = cut(...place).slice();
    return transfer(buffer, [buffer]);
  },
};

export type NetworkService = typeof service;

expose(service);
