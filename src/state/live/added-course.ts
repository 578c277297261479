import type { CourseAnswer } from '../../../gtfs/live/answers.ts';
import type { Course, TripRef } from '../../../gtfs/types.ts';
import { ask } from './ask.ts';
import { relayUrl } from './status.ts';

/** The course of a run that only live data has. Null if it has none, or is off. Rejects if the relay is out of reach. */
export async function addedCourse(trip: TripRef): Promise<Course | null> {
  const url = relayUrl.peek();
  if (!url) return null;
  const { answer } = await ask(url, { subject: { kind: 'trips', runs: [trip] }, wantsCourse: true });
  return (answer as CourseAnswer).course ?? null;
}
