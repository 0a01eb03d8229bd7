import { createHash, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { build, commit, makeFolder, run, zipOf } from '../support/cli.js';
import {
  buildLocked,
  decryptWithOpenSsl,
  DOCUMENTS,
  everythingReadable,
  makeLesson,
  MANIFEST,
  partsOf,
  PASSPHRASE,
  STAGES,
} from './lesson.js';

let plain, early, locked;
beforeAll(async () => {
  const source = makeLesson({}, DOCUMENTS);
  [plain, early, locked] = await Promise.all([
    build(source, ['--strict']),
    build(source, ['--up-to', 'Hints', '--strict']),
    buildLocked('Solution', ['--strict'], source),
  ]);
});

/** Each distinct word with `zebra` in it, and each hash or checksum of a text that only the hidden stages have. */
async function tracesIn(path, openCount = 2) {
  const open = STAGES.slice(0, openCount).flatMap(Object.values);
  const hidden = STAGES.flatMap(Object.values).filter((text) => !open.includes(text));
  const sums = hidden.flatMap((text) => [
    createHash('sha256').update(text).digest('hex').slice(0, 16),
    Buffer.from(Uint32Array.of(crc32(text)).buffer).toString('latin1'),
  ]);
  const readable = await everythingReadable(path);
  const digest = partsOf(plain.output).index.settings;
  // Four bytes turn up by chance, so a checksum counts only after the date that precedes it in a ZIP record.
  const marks = [digest, ...sums.map((sum) => (sum.length === 4 ? `\x21\x28${sum}` : sum))];
  return [...new Set(readable.match(/zebra[\w.-]*/gi)), ...marks.filter((mark) => readable.includes(mark))];
}

test('the search for traces finds every kind in a lesson that is not locked', async () => {
  const traces = await tracesIn(plain.output);
  const words = ['Text', 'Final', 'Symbol', 'Note', 'Description', 'StepText', 'CodeTour'];
  words.push('Heading', 'Maths', 'From', 'Cell', 'Output');
  const names = ['zebra-name.js', 'zebra-three', 'zebraStageDescription2'];
  expect(traces).toEqual(expect.arrayContaining([...words.map((word) => `zebra${word}`), ...names]));
  expect(traces.filter((trace) => /^[\da-f]{16}$/.test(trace))).not.toEqual([]);
  expect(traces.filter((trace) => trace.startsWith('\x21\x28'))).not.toEqual([]);
});

test('neither a locked file nor one made with --up-to holds a trace of the later stages', async () => {
  expect(await tracesIn(locked.output)).toEqual([]);
  expect(await tracesIn(early.output)).toEqual([]);
  expect(await everythingReadable(locked.output)).toContain('An open note');
  expect(await everythingReadable(locked.output)).not.toMatch(/otter/);
  expect((await run(['inspect', locked.output, '--json'])).stdout).not.toMatch(/zebra/i);
});

test('the open part is what --up-to builds, and the lock adds only titles and the recipe of its key', () => {
  const { zip, index, blocks } = partsOf(locked.output);
  const { lock, ...open } = index;
  const expected = partsOf(early.output);
  expect(partsOf(plain.output).index.richFeatures).toEqual(expect.arrayContaining(['maths', 'diagrams']));
  // A step after a locked one keeps its number.
  expected.index.tours[0].steps[1].number = 4;
  expect(open).toEqual({ ...expected.index, settings: '' });
  expect(zip).toEqual(expected.zip);
  expect(blocks.subarray(0, lock.sealed[0])).toEqual(expected.blocks);
  expect(lock).toEqual({
    first: 2,
    titles: ['Solution', 'Extra'],
    scrypt: { N: 2 ** 17, r: 8, p: 1 },
    salt: expect.stringMatching(/^[\da-f]{32}$/),
    check: expect.stringMatching(/^[\da-f]{32}$/),
    sealed: [expected.blocks.length, blocks.length],
  });
  expect(open.tours[0].steps.map(({ title, stage }) => [title, stage])).toEqual([
    ['First', 0],
    ['Hint', 1],
  ]);
});

test('OpenSSL decrypts it as the format describes, and its size is rounded', () => {
  const parts = partsOf(locked.output);
  const { check, envelope } = decryptWithOpenSsl(parts, PASSPHRASE);
  expect(check).toBe(parts.index.lock.check);
  expect(envelope.includes('zebra.py')).toBe(true);
  expect(envelope.length % 1_024).toBe(0);
});

test('locked from the first stage, it tells only titles, and has a fresh salt and the same viewer', async () => {
  const { output } = await buildLocked('1', [], makeLesson({ description: 'zebraAbout' }));
  expect(await tracesIn(output, 0)).toEqual([]);
  expect(await everythingReadable(output)).not.toMatch(
    /helper\.js|main\.js|An open note|About stage|sums\.zip/,
  );
  expect(Object.keys(await zipOf(output))).toEqual(['LOCKED.txt']);
  expect(partsOf(output).index.lock.salt).not.toBe(partsOf(locked.output).index.lock.salt);

  const lone = await buildLocked('1', [], `${makeFolder({ 'zebra.txt': 'One line.\n' })}/zebra.txt`);
  expect(await everythingReadable(lone.output)).not.toMatch(/zebra/i);
  const viewerOf = (path) => /data-viewer="(\w+)"/.exec(readFileSync(path, 'latin1'))[1];
  expect(viewerOf(lone.output)).toBe(viewerOf(output));
});

test('a mistyped step, a default file and a committed manifest are held back too', async () => {
  const stages = [{ ref: 'start' }, { ref: 'done' }];
  const tour = [
    { file: 'a.txt', description: 'Open' },
    { stage: 'dnoe', description: 'zebraTypo' },
    { file: 'a.txt', description: 'zebraAfterTypo' },
    { stage: 1, description: 'Open again' },
    { file: 'zebra.tx', description: 'zebraWrongFile' },
  ];
  const folder = makeFolder();
  const manifest = JSON.stringify({ stages, tour, defaultFile: 'zebra.txt' });
  commit(folder, { 'a.txt': 'a\n', 'embedacode.json': manifest }, 'start');
  const hash = commit(folder, { 'zebra.txt': 'z\n' }, 'done');

  const results = await Promise.all([buildLocked('done', [], folder), build(folder, ['--up-to', '1'])]);
  for (const { output } of results) {
    expect(await everythingReadable(output)).not.toMatch(new RegExp(`zebra|${hash.slice(0, 7)}`, 'i'));
    expect(partsOf(output).index.tours[0].steps).toHaveLength(2);
  }
  const [{ report: whole }, { report: part }] = results;
  expect(whole.notices).toMatchObject([{ code: 'manifest-locked', paths: ['embedacode.json'] }]);
  expect(part.skipped).toMatchObject([{ path: 'embedacode.json', reason: 'excluded' }]);
  expect(part.warnings.map(({ code }) => code)).toEqual(['tour-step', 'tour-step', 'tour-step']);
});

test('--up-to says nothing of the later stages, and its bytes do not depend on them', async () => {
  const tour = [...MANIFEST.tour, { stage: 4, file: 'main.js', pattern: 'no such line' }];
  const lfs = 'version https://git-lfs.github.com/spec/v1\noid sha256:' + '0'.repeat(64) + '\nsize 5\n';
  const source = makeLesson({ tour }, { 'zebra-four/zebra.bin': lfs, 'zebra-four/node_modules/a.js': '' });
  const { report } = await build(source, ['--up-to', '2', '--strict']);
  expect(report.sha256).toBe(early.report.sha256);
  expect(JSON.stringify(report)).not.toMatch(/zebra|node_modules/);
  expect((await build(source, ['--dry-run'])).report.warnings).not.toEqual([]);
});

test('a held-back folder inside an open one is warned of, and the remedy works', async () => {
  const folder = makeFolder({ 'a.js': 'todo\n', 'solution/a.js': 'done\n' });
  const args = ['--stage', 'Start=.', '--stage', 'Done=./solution', '--up-to', '1'];
  const { report } = await build(folder, args);
  expect(report.warnings).toMatchObject([
    { code: 'stage-exposed', message: expect.stringContaining('--exclude solution/') },
  ]);
  expect((await build(folder, [...args, '--exclude', 'solution/', '--strict'])).paths).toEqual(['a.js']);
});

test('what the stages share is stored once', async () => {
  const [kept, dropped] = [randomBytes(200_000), randomBytes(200_000)];
  const folder = makeFolder({ 'a/gone.bin': dropped, 'b/kept.bin': kept, 'c/moved.bin': kept, 'c/x': 'x' });
  const { output } = await buildLocked('3', ['--stage', 'a', '--stage', 'b', '--stage', 'c'], folder);
  const [start, end] = partsOf(output).index.lock.sealed;
  expect(end - start).toBeLessThan(5_000);
});
