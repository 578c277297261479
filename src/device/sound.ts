import { signal } from '@preact/signals';
import type { SoundState } from '../shared/ride-protocol.ts';
import { createBell, type Bell } from './bell.ts';
import { createHum, type Hum } from './hum.ts';
import { TONE_RATE_HZ } from './tones.ts';

/** An audio clock that has not moved for this long, over several looks, has stopped. */
const STALL_MS = 3_000;
const STALL_LOOKS = 3;
/** An alarm can start this late, and a long buffer wakes the processor far less often. */
const BUFFER_S = 0.2;

interface Sound {
  context: AudioContext;
  hum: Hum;
  bell: Bell;
  /** Whether it was opened without a tap, and has not run since. */
  isBlocked: boolean;
  clock: { timeS: number; movedAt: number; stillLooks: number };
}

export const soundState = signal<SoundState>('ok');

let sound: Sound | null = null;

const isStalled = ({ clock }: Sound): boolean =>
  clock.stillLooks >= STALL_LOOKS && performance.now() - clock.movedAt >= STALL_MS;

function judge(): void {
  if (!sound) return;
  const { state } = sound.context;
  if (state === 'running') sound.isBlocked = false;
  if (sound.isBlocked || sound.hum.needsTap()) soundState.value = 'needs-tap';
  else if (sound.hum.isPaused() || state === 'interrupted') soundState.value = 'paused';
  else soundState.value = isStalled(sound) ? 'stalled' : 'ok';
}

function create(): Sound {
  // At the tones' own rate there is half as much silence to compute.
  const context = new AudioContext({ latencyHint: BUFFER_S, sampleRate: TONE_RATE_HZ });
  context.onstatechange = judge;
  const clock = { timeS: 0, movedAt: performance.now(), stillLooks: 0 };
  const isBlocked = navigator.userActivation?.hasBeenActive === false;
  return { context, hum: createHum(context, judge), bell: createBell(context), isBlocked, clock };
}

/** Starts the hum, or starts it again. A browser allows that only inside a tap, or after one. */
export function openSound({ asMedia }: { asMedia: boolean }): void {
  try {
    sound ??= create();
    sound.context.resume().catch(() => undefined);
    sound.hum.play(asMedia);
  } catch {
    soundState.value = 'unsupported';
  }
}

/** As `openSound`, inside a tap. A stalled context may never recover, so it is replaced. */
export function repairSound(options: { asMedia: boolean }): void {
  if (soundState.peek() === 'stalled') closeSound();
  openSound(options);
}

export function closeSound(): void {
  const closing = sound;
  sound = null;
  closing?.bell.silence();
  closing?.hum.stop();
  closing?.context.close().catch(() => undefined);
  soundState.value = 'ok';
}

/** Call it about once a second. After a call or a lock, Safari may say `running` with a clock that stands still. */
export function checkSound(): void {
  if (!sound) return;
  const { context, clock } = sound;
  if (context.currentTime === clock.timeS) clock.stillLooks++;
  else sound.clock = { timeS: context.currentTime, movedAt: performance.now(), stillLooks: 0 };
  if (context.state !== 'running' && !sound.isBlocked) context.resume().catch(() => undefined);
  judge();
}

/** Null while sound is closed. */
export function bell(): Bell | null {
  return sound?.bell ?? null;
}
