// The runner tells the ringer how the ride stands. The ringer works the phone's bell, vibration and speech.
import { computed, signal, type ReadonlySignal } from '@preact/signals';
import type { RideView } from '../ride/types.ts';
import { attempt } from '../shared/attempt.ts';
import type { SoundState } from '../shared/ride-protocol.ts';
import { language, words } from '../words/index.ts';
import { alarmSubject, alarmTitle } from './notifications.ts';
import type { Cancel, Phone } from './phone.ts';

const SPEAK_EVERY_MS = 10_000;
/** The backup waits this much longer than the reducer, so that it is heard only if ticks have stopped. */
const BACKUP_GRACE_S = 5;
/** Long enough to reach full volume. */
const TEST_S = 15;

export interface Ringer {
  /** Rings if the view says so. If not, falls quiet and sets the backup. */
  follow: (view: RideView, options: { isDemo: boolean }) => void;
  /** Falls quiet, with no backup. */
  stop: () => void;
  /** Opens the sound, with the hum that keeps a hidden page running. */
  hum: () => void;
  /** As `hum`, inside a tap, where sound that has stalled can be replaced. */
  repairHum: () => void;
  /** Rings as a real alarm would, with today's settings. Call it inside a tap. */
  testAlarm: () => void;
  stopTest: () => void;
  isTesting: ReadonlySignal<boolean>;
  /** The phone's, but `stalled` while the bell fails. */
  soundState: ReadonlySignal<SoundState>;
}

export function createRinger(phone: Phone): Ringer {
  const { bell, settings, signals } = phone;
  const isTesting = signal(false);
  const isBellBroken = signal(false);
  const soundState = computed(() =>
    isBellBroken.value && phone.soundState.value === 'ok' ? 'stalled' : phone.soundState.value,
  );
  let ringing: { stopVibrating: Cancel | null; isSounding: boolean; spokenAt: number } | null = null;
  let cancelTest: Cancel | undefined;

  const hum = (): void => phone.openSound({ asMedia: !settings.peek().keepMusic });

  function repairHum(): void {
    if (isBellBroken.peek()) phone.closeSound();
    phone.repairSound({ asMedia: !settings.peek().keepMusic });
  }

  /** The backup is set at every tick, so a bell that fails is known long before it is needed. */
  function ringIn(delayS: number): void {
    isBellBroken.value = attempt(() => bell()?.ringIn(delayS, settings.peek().tone)) === null;
  }

  function follow(view: RideView, { isDemo }: { isDemo: boolean }): void {
    const { now } = view;
    const blindWakeAt = view.blindWakeAt ?? view.onwardWakeAt;
    if (view.ringing) {
      stopTest();
      const { spoken } = words.peek().alerts;
      ring(spoken(alarmTitle(view, view.ringing), alarmSubject(view)));
    } else if (!isTesting.peek()) {
      hush();
      // The demo's clock is not the audio clock's.
      setBackup(isDemo || blindWakeAt === null ? null : Math.max(0, blindWakeAt - now) / 1000 + BACKUP_GRACE_S);
    }
  }

  /** Called again each second while the alarm rings, so that it takes up any channel that has become possible. */
  function ring(spokenText: string): void {
    const { vibrateOnly, speakStop } = settings.peek();
    ringing ??= { stopVibrating: null, isSounding: false, spokenAt: -Infinity };
    ringing.stopVibrating ??= attempt(phone.startVibrating);

    const isFelt = ringing.stopVibrating !== null && phone.canVibrate() && !phone.isHidden.peek();
    if (vibrateOnly && isFelt && !ringing.isSounding) return void attempt(() => bell()?.silence());

    // As media, the hum takes the audio focus, so that the alarm is not lost under music.
    if (!ringing.isSounding) phone.openSound({ asMedia: true });
    ringing.isSounding = true;
    ringIn(0);

    if (speakStop && phone.steadyMs() - ringing.spokenAt >= SPEAK_EVERY_MS) {
      ringing.spokenAt = phone.steadyMs();
      attempt(() => phone.speak(spokenText, language.peek()));
    }
  }

  function hush(): void {
    if (!ringing) return;
    const { stopVibrating } = ringing;
    ringing = null;
    attempt(() => bell()?.silence());
    attempt(() => stopVibrating?.());
    attempt(phone.stopSpeaking);
    if (bell() && settings.peek().keepMusic) hum();
  }

  /** Sets the bell on the audio clock, where it rings even if the page's timers stop. Null takes it off. */
  function setBackup(delayS: number | null): void {
    if (delayS === null) attempt(() => bell()?.silence());
    else ringIn(delayS);
  }

  function stop(): void {
    hush();
    setBackup(null);
  }

  function testAlarm(): void {
    const view = signals.rideView.peek();
    if (view?.ringing) return;
    stopTest();
    repairHum();
    const { title, spoken } = words.peek().alerts;
    const text = spoken(title.wake, view?.destination.name ?? 'Time Your Trip');
    let elapsedS = 0;
    cancelTest = phone.every(1_000, () => (++elapsedS < TEST_S ? ring(text) : stopTest()));
    isTesting.value = true;
    ring(text);
  }

  function stopTest(): void {
    if (!isTesting.peek()) return;
    cancelTest?.();
    hush();
    if (!signals.rideSession.peek().isOwner) phone.closeSound();
    isTesting.value = false;
  }

  return { follow, stop, hum, repairHum, testAlarm, stopTest, isTesting, soundState };
}
