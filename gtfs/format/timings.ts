import { ByteReader, ByteWriter } from './bytes.ts';
import type { Timing } from './records.ts';

/** One timing: whether it ever waits at a call, each hop's seconds, and then, if so, each wait's. */
export function writeTiming(writer: ByteWriter, arrivalsS: Int32Array, departuresS: Int32Array, count: number): void {
  let hasWaits = false;
  for (let call = 0; call < count && !hasWaits; call++) hasWaits = arrivalsS[call] !== departuresS[call];
  writer.uint(hasWaits ? 1 : 0);
  for (let call = 1; call < count; call++) writer.uint(arrivalsS[call] - departuresS[call - 1]);
  if (hasWaits) for (let call = 0; call < count; call++) writer.uint(departuresS[call] - arrivalsS[call]);
}

/** Joins timings that `writeTiming` wrote. */
export function encodeTimings(timings: readonly Uint8Array[], callCount: number): Uint8Array {
  const header = new ByteWriter();
  header.uint(timings.length);
  header.uint(callCount);
  const bytes = new Uint8Array(timings.reduce((sum, timing) => sum + timing.length, header.length));
  let at = 0;
  for (const part of [header.copy(), ...timings]) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export function decodeTimings(bytes: Uint8Array): Timing[] {
  const reader = new ByteReader(bytes);
  const timingCount = reader.count();
  const callCount = reader.count();
  return Array.from({ length: timingCount }, () => readTiming(reader, callCount));
}

function readTiming(reader: ByteReader, callCount: number): Timing {
  const hasWaits = reader.uint() === 1;
  const arrivalsS = new Int32Array(callCount);
  for (let call = 1; call < callCount; call++) arrivalsS[call] = arrivalsS[call - 1] + reader.uint();
  if (!hasWaits) return { arrivalsS, departuresS: arrivalsS };

  const departuresS = new Int32Array(callCount);
  arrivalsS[0] -= reader.uint();
  for (let call = 1, waitedS = 0; call < callCount; call++) {
    const waitS = reader.uint();
    arrivalsS[call] += waitedS;
    departuresS[call] = arrivalsS[call] + waitS;
    waitedS += waitS;
  }
  return { arrivalsS, departuresS };
}
