import { dateOfDay, localDay } from '../../../gtfs/clock.ts';
import type { Snapshot } from '../../../gtfs/live/snapshot.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import type { Upstream } from './upstream.ts';

/** Enough to tell, and quick however large the feed. */
const SAMPLE_COUNT = 50;

/** Of a sample of the trips that a feed takes for timetabled, how many run on the days around it. */
function countKnownTrips(snapshot: Snapshot, timetable: Timetable): { knownCount: number; count: number } {
  const runs = [...snapshot.updates, ...snapshot.vehicles].map(({ run }) => run).filter(({ tripId }) => tripId);
  const step = Math.ceil(runs.length / SAMPLE_COUNT);
  const sample = runs.filter((_, index) => index % step === 0);
  const today = localDay(timetable.info().zone, snapshot.madeAt);
  const around = [today, today - 1, today + 1].map(dateOfDay);
  const known = sample.filter(({ tripId, date }) =>
    (date ? [date] : around).some((one) => timetable.runsOf(tripId ?? '', one).length > 0),
  );
  return { knownCount: known.length, count: sample.length };
}

/** Warns once when most of a feed's trips are not in the timetable, and once when they are again. */
export class MismatchWatch {
  private checked: { snapshot: Snapshot; timetable: Timetable } | null = null;
  private isMismatched = false;

  constructor(
    private readonly upstream: Upstream,
    private readonly log: (message: string) => void,
  ) {}

  check(timetable: Timetable): void {
    const { name, snapshot } = this.upstream;
    if (!snapshot || (snapshot === this.checked?.snapshot && timetable === this.checked.timetable)) return;
    this.checked = { snapshot, timetable };
    const { knownCount, count } = countKnownTrips(snapshot, timetable);
    const isMismatched = knownCount < count / 2;
    if (count === 0 || isMismatched === this.isMismatched) return;
    this.isMismatched = isMismatched;
    this.log(
      isMismatched
        ? `The ${name} feed does not match the timetable, which runs ${knownCount} of the ${count} trips checked. ` +
            'Check that both are from the same agency, and that the timetable is current.'
        : `The ${name} feed matches the timetable again.`,
    );
  }
}
