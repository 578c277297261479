function varint(value: number): number[] {
  return value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)];
}

const number = (field: number, value: number) => [field << 3, ...varint(value)];
const nested = (field: number, bytes: number[]) => [(field << 3) | 2, ...varint(bytes.length), ...bytes];

/** A PMTiles extract of one vector tile, in which the whole world is water. */
export function floodedWorld() {
  const side = 2 * 4096;
  const square = [9, 0, 0, 26, side, 0, 0, side, side - 1, 0, 15].flatMap(varint);
  const polygon = [...number(3, 3), ...nested(4, square)];
  const tile = nested(3, [...number(15, 2), ...nested(1, [...Buffer.from('water')]), ...nested(2, polygon)]);
  const directory = [1, 0, 1, tile.length, 1];
  const metadata = [...Buffer.from('{}')];

  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  let offset = header.length;
  [directory, metadata, [], tile].forEach(({ length }, index) => {
    header.writeBigUInt64LE(BigInt(offset), 8 + 16 * index);
    header.writeBigUInt64LE(BigInt(length), 16 + 16 * index);
    offset += length;
  });
  // Clustered, nothing compressed, vector tiles, at zoom 0 only.
  header.set([1, 1, 1, 1, 0, 0], 96);
  [-180, -85, 180, 85].forEach((degrees, index) => header.writeInt32LE(degrees * 1e7, 102 + 4 * index));
  return Buffer.from([...header, ...directory, ...metadata, ...tile]);
}
