import { batch, effect, untracked } from '@preact/signals';
import type { Instant } from '../../gtfs/types.ts';
import { checkSound, soundState } from '../device/sound.ts';
import { isHidden } from '../device/visibility.ts';
import { step, viewRide, type Ride } from '../ride/index.ts';
import type { RideEffect, RideEvent, RideView } from '../ride/types.ts';
import { createAlarm } from './alarm.ts';
import { attempt } from '../shared/attempt.ts';
import { ownerSound } from './coverage.ts';
import { isPocketMode, rideSession, rideView } from '../state/ride.ts';
import type { Journal } from './journal.ts';
import type { SoundState } from '../shared/ride-protocol.ts';

const SAVE_EVERY_MS = 15_000;
/** While nobody is reading the screen, it is redrawn only this often, unless something happens. */
const UNSEEN_REDRAW_MS = 10_000;

export interface RunnerOptions {
  ride: Ride;
  /** Null for the demo, which is never stored. */
  journal: Journal | null;
  now(): Instant;
  /** After each step. `isNews` where something happened, beyond the bus moving on. */
  onView(view: RideView, isNews: boolean): void;
  onEnd(): void;
}

export interface Runner {
  now(): Instant;
  view(): RideView;
  /** Events of one moment share a redraw. */
  send(...events: RideEvent[]): void;
  save(): void;
  stop(): void;
}

export function showRide(view: RideView, sound: SoundState, session: { isDemo: boolean; isOwner: boolean }): void {
  batch(() => {
    rideSession.value = { ...session, needsTap: sound !== 'ok' && sound !== 'unsupported' };
    ownerSound.value = sound;
    rideView.value = view;
  });
}

/** Steps the reducer, and carries out what comes of it: the alarm, the screen and storage. */
export function createRunner({ ride, journal, now, onView, onEnd }: RunnerOptions): Runner {
  const isDemo = journal === null;
  const alarm = createAlarm({ isDemo });
  let view = viewRide(ride);
  let [savedAt, shownAt] = [0, 0];
  let isStopped = false;

  function save(): void {
    savedAt = now();
    if (!isStopped) journal?.save(ride, savedAt);
  }

  function present(effects: RideEffect[], isNews: boolean): void {
    const nowMs = now();
    alarm.follow(view, effects);
    if (isNews || Math.abs(nowMs - savedAt) >= SAVE_EVERY_MS) save();
    const isSeen = !isHidden.peek() && !isPocketMode.peek();
    if (isNews || isSeen || Math.abs(nowMs - shownAt) >= UNSEEN_REDRAW_MS) {
      shownAt = nowMs;
      attempt(() => showRide(view, soundState.peek(), { isDemo, isOwner: true }));
    }
    onView(view, isNews);
  }

  function send(...events: RideEvent[]): void {
    if (isStopped) return;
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
    if (isTick) attempt(checkSound);
    present(effects, isNews);
  }

  // A paused hum must be reported before the page can freeze, so this does not wait for a tick.
  const stopWatching = effect(() => {
    void [soundState.value, isHidden.value, isPocketMode.value];
    untracked(() => present([], true));
  });

  return {
    now,
    view: () => view,
    send,
    save,
    stop() {
      isStopped = true;
      stopWatching();
      alarm.stop();
    },
  };
}
