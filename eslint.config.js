import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importOrder } from './scripts/lint/import-order.js';
import { noImportCycle } from './scripts/lint/no-import-cycle.js';
import { supportedCss } from './scripts/lint/supported-css.js';
import { supportedScript } from './scripts/lint/supported-script.js';

/** Each part imports only those before it. docs/maintainers/architecture.md says what each is for. */
const ORDERS = {
  'src/core': [
    'base',
    'text',
    'config',
    'sources',
    'read',
    'run',
    'guide',
    'pack',
    'lock',
    'render',
    'output',
    'restore',
    'build.ts',
    'watch',
  ],
  'src/analyse': [
    'platform.d.ts',
    'base',
    'encodings',
    'remote',
    'languages',
    'highlight',
    'analyser.ts',
    'colours',
    'documents',
    'diff',
    'places',
    'marks',
    'tours',
    'guides',
    'symbols',
    'analysers.ts',
    'analyse-content.ts',
    'analyse-in-project.ts',
    'draft-view.ts',
    'outlines',
  ],
};

const forbidImports = (...group) => ({
  'no-restricted-imports': [
    'error',
    {
      patterns: [
        { group, message: 'Imports run one way: cli -> core -> analyse -> format <- viewer <- live.' },
      ],
    },
  ],
});

export default tseslint.config(
  { ignores: ['dist', 'fixtures'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { ignores: ['src/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.cjs', 'bin/*.js'],
    languageOptions: { sourceType: 'commonjs', globals: globals.node },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { local: { rules: { 'import-order': importOrder, 'no-import-cycle': noImportCycle } } },
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      eqeqeq: 'error',
      'no-console': 'error',
    },
  },
  ...Object.entries(ORDERS).map(([root, order]) => ({
    files: [`${root}/**/*.ts`],
    rules: {
      'local/import-order': ['error', { root, order }],
      'local/no-import-cycle': ['error', { folders: true }],
    },
  })),
  { files: ['src/{cli,live,markdown,viewer}/**/*.ts'], rules: { 'local/no-import-cycle': 'error' } },
  {
    files: ['src/{analyse,format,live,viewer}/**/*.ts'],
    plugins: { browsers: { rules: { 'supported-script': supportedScript } } },
    rules: { 'browsers/supported-script': 'error' },
  },
  { files: ['{src,templates}/**/*.css'], processor: supportedCss },
  { files: ['src/cli/**'], rules: forbidImports('**/viewer/**', '**/live/**') },
  {
    files: ['src/core/**', 'src/markdown/**', 'src/index.ts'],
    rules: {
      ...forbidImports('**/cli/**', '**/viewer/**', '**/live/**'),
      'no-restricted-properties': [
        'error',
        ...['exit', 'exitCode', 'stdout', 'stderr'].map((property) => ({
          object: 'process',
          property,
          message: 'The core never prints and never exits.',
        })),
      ],
    },
  },
  {
    files: ['src/viewer/**'],
    rules: forbidImports('**/cli/**', '**/core/**', '**/analyse/**', '**/live/**', 'node:*'),
  },
  { files: ['src/live/**'], rules: forbidImports('**/cli/**', '**/core/**', 'node:*') },
  {
    files: ['src/analyse/**'],
    rules: {
      ...forbidImports('**/cli/**', '**/core/**', '**/viewer/**', '**/live/**', 'node:*'),
      'no-restricted-globals': ['error', 'Buffer', 'process', 'require', 'document', 'window', 'fetch'],
    },
  },
  {
    files: ['src/format/**'],
    rules: {
      ...forbidImports('**/cli/**', '**/core/**', '**/analyse/**', '**/viewer/**', '**/live/**', 'node:*'),
      'no-restricted-globals': ['error', 'Buffer', 'process', 'document', 'window'],
    },
  },
);
