import type { Tone } from '../settings.ts';
import { TONE_RATE_HZ, toneSamples } from './tones.ts';

const FIRST_GAIN = 0.12;
const GROWTH_S = 12;
/** A scheduled start that is this close to the one wanted is left alone. */
const SLACK_S = 1;

export interface Bell {
  /** Rings from `delayS` on, by the audio clock, until silenced. Replaces an earlier start. */
  ringIn(delayS: number, tone: Tone): void;
  silence(): void;
}

export function createBell(context: AudioContext): Bell {
  let phrase: { tone: Tone; buffer: AudioBuffer } | null = null;
  let set: { tone: Tone; startS: number; source: AudioBufferSourceNode } | null = null;

  function bufferOf(tone: Tone): AudioBuffer {
    if (phrase?.tone === tone) return phrase.buffer;
    const samples = toneSamples(tone);
    phrase = { tone, buffer: new AudioBuffer({ length: samples.length, sampleRate: TONE_RATE_HZ }) };
    phrase.buffer.copyToChannel(samples, 0);
    return phrase.buffer;
  }

  function silence(): void {
    set?.source.stop();
    set = null;
  }

  function ringIn(delayS: number, tone: Tone): void {
    const nowS = context.currentTime;
    const startS = nowS + Math.max(0, delayS);
    // One that is already ringing keeps the volume that it has grown to.
    if (set?.tone === tone && Math.abs(Math.max(set.startS, nowS) - startS) <= (delayS > 0 ? SLACK_S : 0)) return;
    silence();
    const source = new AudioBufferSourceNode(context, { buffer: bufferOf(tone), loop: true });
    const volume = new GainNode(context, { gain: FIRST_GAIN });
    volume.gain.setValueAtTime(FIRST_GAIN, startS).exponentialRampToValueAtTime(1, startS + GROWTH_S);
    source.connect(volume).connect(context.destination);
    source.start(startS);
    source.onended = () => volume.disconnect();
    set = { tone, startS, source };
  }

  return { ringIn, silence };
}
