import { Command } from 'commander';
import { afterEach, expect, test, vi } from 'vitest';
import { register } from '../../../../scripts/cli/commands/search.ts';

afterEach(() => vi.restoreAllMocks());

async function search(...args: string[]) {
  const [out, errors] = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockClear().mockReturnValue(true),
  );
  const program = new Command().exitOverride();
  register(program);
  await program.parseAsync(['search', 'sample', ...args], { from: 'user' });
  const written = (spy: typeof out) => spy.mock.calls.map(([text]) => text).join('');
  return { out: written(out), errors: written(errors) };
}

test('with --json, each result is a line, best first', async () => {
  const { out } = await search('9', '--json', '--limit', '2');
  expect(
    out
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { kind: 'route', id: '9' },
    { kind: 'route', id: '99' },
  ]);
});

test('the table tells stops of one name apart by their direction', async () => {
  const { out } = await search('broadway', 'and', 'clark');
  expect(out).toMatch(/E Broadway @ Clark Dr +westbound +9, 99/);
  expect(out).toMatch(/E Broadway @ Clark Dr +eastbound +9, 99/);
});

test('an unknown code gets a plain message and no results', async () => {
  expect(await search('12345', '--json')).toEqual({ out: '', errors: 'No stop or route matches "12345".\n' });
});

test('a limit that is no number is refused', async () => {
  await expect(search('99', '--limit', 'few')).rejects.toThrow('Give a whole number');
});
