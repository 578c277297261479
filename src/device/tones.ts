import type { Tone } from '../settings.ts';

export const TONE_RATE_HZ = 24_000;
const PEAK = 0.95;
/** A note that starts or ends faster than this clicks. */
const EDGE_S = 0.006;

interface Recipe {
  lengthS: number;
  notes: [startS: number, pitchHz: number][];
  noteS: number;
  decayPerS: number;
  overtones: [multiple: number, level: number][];
}

// Pitches lie between 500 Hz and 2 kHz, where a phone's speaker is strong and an engine is not.
// prettier-ignore
const RECIPES: Record<Tone, Recipe> = {
  chime: {
    lengthS: 2, noteS: 1, decayPerS: 3.5,
    notes: [[0, 784], [0.25, 988], [0.5, 1175], [0.75, 1568]],
    overtones: [[1, 1], [2, 0.4], [3, 0.15]],
  },
  marimba: {
    lengthS: 1.8, noteS: 0.45, decayPerS: 8,
    notes: [[0, 523], [0.15, 659], [0.3, 784], [0.45, 1047], [0.75, 784], [0.9, 1047], [1.05, 1319]],
    overtones: [[1, 1], [4, 0.3]],
  },
  beacon: {
    lengthS: 1.4, noteS: 0.14, decayPerS: 0,
    notes: [[0, 1319], [0.2, 1760], [0.4, 1319], [0.6, 1760]],
    overtones: [[1, 1], [3, 0.25]],
  },
};

/** One phrase of a tone, which loops without a click. */
export function toneSamples(tone: Tone): Float32Array<ArrayBuffer> {
  const { lengthS, notes, noteS, decayPerS, overtones } = RECIPES[tone];
  const samples = new Float32Array(Math.round(lengthS * TONE_RATE_HZ));
  for (const [startS, pitchHz] of notes) {
    const first = Math.round(startS * TONE_RATE_HZ);
    for (let index = 0; index < noteS * TONE_RATE_HZ; index++) {
      const timeS = index / TONE_RATE_HZ;
      let wave = 0;
      for (const overtone of overtones) wave += overtone[1] * Math.sin(2 * Math.PI * pitchHz * overtone[0] * timeS);
      const edge = Math.min(1, timeS / EDGE_S, (noteS - timeS) / EDGE_S);
      samples[first + index] += wave * edge * Math.exp(-decayPerS * timeS);
    }
  }
  const loudest = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return samples.map((sample) => (sample * PEAK) / loudest);
}
