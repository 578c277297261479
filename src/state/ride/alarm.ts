import type { Instant } from '../../../gtfs/types.ts';
import type { AlertKind, RideEffect, RideView } from '../../ride/types.ts';
import { words } from '../../ui/words/index.ts';
import { attempt } from './attempt.ts';
import { createNotices } from './notices.ts';
import { hush, ring, ringLater } from './ringer.ts';
import { isTesting, stopTest } from './test-alarm.ts';

/** The scheduled alarm waits this much longer than the tracker, so that it is heard only if ticks have stopped. */
const BACKUP_GRACE_S = 5;

export interface Alarm {
  /** Makes sound, vibration and notifications agree with the ride. */
  follow(view: RideView, effects: RideEffect[], now: Instant): void;
  stop(): void;
}

export function createAlarm({ isDemo }: { isDemo: boolean }): Alarm {
  const notices = createNotices({ isDemo });
  let silent: { alert: AlertKind; legIndex: number } | null = null;

  function sound({ ringing, destination, blindWakeAt }: RideView, now: Instant): void {
    if (ringing) {
      stopTest();
      const { spoken, title } = words.peek().alerts;
      ring(spoken(title[ringing], destination.name));
    } else if (!isTesting.peek()) {
      hush();
      // The demo's clock is not the audio clock's.
      ringLater(isDemo || blindWakeAt === null ? null : Math.max(0, blindWakeAt - now) / 1000 + BACKUP_GRACE_S);
    }
  }

  return {
    follow(view, effects, now) {
      for (const effect of effects) if (effect.kind === 'alert') silent = effect.isSilent ? effect : null;
      attempt(() => sound(view, now));
      attempt(() => notices.show(view, silent?.legIndex === view.legIndex ? silent.alert : null));
    },
    stop() {
      hush();
      ringLater(null);
      notices.clear();
    },
  };
}
