import { between, distanceM, distancesAlongM, pointAlong } from '../../gtfs/geometry.ts';
import type { LiveCourse } from '../../gtfs/live/types.ts';
import type { Course, LatLon } from '../../gtfs/types.ts';
import { startRide, step, viewRide, type Ride } from '../../src/ride/index.ts';
import type { AlertKind, Fix, Lead, LegPlan, RideEffect, RideEvent } from '../../src/ride/types.ts';
import { BUS_MPS, crosstown, EIGHT, prediction, spot, type Spot } from './town.ts';

type Phone = (fix: Fix) => Fix | null;
type Tap = { [Kind in RideEvent['kind']]: Omit<Extract<RideEvent, { kind: Kind }>, 'now'> }[RideEvent['kind']];

/** Satellite fixes wander, if only by a centimetre. One that repeats exactly is a stuck one. */
export const clearSky: Phone = (fix) => ({ ...fix, lat: fix.lat + ((fix.at / 1000) % 2) * 1e-7 });
export const stuckAt =
  (place: Spot, change: Partial<Fix> = {}): Phone =>
  (fix) => ({ ...fix, ...spot(place), ...change });
export const noSignal: Phone = () => null;

export const shifted =
  (eastM: number, northM: number, change: Partial<Fix> = {}): Phone =>
  (exact) => {
    const fix = clearSky(exact)!;
    const [centre, moved] = [spot([0, 0]), spot([eastM, northM])];
    return { ...fix, lat: fix.lat + moved.lat - centre.lat, lon: fix.lon + moved.lon - centre.lon, ...change };
  };

/** Acts out a ride second by second, and keeps what the alarm did. */
export class Rider {
  ride: Ride;
  now: number;
  course: Course;
  alongM: number;
  place: LatLon;
  phone = clearSky;
  /** While set, live data says each minute that the bus is this late, give or take two seconds, as a working feed does. */
  liveDelayS: number | null = null;
  events: RideEvent[] = [];
  effects: (RideEffect & { at: number; alongM: number })[] = [];
  private answers = 0;
  afterSecond = () => {};

  constructor(
    legs: LegPlan | LegPlan[],
    { lead = { kind: 'time', seconds: 120 } as Lead, now = EIGHT, course = crosstown, alongM = 0 } = {},
  ) {
    const [first] = [legs].flat();
    this.ride = startRide({ legs: [legs].flat(), lead }, now);
    this.now = now;
    this.course = first.kind === 'trip' ? first.course : course;
    this.alongM = first.kind === 'trip' ? first.course.calls[first.fromIndex].alongM : alongM;
    this.place = this.pointAt(this.alongM);
  }

  get view() {
    return viewRide(this.ride);
  }

  /** The alerts so far, with silent ones in brackets. */
  get alerts() {
    return this.effects.flatMap((one) => (one.kind !== 'alert' ? [] : one.isSilent ? `(${one.alert})` : one.alert));
  }

  alert(kind: AlertKind, legIndex = 0) {
    const found = this.effects.find((one) => one.kind === 'alert' && one.alert === kind && one.legIndex === legIndex);
    if (!found) throw new Error(`There was no "${kind}" alert, only: ${this.alerts.join(', ') || 'none'}.`);
    return found;
  }

  /** How long ago the rider was woken: the warning, when asked on arrival. */
  get warningS() {
    return (this.now - this.alert('wake', this.ride.state.legIndex).at) / 1000;
  }

  send(event: RideEvent) {
    const { ride, effects } = step(this.ride, event);
    this.ride = ride;
    this.events.push(event);
    this.effects.push(...effects.map((effect) => ({ ...effect, at: this.now, alongM: this.alongM })));
    return this;
  }

  taps(tap: 'awake' | 'stop-alarm' | 'confirm-bus' | 'on-board' | 'still-waiting' | Tap) {
    return this.send({ ...(typeof tap === 'string' ? { kind: tap } : tap), now: this.now } as RideEvent);
  }

  hears(live: LiveCourse | null) {
    return this.send({ kind: 'live', now: this.now, tripId: this.course.parts[0].trip.tripId, live });
  }

  follows(delayS: number | null) {
    this.liveDelayS = delayS;
    return delayS === null ? this : this.hears(prediction(this.course, this.now, delayS + (this.answers++ % 2) * 2));
  }

  with(phone: Phone) {
    this.phone = phone;
    return this;
  }

  at(place: Spot) {
    this.place = spot(place);
    return this;
  }

  boards(course: Course, alongM = 0) {
    [this.course, this.alongM] = [course, alongM];
    this.place = this.pointAt(alongM);
    return this;
  }

  waits(seconds: number) {
    for (let second = 0; second < seconds; second++) this.second(0);
    return this;
  }

  ridesTo(alongM: number, mps = BUS_MPS) {
    while (this.alongM !== alongM) {
      this.alongM += Math.max(-mps, Math.min(mps, alongM - this.alongM));
      if (Math.abs(alongM - this.alongM) < 1e-6) this.alongM = alongM;
      this.place = this.pointAt(this.alongM);
      this.second(mps);
    }
    return this;
  }

  /** Straight through each spot, whatever the line does. */
  goes(spots: Spot[], mps = BUS_MPS) {
    for (const to of spots.map(spot)) {
      const [from, seconds] = [this.place, Math.ceil(distanceM(this.place, to) / mps)];
      for (let second = 1; second <= seconds; second++) {
        this.place = between(from, to, second / seconds);
        this.second(mps);
      }
    }
    return this;
  }

  private pointAt(alongM: number) {
    return pointAlong(this.course.line, distancesAlongM(this.course.line), alongM);
  }

  private second(speedMps: number) {
    this.now += 1000;
    const fix = this.phone({ ...this.place, at: this.now, accuracyM: 8, speedMps });
    if (fix) this.send({ kind: 'fix', fix, now: this.now });
    if (this.now % 60_000 === 0) this.follows(this.liveDelayS);
    this.send({ kind: 'tick', now: this.now });
    this.afterSecond();
  }
}
