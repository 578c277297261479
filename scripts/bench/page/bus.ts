import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { distancesAlongM, pointAlong } from '../../../gtfs/geometry.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import type { Call, Course, Instant, TripRef } from '../../../gtfs/types.ts';
import { MORNING } from './setup.ts';

export interface Journey {
  trip: TripRef;
  course: Course;
  from: Call;
  to: Call;
}

/** The longest ride that leaves one of the busiest stops within the hour. */
export function longestJourney(timetable: Timetable): Journey {
  const journeys = timetable
    .busiestStops(60)
    .flatMap(({ id }) => timetable.departures({ stopId: id, from: MORNING, until: MORNING + 3_600_000 }))
    .flatMap(({ trip, callIndex }) => {
      const course = timetable.course(trip);
      const to = course?.calls.slice(0, course.parts[1]?.firstCallIndex).findLast(({ dropOff }) => dropOff !== 'none');
      return course && to ? [{ trip, course, from: course.calls[callIndex], to }] : [];
    });
  const lengthMs = ({ from, to }: Journey): number => to.arrival - from.departure;
  return journeys.reduce((longest, journey) => (lengthMs(journey) > lengthMs(longest) ? journey : longest));
}

export async function setAlarm(page: Page, siteUrl: string, { trip, course, from, to }: Journey): Promise<void> {
  await page.goto(
    `${siteUrl}#/trip/${encodeURIComponent(trip.tripId)}/${trip.date}?from=${course.calls.indexOf(from)}`,
  );
  await page.getByRole('button', { name: to.stop.name }).last().click();
  await page.getByRole('button', { name: 'Pocket mode' }).waitFor();
}

export interface Bus {
  /** Gives the page a fix for each second of its clock, for this long on that clock. */
  drive(forMs: number): Promise<void>;
}

/** A bus that takes `takesMs` over the journey, on a clock that runs `speed` times as fast as the real one. */
export async function boardBus(
  page: Page,
  { course, from, to }: Journey,
  takesMs: number,
  now: () => Instant,
  speed = 1,
): Promise<Bus> {
  await page.context().grantPermissions(['geolocation', 'notifications', 'screen-wake-lock']);
  const session = await page.context().newCDPSession(page);
  const distancesM = distancesAlongM(course.line);
  const speedMps = (to.alongM - from.alongM) / (takesMs / 1000);
  function sendFix(): Promise<unknown> {
    const { lat, lon } = pointAlong(
      course.line,
      distancesM,
      from.alongM + (speedMps * Math.max(now() - from.departure, 0)) / 1000,
    );
    return session.send('Emulation.setGeolocationOverride', {
      latitude: lat,
      longitude: lon,
      accuracy: 8,
      speed: speedMps,
    });
  }
  await sendFix();
  return {
    async drive(forMs) {
      for (const end = now() + forMs; now() < end;) await Promise.all([sendFix(), sleep(1000 / speed)]);
    },
  };
}
