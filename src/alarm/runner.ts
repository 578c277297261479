import { batch, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import type { Instant } from '../../gtfs/types.ts';
import { step, viewRide, type Ride } from '../ride/index.ts';
import type { RideEffect, RideEvent, RideView } from '../ride/types.ts';
import { attempt } from '../shared/attempt.ts';
import type { SoundState } from '../shared/ride-protocol.ts';
import type { Journal } from './journal.ts';
import { createNotifications } from './notifications.ts';
import type { Phone, RideSignals } from './phone.ts';
import type { Ringer } from './ringer.ts';

const SAVE_EVERY_MS = 15_000;
/** While nobody is reading the screen, it is redrawn only this often, unless something happens. */
const UNSEEN_REDRAW_MS = 10_000;

export interface RunnerOptions {
  ride: Ride;
  /** Null for the demo, which is never stored. */
  journal: Journal | null;
  now: () => Instant;
  /** Asked before every event. The demo's clock is its own, and is never set. */
  clockJump?: () => RideEvent | null;
  /** After each step. `isNews` where something happened, beyond the bus moving on. */
  onView: (view: RideView, isNews: boolean, ride: Ride) => void;
  onEnd: () => void;
}

export interface Runner {
  /** Up to date even while the screen is not. */
  view: ReadonlySignal<RideView>;
  ride(): Ride;
  /** Events of one moment share a redraw. */
  send(...events: RideEvent[]): void;
  save(): void;
  stop: () => void;
}

export function showRide(
  signals: RideSignals,
  view: RideView,
  sound: SoundState,
  session: { isDemo: boolean; isOwner: boolean },
): void {
  batch(() => {
    signals.rideSession.value = { ...session, needsTap: sound !== 'ok' && sound !== 'unsupported' };
    signals.ownerSound.value = sound;
    signals.rideView.value = signals.latestView.value = view;
  });
}

/** Steps the reducer, and carries out what comes of it: the ringer, notifications, storage and the screen. */
export function runRide(
  phone: Phone,
  ringer: Ringer,
  { ride, journal, now, clockJump, onView, onEnd }: RunnerOptions,
): Runner {
  const { signals, isHidden } = phone;
  const { soundState } = ringer;
  const { isPocketMode } = signals;
  const isDemo = journal === null;
  const notifications = createNotifications({ ...phone, soundState }, { isDemo });
  let view = viewRide(ride);
  const presented = signal(view);
  let [savedAt, shownAt] = [0, 0];
  let isStopped = false;

  function save(): void {
    savedAt = now();
    if (!isStopped) journal?.save(ride, savedAt);
  }

  function present(effects: RideEffect[], isNews: boolean): void {
    const nowMs = now();
    // The ringer goes by the view and not by effects, so that a ride which resumes while ringing rings on.
    attempt(() => ringer.follow(view, { isDemo }));
    attempt(() => notifications.show(view, effects));
    if (isNews || Math.abs(nowMs - savedAt) >= SAVE_EVERY_MS) save();
    const isSeen = !isHidden.peek() && !isPocketMode.peek();
    if (isNews || isSeen || Math.abs(nowMs - shownAt) >= UNSEEN_REDRAW_MS) {
      shownAt = nowMs;
      attempt(() => showRide(signals, view, soundState.peek(), { isDemo, isOwner: true }));
    }
    attempt(() => (presented.value = view));
    onView(view, isNews, ride);
  }

  function send(...given: RideEvent[]): void {
    if (isStopped) return;
    const jump = clockJump?.();
    const events = jump ? [jump, ...given] : given;
    const effects: RideEffect[] = [];
    for (const event of events) {
      const result = step(ride, event);
      ride = result.ride;
      journal?.note(event);
      effects.push(...result.effects);
    }
    if (effects.some(({ kind }) => kind === 'end')) return onEnd();
    const isTick = events.some(({ kind }) => kind === 'tick');
    const isNews = effects.length > 0 || events.some(({ kind }) => kind !== 'tick' && kind !== 'fix');
    // In a pocket, a fix that raises nothing is presented with the next tick. Hidden, that tick may be long in coming.
    if (!isTick && !isNews && isPocketMode.peek() && !isHidden.peek()) return;
    view = viewRide(ride);
    if (isTick) attempt(phone.checkSound);
    present(effects, isNews);
  }

  // A paused hum must be reported before the page can freeze, so this does not wait for a tick.
  const stopWatching = effect(() => {
    void [soundState.value, isHidden.value, isPocketMode.value];
    untracked(() => present([], true));
  });

  return {
    view: presented,
    ride: () => ride,
    send,
    save,
    stop() {
      isStopped = true;
      stopWatching();
      ringer.stop();
      notifications.clear();
    },
  };
}
