import type { Journey } from '../../gtfs/journey/types.ts';
import { legsOfJourney } from '../ride/journey-legs.ts';
import type { JourneyLinks } from '../ride/types.ts';
import { timetable } from '../state/timetable/client.ts';
import { setAlarm } from './set-alarm.ts';

/** Sets the alarms for every leg of a journey that has a vehicle. Call it inside the tap. */
export function setPlannedAlarm(journey: Journey, needs?: JourneyLinks['needs']): Promise<void> {
  return setAlarm(legsOfJourney(timetable, journey, { needs }));
}
