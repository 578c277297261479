import { DAY_MS, dayNumber, isServiceDate, offsetMsAt, MINUTE_MS } from '../clock.ts';
import { distanceM, sliceLine } from '../geometry.ts';
import { pointsOf } from '../misplaced.ts';
import type { Call, Course, TripRef, Zone } from '../types.ts';
import type { Catalogue } from './catalogue.ts';
import { arrivalAt, datedRun, departureAt, runOf, tripRefOf, type DatedRun } from './runs.ts';
import type { Timetable } from './types.ts';

/** A vehicle may carry on all day, but nobody stays on through more trips than this. */
const MAX_PARTS = 3;

/** A loop that runs to a headway has no next trip to name: its vehicles keep going round. */
export function nextLap(catalogue: Catalogue, run: DatedRun): DatedRun | null {
  const { trip, day } = run;
  const calls = catalogue.reader.calls(trip.pattern);
  const startS = run.startS + trip.timing.departuresS[calls.length - 1];
  const keepsGoing = trip.frequencies.some((span) => !span.isExact && span.startS <= startS && startS < span.endS);
  const isLoop = calls[0].stop === calls[calls.length - 1].stop;
  return keepsGoing && isLoop ? datedRun(catalogue, { trip, startS, isExact: false }, day) : null;
}

function nextRun(catalogue: Catalogue, run: DatedRun): DatedRun | null {
  const next = catalogue.reader.nextTrip(run.trip, catalogue.calendar.runsAs(run.day));
  if (!next) return nextLap(catalogue, run);
  return datedRun(catalogue, { trip: next.trip, startS: next.trip.startS, isExact: true }, run.day + next.daysLater);
}

/** A run, then those that a rider can stay on for, until the vehicle has come round to where it began. */
export function throughRuns(catalogue: Catalogue, first: DatedRun): DatedRun[] {
  const runs = [first];
  for (let run = nextRun(catalogue, first); run && runs.length < MAX_PARTS; run = nextRun(catalogue, run)) {
    runs.push(run);
    if (run.trip.pattern === first.trip.pattern) break;
  }
  return runs;
}

/**
 * Where one trip ends and the next begins at the same stop, the first call is the one that riders use.
 * The second stays, closed, as live data names it.
 */
function joinAt(arriving: Call, leaving: Call): void {
  if ((arriving.stop.stationId ?? arriving.stop.id) !== (leaving.stop.stationId ?? leaving.stop.id)) return;
  if (arriving.dropOff === 'none') arriving.dropOff = leaving.dropOff;
  leaving.pickup = leaving.dropOff = 'none';
}

function zonesAlong({ reader }: Catalogue, calls: Call[]): Zone[] {
  // A train may be days late.
  const [from, until] = [calls[0].arrival - DAY_MS, calls[calls.length - 1].departure + 7 * DAY_MS];
  return (reader.extra('stopZones') ?? [])
    .filter(({ zone }) => calls.some(({ stop }) => stop.zoneName === zone.name))
    .map(({ zone }) => {
      const changes = zone.changes.filter((change) => change > from && change <= until);
      return { name: zone.name, changes, offsetsMin: [from, ...changes].map((at) => offsetMsAt(zone, at) / MINUTE_MS) };
    });
}

export function courseOf(catalogue: Catalogue, first: DatedRun): Course {
  const { reader } = catalogue;
  const course: Course = { parts: [], calls: [], line: [], hasShape: true };

  throughRuns(catalogue, first).forEach((run, partIndex, runs) => {
    const { pattern } = run.trip;
    const records = reader.calls(pattern);
    const path = catalogue.path(pattern);
    const previous = course.calls.at(-1);
    // A shape may run on past its end stops, which would put a spur in the middle of the course.
    const fromM = previous ? path.alongM[0] : 0;
    const toM = partIndex < runs.length - 1 ? path.alongM[records.length - 1] : Infinity;
    const line = runs.length > 1 ? sliceLine(path.line, fromM, toM) : path.line;
    const startM = previous ? previous.alongM + distanceM(course.line[course.line.length - 1], line[0]) : 0;

    const calls = records.map(({ stop, sequence, pickup, dropOff }, index): Call => ({
      stop: catalogue.stop(stop),
      sequence,
      arrival: Math.max(arrivalAt(run, index), previous?.departure ?? -Infinity),
      departure: Math.max(departureAt(run, index), previous?.departure ?? -Infinity),
      alongM: startM + (path.alongM[index] - fromM),
      pickup,
      dropOff,
    }));
    for (const index of path.misplaced) {
      calls[index].stop = { ...calls[index].stop, ...pointsOf(path)[index] };
      calls[index].isMisplaced = true;
    }
    if (previous) joinAt(previous, calls[0]);

    course.parts.push({
      trip: tripRefOf(catalogue, run),
      route: catalogue.routeOf(pattern),
      headsign: catalogue.headsign(pattern),
      directionId: reader.patterns()[pattern].direction,
      ...catalogue.numbered(run.trip.index),
      firstCallIndex: course.calls.length,
    });
    course.calls = course.calls.concat(calls);
    course.line = course.line.concat(line);
    course.hasShape &&= reader.patterns()[pattern].shape !== null;
  });
  const stopZones = zonesAlong(catalogue, course.calls);
  return stopZones.length > 0 ? { ...course, stopZones } : course;
}

export function courseQueries(catalogue: Catalogue): Pick<Timetable, 'course' | 'runsOf'> {
  const { reader, calendar } = catalogue;
  return {
    course(trip) {
      const run = runOf(catalogue, trip);
      return run && courseOf(catalogue, run);
    },

    runsOf(tripId, date): TripRef[] {
      const trip = reader.findTrip(tripId);
      if (!trip || !isServiceDate(date) || !calendar.servicesOn(dayNumber(date))[trip.service]) return [];
      if (trip.frequencies.length === 0) return [{ tripId, date }];
      const runs = reader.runs(trip.pattern).filter((run) => run.trip.index === trip.index);
      return runs.map(({ startS }) => ({ tripId, date, startS }));
    },
  };
}
