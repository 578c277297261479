import { existsSync, readdirSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import type { Timetable } from '../../../gtfs/query/types.ts';
import { loadFeed } from '../../feed/load.ts';
import { Refusal } from '../../output/index.ts';
import { parse, rideSchema, type RideLine } from '../schema.ts';

export interface StudyContext {
  /** The real-data folder, TYT_SHARED. */
  sharedDir: string;
  /** A folder written by `score.mjs --write`. */
  ridesDir: string | null;
}

export interface Journey {
  set: string;
  condition: string;
  timetable: Timetable;
  line: RideLine;
  arrival: number;
}

/** Each written ride under one of `conditions`, with the timetable of its set. */
export async function* journeys({ sharedDir, ridesDir }: StudyContext, conditions: string[]): AsyncGenerator<Journey> {
  if (!ridesDir || !existsSync(ridesDir)) throw new Refusal('Name a folder that "score.mjs --write" has written.');
  for (const name of readdirSync(ridesDir).filter((file) => file.endsWith('.jsonl'))) {
    const set = name.replace(/\.jsonl$/, '');
    const { timetable } = await loadFeed(join(sharedDir, 'rides', set, 'gtfs.zip'));
    for await (const text of (await open(join(ridesDir, name))).readLines()) {
      const condition = conditions.find((one) => text.slice(0, text.indexOf(',')).endsWith(`/${one}"`));
      if (!condition) continue;
      const line = parse(rideSchema, JSON.parse(text));
      if (line.arrival !== null) yield { set, condition, timetable, line, arrival: line.arrival };
    }
  }
}

/** "washington-express" is Washington too, so it is left out with it. */
export function cityOf(set: string): string {
  return set.split('-')[0];
}
