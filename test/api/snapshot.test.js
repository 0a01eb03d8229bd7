import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as api from '../../dist/index.js';
import { build, makeFolder, run, writeFiles, zipOf } from '../support/cli.js';
import { docBlocks, makeConsumer, runScript } from './support.js';

const { EmbedacodeError, extract, inspect, snapshot } = api;
const FILES = { 'README.md': '# Hi\n\n```py\npass\n```\n', 'a.js': 'let a;\n', 'b.php': '<?php echo 1;\n' };

test('exports five functions and the error type', () => {
  expect(Object.keys(api).sort()).toEqual([
    'EmbedacodeError',
    'extract',
    'inspect',
    'passphrases',
    'snapshot',
    'verify',
  ]);
});

test('the documented examples run', async () => {
  const folder = makeConsumer({ 'src/a.js': 'let a;\n', 'src/a.test.js': 'test();\n' });
  for (const [heading, stdout] of [
    ['snapshot', "[ 'a.js' ]\n"],
    ['Files in memory', '<!-- embedacode format 1 -->\n'],
    ['inspect and extract', 'page 1 lesson3\n'],
    ['Errors', 'source-not-found\n'],
  ]) {
    expect(await runScript(docBlocks('api', heading, 'js')[0], folder)).toEqual({ stdout, stderr: '' });
  }
  expect(readFileSync(join(folder, 'lesson3/a.js'), 'utf8')).toBe('let a;\n');
});

test('gives the report and the bytes that the command gives', async () => {
  const source = makeFolder(FILES);
  const flags = [
    '--title',
    'T',
    '--default-file',
    'a.js',
    '--no-wrap',
    '--max-lines',
    '2',
    '--exclude',
    '*.php',
    '--theme',
    'dark',
  ];
  const options = {
    title: 'T',
    defaultFile: 'a.js',
    wrap: false,
    maxLines: 2,
    exclude: ['*.php'],
    theme: 'dark',
  };
  const { output, report } = await build(source, flags);
  expect(await snapshot({ source, output, ...options })).toEqual(report);

  const { html, sha256, bytes } = await snapshot({ source, output: '-', ...options });
  expect(html === readFileSync(output, 'utf8')).toBe(true);
  expect([sha256, bytes]).toEqual([createHash('sha256').update(html).digest('hex'), Buffer.byteLength(html)]);
  expect((await run(['snapshot', source, '-o', '-', ...flags])).stdout === html).toBe(true);
});

test('packs files held in memory, alone or over a folder', async () => {
  const output = join(makeFolder(), 'out.html');
  const view = new Uint8Array([9, 0, 255, 0, 9]).subarray(1, 4);
  const files = [
    { path: 'a.js', content: 'let é;' },
    { path: 'data/b.bin', content: view },
    { path: 'empty', content: '' },
  ];
  await snapshot({ files, output });
  expect(await zipOf(output)).toEqual({
    'a.js': Buffer.from('let é;'),
    'data/b.bin': Buffer.from(view),
    empty: Buffer.alloc(0),
  });

  await snapshot({ source: makeFolder(FILES), include: ['**'], files: files.slice(0, 1), output });
  expect(await zipOf(output)).toMatchObject({
    'a.js': Buffer.from('let é;'),
    'b.php': Buffer.from(FILES['b.php']),
  });
});

test('reports progress up to the total of each phase', async () => {
  const events = [];
  await snapshot({ source: makeFolder(FILES), output: '-', onProgress: (event) => events.push(event) });
  expect(events).toEqual(
    ['read', 'highlight'].flatMap((phase) => [1, 2, 3].map((done) => ({ phase, done, total: 3 }))),
  );
});

test.each([
  ['before it starts', undefined, 1],
  ['while it reads', 'read', 1],
  ['while it highlights', 'highlight', 1],
  ['while threads highlight', 'highlight', 2],
])('an abort %s rejects and writes nothing', async (_, phase, jobs) => {
  const controller = new AbortController();
  if (!phase) controller.abort('why');
  const folder = makeFolder();
  const onProgress = (event) => event.phase === phase && controller.abort('why');
  const options = {
    source: makeFolder(FILES),
    output: join(folder, 'out.html'),
    signal: controller.signal,
    onProgress,
    jobs,
  };
  await expect(snapshot(options)).rejects.toMatchObject({ code: 'aborted', cause: 'why' });
  expect(readdirSync(folder)).toEqual([]);
});

test('calls at once give what they give one by one', async () => {
  const source = makeFolder(FILES);
  const language = (token) => ({
    name: token,
    languages: [{ id: 'javascript', grammar: { [token]: /\w+/ } }],
  });
  const calls = [
    {},
    { format: 'static', locale: 'de' },
    { format: 'embed', jobs: 2 },
    { plugins: [language('string')] },
    { plugins: [language('number')] },
  ];
  const hashOf = async (options) => (await snapshot({ source, output: '-', ...options })).sha256;
  const together = await Promise.all(calls.map(hashOf));
  expect(new Set(together).size).toBe(calls.length);
  for (const [position, options] of calls.entries()) expect(await hashOf(options)).toBe(together[position]);
});

test('never prints, sets no global, listener or exit code, and lets the process end', async () => {
  const folder = makeConsumer();
  writeFiles(join(folder, 'src'), FILES);
  const code = `
    // zod keeps its settings under two names of its own.
    const globals = () => Object.getOwnPropertyNames(globalThis);
    const state = () => JSON.stringify([globals(), process.eventNames(), process.exitCode]);
    const before = state();
    const { snapshot } = await import('embedacode');
    const { warnings } = await snapshot({ source: 'src', output: '-', jobs: 2, titel: 'x' });
    await snapshot({ source: 'src', output: '-', jobs: 1 });
    await snapshot({ source: 'src', include: ['none'] }).catch(() => {});
    const isSame = state() === before;
    console.log(isSame, typeof Prism, warnings[0].code);`;
  expect(await runScript(code, folder)).toEqual({ stdout: 'true undefined unknown-key\n', stderr: '' });
  expect(readdirSync(folder).sort()).toEqual(['node_modules', 'package.json', 'script.js', 'src']);
});

test.each([
  ['bad-option', () => snapshot({ format: 'pdf' })],
  ['bad-option', () => snapshot('./src')],
  ['bad-option', () => snapshot({ signal: 'stop' })],
  ['bad-option', () => extract('a.html')],
  ['bad-manifest', (source) => snapshot({ source, manifest: Buffer.from('{ "title": 3 }') })],
  ['source-not-found', (source) => snapshot({ source: join(source, 'none') })],
  ['source-not-found', (source) => inspect(join(source, 'none.html'))],
  ['empty-selection', (source) => snapshot({ source, exclude: ['**'], output: '-' })],
  ['output-exists', (source) => snapshot({ source, output: join(source, 'a.js') })],
  ['write-failed', (source) => snapshot({ source, output: source })],
  ['strict-warnings', (source) => snapshot({ source, output: '-', strict: true, titel: 'x' })],
  ['not-a-snapshot', (source) => inspect(join(source, 'a.js'))],
])('rejects with the code %s (%#)', async (code, call) => {
  const error = await call(makeFolder(FILES)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(EmbedacodeError);
  expect(error).toMatchObject({ name: 'EmbedacodeError', code, remedy: expect.stringMatching(/\w/) });
});
