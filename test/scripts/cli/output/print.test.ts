import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatTable } from '../../../../scripts/cli/output/print.ts';
import { formatBytes, printableJson } from '../../../../scripts/cli/output/text.ts';

test('columns line up, with wide and accented letters too', () => {
  const rows = [
    ['東京', 1],
    ['Ba\u0302le', null],
    ['Main St', 99],
  ];
  expect(formatTable(['Stop', 'Route'], rows)).toBe('Stop     Route\n東京     1\nBa\u0302le\nMain St  99\n');
});

test("a stop's name cannot drive the terminal or start a line", () => {
  expect(formatTable(['Stop'], [['A\x1b[2J\x9b\u202eB\nC']])).toBe('Stop\nA[2JB C\n');
});

test('JSON keeps every character, and prints no control character', () => {
  const awkward = fc.string({
    unit: fc.constantFrom('a', '\\', '"', '\n', '\x1b', '\x7f', '\x9b', '\u2028', '\u202e', '🚌'),
  });
  fc.assert(
    fc.property(awkward, (name) => {
      expect(JSON.parse(printableJson({ name }))).toEqual({ name });
      expect(printableJson({ name })).toMatch(/^[ -~🚌]*$/u);
    }),
    { seed: 1 },
  );
});

test('sizes are in decimal units', () => {
  expect([999, 1000, 999_499, 999_500, 16_240_000].map(formatBytes)).toEqual([
    '999 B',
    '1 kB',
    '999 kB',
    '1.0 MB',
    '16.2 MB',
  ]);
});
