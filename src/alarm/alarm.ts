import type { AlertKind, RideEffect, RideView } from '../ride/types.ts';
import { words } from '../words/index.ts';
import { attempt } from '../shared/attempt.ts';
import { alarmSubject, createNotifications } from './notifications.ts';
import { hush, ring, ringLater } from './ringer.ts';
import { isTesting, stopTest } from './test-alarm.ts';

/** The scheduled alarm waits this much longer than the tracker, so that it is heard only if ticks have stopped. */
const BACKUP_GRACE_S = 5;

export interface Alarm {
  /** Makes sound, vibration and notifications agree with the ride. */
  follow(view: RideView, effects: RideEffect[]): void;
  stop(): void;
}

export function createAlarm({ isDemo }: { isDemo: boolean }): Alarm {
  const notices = createNotifications({ isDemo });
  let silent: { alert: AlertKind; legIndex: number } | null = null;

  function sound(view: RideView): void {
    const { ringing, blindWakeAt, now } = view;
    if (ringing) {
      stopTest();
      const { spoken, title } = words.peek().alerts;
      ring(spoken(title[ringing], alarmSubject(view)));
    } else if (!isTesting.peek()) {
      hush();
      // The demo's clock is not the audio clock's.
      ringLater(isDemo || blindWakeAt === null ? null : Math.max(0, blindWakeAt - now) / 1000 + BACKUP_GRACE_S);
    }
  }

  return {
    follow(view, effects) {
      for (const effect of effects) if (effect.kind === 'alert') silent = effect.isSilent ? effect : null;
      attempt(() => sound(view));
      attempt(() => notices.show(view, silent?.legIndex === view.legIndex ? silent.alert : null));
    },
    stop() {
      hush();
      ringLater(null);
      notices.clear();
    },
  };
}
