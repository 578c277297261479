import { ByteReader, ByteWriter } from './bytes.ts';
import type { Frequency, RunRecord, Successor, Timing, TripRecord } from './records.ts';
import { WHEELCHAIR } from './schema.ts';

/** A trip whose timing is a place in its pattern's list. */
export type StoredTrip = Omit<TripRecord, 'pattern' | 'timing'> & { timing: number };

const HAS_FREQUENCIES = 4;
const HAS_SUCCESSORS = 8;
const NONE: readonly never[] = [];

/** Column by column. Trips in the order of service and start differ least from their neighbours. */
export function encodeTrips(trips: readonly StoredTrip[]): Uint8Array {
  const writer = new ByteWriter();
  writer.uint(trips.length);
  for (const column of ['service', 'index', 'startS', 'timing'] as const) {
    writer.deltas(trips.map((trip) => trip[column]));
  }
  for (const { wheelchair, frequencies, successors } of trips) {
    const extras = (frequencies.length ? HAS_FREQUENCIES : 0) | (successors.length ? HAS_SUCCESSORS : 0);
    writer.uint(WHEELCHAIR.indexOf(wheelchair) | extras);
  }
  for (const { index, frequencies, successors } of trips) {
    if (frequencies.length) writer.uint(frequencies.length);
    for (const { startS, endS, headwayS, isExact } of frequencies) {
      for (const value of [startS, endS, headwayS, Number(isExact)]) writer.uint(value);
    }
    if (successors.length) writer.uint(successors.length);
    for (const { trip, daysLater, isThrough } of successors) {
      writer.int(trip - index);
      writer.uint(daysLater * 2 + Number(isThrough));
    }
  }
  return writer.copy();
}

/** In the order of their starts. */
export function decodeTrips(bytes: Uint8Array, pattern: number, timings: readonly Timing[]): TripRecord[] {
  const reader = new ByteReader(bytes);
  const count = reader.count();
  const [services, indexes, startsS, timingIndexes] = [0, 1, 2, 3].map(() => reader.deltas(count));
  const flags = indexes.map(() => reader.uint());
  const trips = indexes.map((index, at) => ({
    index,
    pattern,
    service: services[at],
    startS: startsS[at],
    timing: timings[timingIndexes[at]],
    wheelchair: WHEELCHAIR[flags[at] & 3],
    frequencies: flags[at] & HAS_FREQUENCIES ? readFrequencies(reader) : NONE,
    successors: flags[at] & HAS_SUCCESSORS ? readSuccessors(reader, index) : NONE,
  }));
  return trips.sort((a, b) => a.startS - b.startS || a.index - b.index);
}

function readFrequencies(reader: ByteReader): Frequency[] {
  return Array.from({ length: reader.count() }, () => ({
    startS: reader.uint(),
    endS: reader.uint(),
    headwayS: Math.max(1, reader.uint()),
    isExact: reader.uint() === 1,
  }));
}

function readSuccessors(reader: ByteReader, index: number): Successor[] {
  return Array.from({ length: reader.count() }, () => {
    const trip = index + reader.int();
    const flags = reader.uint();
    return { trip, daysLater: flags >> 1, isThrough: (flags & 1) === 1 };
  });
}

export function runCountOf({ startS, endS, headwayS }: Frequency): number {
  return Math.ceil((endS - startS) / headwayS);
}

/** In the order of their starts. Where a trip's periods overlap, a start that they share is one run. */
export function runsOfTrips(trips: readonly TripRecord[]): RunRecord[] {
  const runs: RunRecord[] = [];
  for (const trip of trips) {
    if (trip.frequencies.length === 0) runs.push({ trip, startS: trip.startS, isExact: true });
    for (const { startS: fromS, endS, headwayS, isExact } of trip.frequencies) {
      for (let startS = fromS; startS < endS; startS += headwayS) runs.push({ trip, startS, isExact });
    }
  }
  runs.sort((a, b) => a.startS - b.startS || a.trip.index - b.trip.index);
  return runs.filter((run, at) => at === 0 || run.trip !== runs[at - 1].trip || run.startS !== runs[at - 1].startS);
}

/** The trip that riders can stay aboard for. Of a trip's successors, the first that runs decides. */
export function throughSuccessor(
  { successors }: TripRecord,
  runs: (successor: Successor) => boolean,
): Successor | null {
  const next = successors.find(runs);
  return next?.isThrough ? next : null;
}
