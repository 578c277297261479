import { computed, effect } from '@preact/signals';
import type { LiveCourse, ServiceAlert, StopLive } from '../../../gtfs/live/types.ts';
import type { Course, RouteId, StopId } from '../../../gtfs/types.ts';
import { settings } from '../../settings.ts';
import { language } from '../../words/first.ts';
import type * as Poller from './poller.ts';
import { contacts, relayUrl } from './status.ts';

const isLiveDataOn = computed(() => settings.value.liveData);

/** Asks only while the page is visible. Null once there is nothing fresh to say. */
export function watchStop(stopId: StopId, onChange: (live: StopLive | null) => void): () => void {
  return watch((poller) => poller.inStop(stopId), null, onChange);
}

export function watchServiceAlerts(routeId: RouteId, onChange: (alerts: ServiceAlert[]) => void): () => void {
  return watch((poller) => poller.inRoute(routeId), [], onChange);
}

/**
 * Null once there is nothing fresh to say. A ride gives `toIndex`, its destination: the relay is then asked also
 * while the page is hidden, and not about the trips that come after. It gives its own city's relay too, or null
 * if that has none. `fromIndex` is where the rider gets on.
 */
export function watchCourse(
  course: Course,
  onChange: (live: LiveCourse | null, alerts: ServiceAlert[]) => void,
  toIndex?: number,
  ownRelay?: string | null,
  fromIndex?: number,
): () => void {
  return watch<Parameters<typeof onChange>>(
    (poller) => poller.inCourse(course, fromIndex, toIndex),
    [null, []],
    (news) => onChange(...news),
    ownRelay,
  );
}

/** Listens whenever live data is on, and passes on `whenOff` if it goes off. The poller is loaded only once it is on. */
function watch<Value>(
  interest: (poller: typeof Poller) => Poller.Interest<Value>,
  whenOff: Value,
  onChange: (value: Value) => void,
  ownRelay?: string | null,
): () => void {
  let stopListening: (() => void) | undefined;
  return effect(() => {
    const url = ownRelay === undefined ? relayUrl.value : isLiveDataOn.value && ownRelay;
    if (!url) {
      // Outside the effect, which must not come to depend on what the caller reads.
      if (stopListening) queueMicrotask(() => onChange(whenOff));
      stopListening = undefined;
      return;
    }
    const source = { url, language: language.value };
    let isWanted = true;
    import('./poller.ts').then(
      (poller) => {
        if (isWanted) stopListening = poller.listen(source, interest(poller), onChange);
      },
      () => (contacts.value = { [url]: 'offline' }),
    );
    return () => {
      isWanted = false;
      stopListening?.();
    };
  });
}
