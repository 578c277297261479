import { simulateFixes } from '../../../src/ride/simulate.ts';
import type { TripPlan } from '../../../src/ride/types.ts';
import { planOf } from '../legs.ts';
import type { RideLine } from '../schema.ts';
import { alarm, circle, CIRCLES_M, Tally } from './rules.ts';
import { journeys, type StudyContext } from './sets.ts';

/** Running times as multiples of the timetable's. */
const SLOWNESSES = [0.75, 1, 1.3];
const WAIT_S = 60;
const AT_STOP_M = 25;

/** When a simulated bus has come this far from the boarding stop, by its speed in each second. */
function reachedAt(fixes: RideLine['fixes'], metres: number): number {
  let goneM = 0;
  return (fixes.find((fix) => (goneM += fix[4] ?? 0) >= metres) ?? fixes[fixes.length - 1])[0];
}

/** The written journeys' real routes, driven by a bus that brakes, dwells and waits at red lights. */
export async function stopAndGo(context: StudyContext): Promise<void> {
  const tally = new Tally();
  let seed = 0;
  for await (const { timetable, line } of journeys(context, ['clear'])) {
    const leg = (await planOf(timetable, line)).legs[0] as TripPlan;
    const [from, previous, to] = [leg.fromIndex, leg.toIndex - 1, leg.toIndex].map((index) => leg.course.calls[index]);
    for (const slowness of SLOWNESSES) {
      const fixes = simulateFixes(leg.course, leg.fromIndex, leg.toIndex, {
        slowness,
        waitS: WAIT_S,
        seed: ++seed,
      }).map(({ at, lat, lon, accuracyM, speedMps }): RideLine['fixes'][number] => [at, lat, lon, accuracyM, speedMps]);
      const arrival = reachedAt(fixes, to.alongM - from.alongM - AT_STOP_M);
      const script = { start: fixes[0][0], end: arrival, fixes };
      const truth = { start: script.start, arrival, atPrevious: reachedAt(fixes, previous.alongM - from.alongM - 1) };
      const group = `${slowness} × the timetable`;
      tally.add(group, 'alarm', { ...truth, outcome: alarm(leg, script) });
      for (const metres of CIRCLES_M) {
        tally.add(group, `circle ${metres} m`, { ...truth, outcome: circle(to.stop, metres, script) });
      }
    }
  }
  tally.print();
}
