import { signal } from '@preact/signals';
import { closeSound, repairSound } from '../device/sound.ts';
import { words } from '../words/index.ts';
import { rideSession, rideView } from '../state/ride.ts';
import { humOptions, hush, ring } from './ringer.ts';

/** Long enough to reach full volume. */
const TEST_S = 15;

export const isTesting = signal(false);

let timer: ReturnType<typeof setInterval> | undefined;

/** Rings as a real alarm would, with today's settings. Call it inside a tap. */
export function testAlarm(): void {
  if (rideView.peek()?.ringing) return;
  stopTest();
  repairSound(humOptions());
  const { title, spoken } = words.peek().alerts;
  const text = spoken(title.wake, rideView.peek()?.destination.name ?? 'Time Your Trip');
  let elapsedS = 0;
  timer = setInterval(() => (++elapsedS < TEST_S ? ring(text) : stopTest()), 1_000);
  isTesting.value = true;
  ring(text);
}

export function stopTest(): void {
  if (!isTesting.peek()) return;
  clearInterval(timer);
  hush();
  if (!rideSession.peek().isOwner) closeSound();
  isTesting.value = false;
}
