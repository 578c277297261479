import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint({ overrideConfig: tseslint.configs.disableTypeChecked });

async function refusals(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.filter(({ ruleId }) => ruleId === 'layers/one-direction').length;
}

test.each([
  ['src/state/a.ts', "import { a } from '../ui/b.ts';", 1],
  ['src/state/a.ts', "import type { A } from '../alarm/b.ts';", 1],
  ['src/state/a.ts', "void import('../alarm/b.ts');", 1],
  ['src/state/a.ts', "type A = typeof import('../alarm/b.ts');", 1],
  ['src/state/a.ts', "export { a } from '../actions/b.ts';", 1],
  ['src/screens/a.ts', "import { a } from '../device/b.ts';", 1],
  ['src/ride/a.ts', "import { a } from '../../gtfs/clock.ts';", 1],
  ['workers/a.ts', "import { a } from '../src/state/b.ts';", 1],
  ['scripts/cli/a.ts', "import { a } from '../bench/b.ts';", 1],
  ['src/elsewhere/a.ts', '', 1],
  ['src/ride/a.ts', "import type { A } from '../../gtfs/types.ts';", 0],
  ['src/alarm/a.ts', "import { a } from '../state/b.ts';", 0],
])('in %s, `%s` is refused %i times', { timeout: 30_000 }, async (path, code, count) => {
  expect(await refusals(path, code)).toBe(count);
});
