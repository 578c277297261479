import { bell, openSound } from '../device/sound.ts';
import { speak, stopSpeaking } from '../device/speech.ts';
import { canVibrate, startVibrating } from '../device/vibration.ts';
import { isHidden } from '../device/visibility.ts';
import { language } from '../words/index.ts';
import { settings } from '../settings.ts';
import { attempt } from '../shared/attempt.ts';

const SPEAK_EVERY_MS = 10_000;

let ringing: { stopVibrating: (() => void) | null; isSounding: boolean; spokenAt: number } | null = null;

export function humOptions(): { asMedia: boolean } {
  return { asMedia: !settings.peek().keepMusic };
}

/** Call it again each second while the alarm rings, so that it takes up any channel that has become possible. */
export function ring(spokenText: string): void {
  const { tone, vibrateOnly, speakStop } = settings.peek();
  ringing ??= { stopVibrating: null, isSounding: false, spokenAt: -Infinity };
  ringing.stopVibrating ??= attempt(startVibrating);

  const isFelt = ringing.stopVibrating !== null && canVibrate() && !isHidden.peek();
  if (vibrateOnly && isFelt && !ringing.isSounding) return void attempt(() => bell()?.silence());

  // As media, the hum takes the audio focus, so that the alarm is not lost under music.
  if (!ringing.isSounding) openSound({ asMedia: true });
  ringing.isSounding = true;
  attempt(() => bell()?.ringIn(0, tone));

  if (speakStop && Date.now() - ringing.spokenAt >= SPEAK_EVERY_MS) {
    ringing.spokenAt = Date.now();
    attempt(() => speak(spokenText, language.peek()));
  }
}

export function hush(): void {
  if (!ringing) return;
  const { stopVibrating } = ringing;
  ringing = null;
  attempt(() => bell()?.silence());
  attempt(() => stopVibrating?.());
  attempt(stopSpeaking);
  if (bell() && settings.peek().keepMusic) openSound(humOptions());
}

/** Sets the alarm on the audio clock, where it rings even if the page's timers stop. Null takes it off. */
export function ringLater(delayS: number | null): void {
  attempt(() => (delayS === null ? bell()?.silence() : bell()?.ringIn(delayS, settings.peek().tone)));
}
