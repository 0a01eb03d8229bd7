import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const forbidImports = (...group) => ({
  'no-restricted-imports': [
    'error',
    { patterns: [{ group, message: 'Imports run one way: cli -> core -> format <- viewer.' }] },
  ],
});

export default tseslint.config(
  { ignores: ['dist', 'fixtures'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { ignores: ['src/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts'],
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
  { files: ['src/cli/**'], rules: forbidImports('**/viewer/**') },
  {
    files: ['src/core/**', 'src/index.ts'],
    rules: {
      ...forbidImports('**/cli/**', '**/viewer/**'),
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
  { files: ['src/viewer/**'], rules: forbidImports('**/cli/**', '**/core/**', 'node:*') },
  {
    files: ['src/format/**'],
    rules: {
      ...forbidImports('**/cli/**', '**/core/**', '**/viewer/**', 'node:*'),
      'no-restricted-globals': ['error', 'Buffer', 'process', 'document', 'window'],
    },
  },
);
