import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { analyseContent, contentKey } from '../../src/analyse/analyse-content.ts';
import { analyseInProject } from '../../src/analyse/analyse-in-project.ts';
import { ANALYSERS } from '../../src/analyse/analysers.ts';
import { toDraftView } from '../../src/analyse/draft-view.ts';
import { createTools, NODE_HOST } from '../../src/core/run/node-host.ts';
import { ROOT } from '../support/cli.js';

const FILE = { path: 'src/a.js', language: 'javascript', text: 'let a;\n', caps: {} };

/** Our analysers, and then one that fills the field `extra`. */
const withExtra = (prepare) => [
  ...ANALYSERS,
  {
    scope: 'content',
    field: 'extra',
    appliesTo: () => true,
    failure: { code: 'preview-failed', loss: 'extras' },
    prepare,
  },
];

test('one more row gives one more field of the view, and sees earlier results', async () => {
  const analysers = withExtra(async ({ text }) => ({
    characters: text.length,
    run: ({ colours }) => colours.styles.includes('keyword'),
  }));
  const { analysis, failures } = await analyseContent(FILE, createTools(), analysers);
  expect(failures).toEqual([]);
  expect(toDraftView(analysis).view).toEqual({ extra: true });
});

test('an analyser that cannot load costs only its own field', async () => {
  const analysers = withExtra(() => Promise.reject(new Error('no grammar')));
  const { analysis, failures } = await analyseContent(FILE, createTools(), analysers);
  expect(failures).toEqual([{ code: 'preview-failed', loss: 'extras', cause: 'no grammar' }]);
  expect(Object.keys(analysis)).toEqual(['colours']);
});

test('work that the host stops leaves the fallback', async () => {
  const tools = { ...createTools(), host: { ...NODE_HOST, withinBudget: () => undefined } };
  const { analysis, failures } = await analyseContent(FILE, tools);
  expect(failures).toEqual([{ code: 'time-budget', loss: 'colours', cause: 'it took too long' }]);
  expect(toDraftView(analysis).view).toEqual({ plain: ['failed'] });
});

test('equal files share a result unless it depends on their folder', () => {
  const keyOf = (path, language) => contentKey({ path, language });
  expect(keyOf('a/x.js', 'javascript')).toBe(keyOf('b/y.js', 'javascript'));
  expect(keyOf('a/x.md', 'markdown')).toBe(keyOf('a/y.md', 'markdown'));
  expect(keyOf('a/x.md', 'markdown')).not.toBe(keyOf('b/x.md', 'markdown'));
  expect(keyOf('a.json', 'json')).not.toBe(keyOf('a.ipynb', 'json'));
});

test('project analysers leave the shared result of the content analysers as it is', async () => {
  const content = Object.freeze({});
  const file = { ...FILE, options: { path: FILE.path, description: 'Hello' } };
  expect(await analyseInProject(file, content, createTools())).toEqual({
    description: [{ tag: 'p', children: ['Hello'] }],
  });
});

test('bundled for a browser, the analysis runs with neither Node nor a DOM, and gives the same result', async () => {
  const contents = `
    export { analyseContent } from './src/analyse/analyse-content.ts';
    export { Highlighter } from './src/analyse/highlight/highlighter.ts';`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: 'browser',
    globalName: 'bundle',
    write: false,
  });
  const bundle = runInNewContext(`${outputFiles[0].text}; bundle`, { TextEncoder, TextDecoder, atob, btoa });
  const text = readFileSync(join(ROOT, 'README.md'), 'utf8');
  const file = { path: 'README.md', language: 'markdown', text, caps: {} };
  const result = await bundle.analyseContent(file, {
    host: NODE_HOST,
    highlighter: new bundle.Highlighter(NODE_HOST),
  });
  expect(result.analysis.preview.length).toBeGreaterThan(5);
  expect(JSON.stringify(result)).toBe(JSON.stringify(await analyseContent(file, createTools())));
});
