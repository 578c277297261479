import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RowLog } from '../../../gtfs/compile/row-log.ts';

test('rows of any values, mixed over many pages, come back sorted by group', () => {
  const value = fc.oneof(fc.nat(3), fc.integer({ min: 0, max: 2 ** 32 - 1 }));
  const rows = fc.sample(fc.tuple(fc.nat(300), value, value, value), { seed: 5, numRuns: 60_000 });
  const log = new RowLog(3);
  const expected = Array.from({ length: 302 }, (): number[][] => []);
  for (const [group, ...values] of rows) {
    log.row.set(values);
    log.append(group);
    expected[group].push(values);
  }
  expected.forEach((list, group) => {
    list.sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
    expect(
      log
        .rowsOf(group)
        .subarray(0, log.countOf(group) * 3)
        .join(),
    ).toBe(list.join());
  });
});
