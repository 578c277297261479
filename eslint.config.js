import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const forbidImports = (regex, message) => ({
  '@typescript-eslint/no-restricted-imports': ['error', { patterns: [{ regex, message, allowTypeImports: true }] }],
});

export default defineConfig(
  { ignores: ['dist', '.cache', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: ['error', 'always', { null: 'ignore' }] },
  },
  {
    files: ['{gtfs,src,workers,scripts}/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-syntax': [
        'error',
        {
          selector: ':matches(Identifier, JSXIdentifier)[name=/^(dangerouslySetInnerHTML|innerHTML|setHTML)$/]',
          message: 'Text from a feed or a rider stays text.',
        },
      ],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['gtfs/**/*.ts'],
    rules: forbidImports(
      '^node:|\\.\\./(src|workers|scripts)/',
      'gtfs/ runs anywhere, so it imports from nowhere else.',
    ),
  },
  {
    files: ['src/ride/**/*.ts'],
    rules: {
      ...forbidImports(
        '^[^.]|/(device|state|map|screens|ui|workers)/|/gtfs/(?!geometry\\.ts)',
        'The ride takes only types and geometry from outside.',
      ),
      'no-restricted-globals': ['error', 'Date', 'window', 'document', 'navigator', 'performance', 'setTimeout'],
    },
  },
  {
    files: ['src/{screens,ui}/**/*.{ts,tsx}'],
    rules: forbidImports('/(device|workers)/|^(sql\\.js|idb)$', 'Screens read signals and call actions.'),
  },
);
