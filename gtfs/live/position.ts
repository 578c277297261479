import { distancesAlongM, pointAlong } from '../geometry.ts';
import type { Course, Instant, LatLon } from '../types.ts';
import type { LiveCourse } from './types.ts';

/** After this long a reported position is further from the truth than one worked out from the predictions. */
const REPORT_HOLDS_MS = 90_000;

/** Where to draw the vehicle: where it last reported, or, if that is old, where its predictions put it. */
export function busPosition(course: Course, live: LiveCourse | null, now: Instant): LatLon | null {
  if (!live || live.isCancelled) return null;
  const reported = live.vehicle && { lat: live.vehicle.lat, lon: live.vehicle.lon };
  if (live.vehicle && now - live.vehicle.at <= REPORT_HOLDS_MS) return reported;
  const alongM = predictedAlongM(course, live, now);
  return alongM === null ? reported : pointAlong(course.line, distancesAlongM(course.line), alongM);
}

/** Null before the trip starts and after it ends. */
function predictedAlongM({ calls }: Course, live: LiveCourse, now: Instant): number | null {
  const nextIndex = live.calls.findIndex(({ departure }) => departure !== null && departure >= now);
  const arrival = live.calls[nextIndex]?.arrival;
  if (arrival == null) return null;
  if (arrival <= now) return calls[nextIndex].alongM;

  // Feeds drop the calls that are behind, so those take the delay of the next one.
  const delayMs = arrival - calls[nextIndex].arrival;
  let ahead = { at: arrival, alongM: calls[nextIndex].alongM };
  for (let index = nextIndex - 1; index >= 0; index--) {
    const behind = { at: live.calls[index].departure ?? calls[index].departure + delayMs, alongM: calls[index].alongM };
    if (behind.at <= now) {
      return behind.alongM + ((ahead.alongM - behind.alongM) * (now - behind.at)) / (ahead.at - behind.at);
    }
    ahead = behind;
  }
  return null;
}
