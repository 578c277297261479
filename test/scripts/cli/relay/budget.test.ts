import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DAY_MS, HOUR_MS } from '../../../../gtfs/clock.ts';
import { FRESH_MS } from '../../../../gtfs/live/freshness.ts';
import { advanceSpentAt, shareOut, spend, steadyIntervalMs } from '../../../../scripts/cli/relay/budget.ts';
import { type Account, fileLedger, memoryLedger } from '../../../../scripts/cli/relay/ledger.ts';
import { at } from '../../../gtfs/live/town.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { KEY, rig } from './rig.ts';

const paid = (day: number): Account => ({ paidUntil: { day, hour: 0 }, askedAts: [] });
const open = (file: string, log: (message: string) => void = () => {}) => fileLedger(file, advanceSpentAt(0), log);

function granted(askedAts: number[], quota: number) {
  const ledger = memoryLedger();
  return askedAts.filter((now) => spend(ledger, 'feed', { day: quota }, now) === null);
}

describe('spreading', () => {
  test('the shares add up to the budget', () => {
    expect(shareOut(1000, [75, 20, 5])).toEqual([750, 200, 50]);
    expect(shareOut(24, [75, 20, 5])).toEqual([19, 4, 1]);
    expect(shareOut(1000, [5])).toEqual([1000]);
  });

  test('however riders ask, no 24 hours hold more than the quota', () => {
    const spells = fc.array(fc.tuple(fc.nat(30 * HOUR_MS), fc.nat(400), fc.nat(HOUR_MS / 4)), { maxLength: 8 });
    const holds = fc.property(fc.integer({ min: 1, max: 100 }), spells, (quota, busy) => {
      let now = at('08:00');
      const askedAts = busy.flatMap(
        ([quietMs, count, gapMs]) => ((now += quietMs), Array.from({ length: count }, () => (now += gapMs))),
      );
      const times = granted(askedAts, quota);
      expect(times.filter((time, index) => index >= quota && time - times[index - quota] < DAY_MS)).toEqual([]);
    });
    fc.assert(holds, { seed: 6 });
  });

  test('riders who ask all day use the quota, and the evening is as fresh as noon', () => {
    const times = granted(
      Array.from({ length: DAY_MS / 5000 }, (_, index) => at('05:00') + index * 5000),
      750,
    );
    expect(times).toHaveLength(750);
    expect(Math.max(...times.slice(1).map((time, index) => time - times[index]))).toBe(130_000);
    expect(2 * steadyIntervalMs(750)).toBeLessThan(FRESH_MS);
  });

  test('an hourly and a daily quota both hold, whatever the requests are for', () => {
    const needs = fc.constantFrom('usual' as const, 'spare' as const, 'redirect' as const);
    const spells = fc.array(fc.tuple(fc.nat(12 * HOUR_MS), fc.nat(300), fc.nat(HOUR_MS / 6), needs), { maxLength: 8 });
    const quotas = fc.record({ day: fc.integer({ min: 1, max: 100 }), hour: fc.integer({ min: 1, max: 20 }) });
    const holds = fc.property(quotas, spells, (quota, busy) => {
      const [ledger, times] = [memoryLedger(), [] as number[]];
      let now = at('08:00');
      for (const [quietMs, count, gapMs, need] of busy) {
        now += quietMs;
        for (let index = 0; index < count; index++) {
          if (!spend(ledger, 'feed', quota, (now += gapMs), need)) times.push(now);
        }
      }
      expect(times.filter((time, index) => time - times[index - quota.day] < DAY_MS)).toEqual([]);
      expect(times.filter((time, index) => time - times[index - quota.hour] < HOUR_MS)).toEqual([]);
    });
    fc.assert(holds, { seed: 6 });
  });

  test('riders who come in a night that was quiet before still get fresh predictions', () => {
    const askedAts = Array.from({ length: (3 * DAY_MS) / 15_000 }, (_, index) => index * 15_000)
      .filter((ms) => ms < 18 * HOUR_MS || ms >= DAY_MS)
      .map((ms) => at('05:00') + ms);
    const times = granted(askedAts, 950).filter((time) => time >= at('05:00') + DAY_MS);
    expect(Math.max(...times.slice(1).map((time, index) => time - times[index]))).toBeLessThan(FRESH_MS);
    expect(times.filter((time, index) => time - times[index - 950] < DAY_MS)).toEqual([]);
  });

  test('a clock that is set back a year costs one interval', () => {
    const now = at('08:00');
    expect(granted([now + 365 * DAY_MS, now, now + steadyIntervalMs(750)], 750).at(-1)).toBe(
      now + steadyIntervalMs(750),
    );
  });
});

describe('the state file', () => {
  /** 110 a day is one each 864 s, and 11 at once. */
  async function budgeted(stateFile: string) {
    const relay = await rig({ dailyBudget: 110, stateFile, intervalMs: 1000, patienceMs: 30_000 });
    async function askOften() {
      for (let count = 0; count < 15; count++, relay.world.now += 1000) await relay.get();
      return relay.upstream.requests.length;
    }
    return { ...relay, askOften };
  }

  test('outlives a restart, and does not hold the key', async () => {
    const file = join(scratchFolder(), 'new', 'budget.json');
    const { world, log, askOften, restart } = await budgeted(file);
    expect(await askOften()).toBe(11);
    restart();
    expect(await askOften()).toBe(11);
    world.now += 864_000;
    expect(await askOften()).toBe(12);
    expect(log).toEqual([]);
    expect(readFileSync(file, 'utf8')).not.toContain(KEY);
  });

  test.each(['', '{"version":1,"paidU', 'null', '{"version":1,"paidUntil":{"a":"soon"}}'])(
    'that is damaged (%j) is reported and kept, and grants no advance',
    async (text) => {
      const file = join(scratchFolder({ 'budget.json': text }), 'budget.json');
      const { log, askOften, restart } = await budgeted(file);
      restart();
      expect(await askOften()).toBe(1);
      expect(log).toEqual([expect.stringMatching(/^Cannot read .*steady rate/)]);
      expect(readFileSync(`${file}.damaged`, 'utf8')).toBe(text);
    },
  );

  test('that cannot be written is reported, and grants no advance', async () => {
    const { log, askOften } = await budgeted(join(scratchFolder({ file: '' }), 'file', 'budget.json'));
    expect(await askOften()).toBe(1);
    expect(log).toEqual([expect.stringMatching(/^Cannot write .*--live-state/)]);
  });

  test('is shared by two relays', () => {
    const file = join(scratchFolder(), 'budget.json');
    const [one, other] = [open(file), open(file)];
    one.record('feed', paid(5));
    expect(other.read('feed')).toEqual(paid(5));
  });

  test('is left alone once a later release has taken it over', () => {
    const [file, logged] = [join(scratchFolder(), 'budget.json'), [] as string[]];
    const ledger = open(file, (message) => logged.push(message));
    writeFileSync(file, '{"version":99}');
    ledger.record('feed', paid(5));
    expect([readFileSync(file, 'utf8'), ledger.read('feed')]).toEqual(['{"version":99}', paid(5)]);
    expect(logged).toEqual([expect.stringContaining('from a newer release')]);
  });

  test.each([
    [1, paid(1773854640000)],
    [2, { paidUntil: { day: 1773854640000, hour: 1773846060000 }, askedAts: [1773846000000] }],
  ])('of version %i opens with what it owes', (version, account) => {
    const file = join(scratchFolder(), 'budget.json');
    copyFileSync(`test/fixtures/formats/live-budget-v${version}.json`, file);
    expect(open(file).read('trip updates 0123456789ab')).toEqual(account);
    expect(open(file).read('trip updates 0123456789ab')).toEqual(account);
  });

  test('of a newer version is refused and left as it is', () => {
    const file = join(scratchFolder({ 'budget.json': '{"version":3}' }), 'budget.json');
    expect(() => open(file)).toThrow('from a newer release');
    expect(readFileSync(file, 'utf8')).toBe('{"version":3}');
  });

  test('keeps the hourly budget through a restart', async () => {
    const stateFile = join(scratchFolder(), 'budget.json');
    const { world, upstream, get, restart } = await rig({ hourlyBudget: 22, stateFile, patienceMs: 30_000 });
    for (; world.now < at('09:00'); world.now += 30_000, restart()) await get();
    expect(upstream.requests).toHaveLength(22);
  });
});
