import { open } from 'node:fs/promises';
import type { Timetable } from '../../../gtfs/query/types.ts';
import type { Instant } from '../../../gtfs/types.ts';
import { causeOf, orRefuse, Refusal } from '../output/index.ts';
import { planOf } from './legs.ts';
import { playLine } from './play.ts';
import { playRecord, type Outcome } from './player.ts';
import { isRecord, parseRecord } from './record.ts';
import { parse, rideSchema } from './schema.ts';
import type { Truth } from './score.ts';

export interface Replayed extends Truth {
  id: string | number;
  start: Instant;
  outcome: Outcome;
}

/** Each ride of a file in turn, or why its line could not be ridden. */
export async function* replayFile(timetable: Timetable, path: string): AsyncGenerator<Replayed | { fault: string }> {
  const file = await orRefuse(`read ${path}`, () => open(path));
  try {
    if ((await file.stat()).isDirectory()) throw new Refusal(`Cannot read ${path}: it is a folder.`);
    let lineNumber = 0;
    for await (const line of file.readLines()) {
      lineNumber++;
      // Trimming also takes off a byte-order mark.
      const text = line.trim();
      if (text === '') continue;
      yield await replayLine(timetable, text, lineNumber).catch((error: unknown) => {
        if (!(error instanceof Refusal || error instanceof RangeError)) throw error;
        return { fault: `${path}, line ${lineNumber}: ${error.message}` };
      });
    }
  } finally {
    await file.close();
  }
}

async function replayLine(timetable: Timetable, text: string, lineNumber: number): Promise<Replayed> {
  const value = parseJson(text);
  if (isRecord(value)) {
    const { record, truth } = parseRecord(value);
    return { id: record.id, start: record.start, outcome: playRecord(record), ...truth };
  }
  if (Array.isArray(value)) throw new Refusal('A ride must be an object, one to a line, and not a list.');
  const line = parse(rideSchema, value);
  const { id = lineNumber, start, arrival, atPrevious } = line;
  return { id, start, arrival, atPrevious, outcome: playLine(await planOf(timetable, line), line) };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal(`It is not JSON (${causeOf(error)}).`);
  }
}
