/** The chime's first and last notes. A click or the hum has neither. */
const PITCHES_HZ = [784, 1568];
const WINDOW_S = 0.25;
/** Well under the alarm's soft start, and well over the hum's leakage. */
const LEAST_LEVEL = 0.005;
const PHRASE_S = 2;
const LEAST_PHRASES = 3;

/** The amplitude of one pitch in a stretch of sound. */
function levelAt(samples: Float32Array, cyclesPerSample: number): number {
  let [real, imaginary] = [0, 0];
  samples.forEach((sample, index) => {
    real += sample * Math.cos(2 * Math.PI * cyclesPerSample * index);
    imaginary += sample * Math.sin(2 * Math.PI * cyclesPerSample * index);
  });
  return (2 * Math.hypot(real, imaginary)) / samples.length;
}

/** The second at which the chime starts and then keeps ringing, or null if it never does. */
export function findAlarmS(samples: Float32Array, rateHz: number): number | null {
  const size = WINDOW_S * rateHz;
  const heard = PITCHES_HZ.map((pitchHz) =>
    Array.from({ length: Math.floor(samples.length / size) }, (_, index) => {
      return levelAt(samples.subarray(index * size, (index + 1) * size), pitchHz / rateHz) > LEAST_LEVEL;
    }),
  );
  const windows = PHRASE_S / WINDOW_S;
  const hasPhraseAt = (first: number): boolean =>
    heard.every((pitch) => pitch.slice(first, first + windows).includes(true));
  const first = heard[0].findIndex(
    (isHeard, index) =>
      isHeard && Array.from({ length: LEAST_PHRASES }, (_, phrase) => index + phrase * windows).every(hasPhraseAt),
  );
  return first < 0 ? null : first * WINDOW_S;
}
