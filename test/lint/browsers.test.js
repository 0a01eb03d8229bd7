import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { OLDEST_BROWSERS } from '../../scripts/lint/browser-support.js';
import { supportedCss } from '../../scripts/lint/supported-css.js';
import { supportedScript } from '../../scripts/lint/supported-script.js';
import { makeFolder, ROOT } from '../support/cli.js';

/** Lints a file of these lines, and gives the lines that are refused. */
async function refused(name, lines) {
  const tsconfig = { compilerOptions: { lib: ['ESNext', 'DOM'], types: [], strict: true } };
  const cwd = makeFolder({ [name]: lines.join('\n'), 'tsconfig.json': JSON.stringify(tsconfig) });
  const parserOptions = { project: true, tsconfigRootDir: cwd };
  const overrideConfig = [
    { files: ['*.css'], processor: supportedCss },
    {
      files: ['*.ts'],
      languageOptions: { parser: tseslint.parser, parserOptions },
      plugins: { local: { rules: { supportedScript } } },
      rules: { 'local/supportedScript': 'error' },
    },
  ];
  const [{ messages }] = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles(name);
  return [...new Set(messages.map(({ line }) => lines[line - 1]))];
}

test('the docs promise the browsers that the linter holds the viewer to', () => {
  const { chrome, firefox, safari } = OLDEST_BROWSERS;
  expect(readFileSync(join(ROOT, 'docs/viewer.md'), 'utf8')).toContain(
    `Chrome and Edge ${chrome}, Firefox ${firefox} and Safari ${safari}, or later`,
  );
});

test('CSS that one of them lacks is refused', async () => {
  const fine = [
    'a:has(b) { color: color-mix(in srgb, red, blue); height: 1dvh }',
    'a { -webkit-user-select: none; user-select: none; content-visibility: auto }',
  ];
  const tooNew = [
    'a { user-select: none }',
    'a { field-sizing: content }',
    'a { text-wrap: pretty }',
    'a { --ink: light-dark(black, white) }',
    'a { height: 1rcap }',
    'a:popover-open { top: 0 }',
    'a { & b { top: 0 } }',
    '@starting-style { a { top: 0 } }',
    '@media (prefers-reduced-transparency) { a { top: 0 } }',
  ];
  expect(await refused('a.css', [...fine, ...tooNew])).toEqual(tooNew);
});

test('so are globals, methods and properties', async () => {
  const fine = ['[1].at(-1); new DecompressionStream("deflate");', '({ showPopover() {} }).showPopover();'];
  const tooNew = [
    'Object.groupBy([], String);',
    'new Set().union(new Set());',
    'document.querySelector("a")?.showPopover();',
    'const { ariaBrailleLabel } = document.body;',
    'AbortSignal.any([]);',
    'requestIdleCallback(() => {});',
    'new Highlight();',
  ];
  expect(await refused('a.ts', [...fine, ...tooNew])).toEqual(tooNew);
});
