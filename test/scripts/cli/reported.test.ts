import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { afterEach, expect, test, vi } from 'vitest';
import * as departures from '../../../scripts/cli/commands/departures.ts';
import * as search from '../../../scripts/cli/commands/search.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';

interface Case {
  words: string[];
  expect: { departures?: string[][]; headsign?: string; prints?: string; first?: string; among?: string };
}

const path = (name: string) => sharedPath(`cases/reported/${name}`);
const cases: Record<string, Case> = hasShared ? JSON.parse(readFileSync(path('expected.json'), 'utf8')) : {};

afterEach(() => vi.restoreAllMocks());

// The rides among them are in test/gtfs/compile/misplaced.test.ts.
test.skipIf(!hasShared)('each feed and search drawn from public reports gives its answer', async () => {
  for (const [name, { words, expect: wanted }] of Object.entries(cases).filter(
    ([, one]) => one.words[0] !== 'replay',
  )) {
    const [stdout] = [process.stdout, process.stderr].map((stream) =>
      vi.spyOn(stream, 'write').mockClear().mockReturnValue(true),
    );
    const program = new Command().exitOverride();
    for (const command of [departures, search]) command.register(program);
    await program.parseAsync(words.with(1, path(`${name}.zip`)), { from: 'user' });
    const out = stdout.mock.calls.map(([text]) => text).join('');
    const rows = words.includes('--json')
      ? out
          .split('\n')
          .filter(Boolean)
          .map((line) => JSON.parse(line))
      : [];
    const listed = rows.map(({ trip, scheduled }) => [trip, scheduled]);
    if (wanted.departures)
      expect.soft(listed, name).toEqual(wanted.departures.map(([trip, at]) => [trip, Date.parse(at)]));
    if (wanted.headsign) expect.soft(rows[0]?.headsign, name).toMatch(new RegExp(wanted.headsign));
    if (wanted.prints) expect.soft(out, name).toMatch(new RegExp(wanted.prints));
    if (wanted.first) expect.soft(rows[0]?.id, name).toBe(wanted.first);
    if (wanted.among)
      expect
        .soft(
          rows.slice(0, 5).map(({ id }) => id),
          name,
        )
        .toContain(wanted.among);
  }
});
