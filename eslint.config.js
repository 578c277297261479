import { dirname, relative, resolve, sep } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const BASE = ['gtfs/', 'src/ride/', 'src/shared/', 'src/settings.ts'];
const PARTS = [...BASE, 'src/words/', 'src/device/', 'src/map/'];
const VIEWABLE = [...BASE, 'src/words/', 'src/map/', 'src/state/', 'src/alarm/', 'src/actions/'];

/**
 * What each folder may import, besides itself and libraries. The first row that holds a file is its row.
 * A worker's types may also be imported by the code that starts it.
 */
const MAY_IMPORT = {
  'gtfs/': [],
  'src/ride/': ['gtfs/geometry.ts', 'gtfs/journey/walking.ts', 'type gtfs/'],
  'src/shared/': ['gtfs/', 'src/ride/'],
  'src/settings.ts': BASE,
  'src/words/': BASE,
  'src/device/': BASE,
  'src/map/': [...BASE, 'type workers/'],
  'src/state/': [...PARTS, 'type workers/'],
  'src/alarm/': [...PARTS, 'src/state/'],
  'src/actions/': [...PARTS, 'src/state/', 'src/alarm/'],
  'src/ui/': VIEWABLE,
  'src/screens/': [...VIEWABLE, 'src/ui/', 'package.json'],
  'src/main.tsx': ['src/'],
  'workers/': ['gtfs/', 'src/shared/', 'src/map/network-tiles.ts'],
  'scripts/cli/': ['gtfs/', 'src/ride/', 'package.json'],
  'scripts/': ['gtfs/', 'src/', 'test/browser/support/', 'package.json'],
};

const fromRoot = (path) => relative(import.meta.dirname, path).replaceAll(sep, '/');

/** Holds every relative import, `import()` and re-export to the table. */
const oneDirection = {
  create(context) {
    const folder = Object.keys(MAY_IMPORT).find((one) => fromRoot(context.filename).startsWith(one));
    function check(node) {
      const path = node.source?.value;
      if (typeof path !== 'string' || !path.startsWith('.')) return;
      const target = fromRoot(resolve(dirname(context.filename), path));
      const isType = node.type === 'TSImportType' || (node.importKind ?? node.exportKind) === 'type';
      const forms = isType ? [target, `type ${target}`] : [target];
      if ([folder, ...MAY_IMPORT[folder]].some((allowed) => forms.some((form) => form.startsWith(allowed)))) return;
      context.report({ node, message: `${folder} may not import ${target}: see MAY_IMPORT in eslint.config.js.` });
    }
    if (!folder) context.report({ loc: { line: 1, column: 0 }, message: 'This file has no row in MAY_IMPORT.' });
    return folder ? { 'ImportDeclaration, ImportExpression, TSImportType, [type=/^Export/][source]': check } : {};
  },
};

const forbidLibraries = (regex, message) => ({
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
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { layers: { rules: { 'one-direction': oneDirection } } },
    rules: {
      'layers/one-direction': 'error',
      // Interfaces here describe closures, which use no `this`; and `async` is how a throw becomes a rejection.
      '@typescript-eslint/unbound-method': 'off',
      '@typescript-eslint/require-await': 'off',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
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
  { files: ['gtfs/**/*.ts'], rules: forbidLibraries('^node:', 'gtfs/ runs in a browser too.') },
  {
    files: ['src/ride/**/*.ts'],
    rules: {
      ...forbidLibraries('^[^.]', 'The ride takes only types, geometry and the pace of a walk from outside.'),
      'no-restricted-globals': ['error', 'Date', 'window', 'document', 'navigator', 'performance', 'setTimeout'],
    },
  },
  {
    files: ['src/{screens,ui}/**/*.{ts,tsx}'],
    rules: forbidLibraries('^(sql\\.js|idb)$', 'Screens read signals and call actions.'),
  },
);
