import { expect, test } from 'vitest';
import { findAlarmS } from '../../scripts/checks/find-alarm.ts';
import { humWave } from '../../src/device/hum-wave.ts';
import { TONE_RATE_HZ, toneSamples } from '../../src/device/tones.ts';
import { TONES } from '../../src/settings.ts';

const peak = (samples: Iterable<number>) => [...samples].reduce((most, one) => Math.max(most, Math.abs(one)), 0);

test.each(TONES)('the %s is loud, never clips, and loops without a click', (tone) => {
  const samples = toneSamples(tone);
  expect(peak(samples)).toBeCloseTo(0.95);
  expect(peak([samples[0], samples.at(-1)!])).toBeLessThan(0.001);
  expect(Math.sqrt(samples.reduce((sum, one) => sum + one * one, 0) / samples.length)).toBeGreaterThan(0.15);
});

test('the hum is 30 Hz at -50 dBFS, and longer than the five seconds that Chrome asks of media', () => {
  const file = Buffer.from(humWave());
  const samples = new Int16Array(file.buffer, 44);
  const lengthS = samples.length / file.readUInt32LE(24);
  expect([0, 8, 12, 36].map((at) => file.toString('latin1', at, at + 4))).toEqual(['RIFF', 'WAVE', 'fmt ', 'data']);
  expect(file.readUInt32LE(40)).toBe(samples.byteLength);
  expect(lengthS).toBeGreaterThan(5);
  expect(20 * Math.log10(peak(samples) / 0x7fff)).toBeCloseTo(-50, 1);
  expect(samples.filter((one, index) => one < 0 && samples[index - 1] >= 0).length / lengthS).toBe(30);
});

test('the freezing check finds a soft chime over the hum, but not the hum, a click or one phrase', () => {
  const chime = toneSamples('chime');
  const recording = (phrases: number) =>
    Float32Array.from({ length: 12 * TONE_RATE_HZ }, (_, index) => {
      const intoAlarm = index - 4 * TONE_RATE_HZ;
      const alarm = intoAlarm >= 0 && intoAlarm < phrases * chime.length ? chime[intoAlarm % chime.length] : 0;
      return 0.12 * alarm + 0.003 * Math.sin((2 * Math.PI * 30 * index) / TONE_RATE_HZ) + (index === 9000 ? 1 : 0);
    });
  expect([0, 1, 4].map((phrases) => findAlarmS(recording(phrases), TONE_RATE_HZ))).toEqual([null, null, 4]);
});
