import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build, makeFolder, run, zipOf } from '../support/cli.js';
import { encode, FONT, JAR, LEGACY_SOURCES, PNG, sourceWith } from './samples.js';

const SCRIPT = '# Grüße, 世界\nWrite-Host "naïve"\n';
const sourceIn = (encoding) => LEGACY_SOURCES.find((source) => source.encoding === encoding);
const byPath = (report, key) => Object.fromEntries(report.files.map((file) => [file.path, file[key]]));
const shown = async (snapshotPath, path) => (await run(['show', snapshotPath, path])).stdout;

test('shows text as it was typed, names its encoding and packs its bytes', async () => {
  const windowsScript = SCRIPT.replaceAll('\n', '\r\n');
  const cases = [
    ['twin.ps1', 'utf-8', Buffer.from(SCRIPT), 'Grüße, 世界'],
    ['marked.ps1', 'utf-16le', encode(windowsScript, 'utf-16le', { hasBom: true }), 'Grüße, 世界'],
    ['unmarked.ps1', 'utf-16le', encode(windowsScript, 'utf-16le'), 'Grüße, 世界'],
    ['replaced.txt', 'utf-8', Buffer.from('a \ufffd b\n'), 'a \ufffd b'],
    ...['shift_jis', 'windows-1252', 'euc-kr', 'big5']
      .map(sourceIn)
      .map(({ encoding, text, comment }) => [`${encoding}.c`, encoding, encode(text, encoding), comment]),
  ];
  const files = Object.fromEntries(cases.map(([path, , bytes]) => [path, bytes]));
  const { report, output } = await build(makeFolder(files));

  expect(byPath(report, 'encoding')).toEqual(
    Object.fromEntries(cases.map(([path, encoding]) => [path, encoding])),
  );
  expect(report.warnings).toEqual([]);
  expect(await zipOf(output)).toEqual(files);
  for (const [path, , , words] of cases) expect(await shown(output, path)).toContain(words);
});

test('lists binary files and packs their bytes', async () => {
  const files = { 'logo.png': PNG, 'face.ttf': FONT, 'lib.jar': JAR };
  const { report, output } = await build(makeFolder(files));
  expect(byPath(report, 'view')).toEqual({ 'logo.png': 'binary', 'face.ttf': 'binary', 'lib.jar': 'binary' });
  expect(await zipOf(output)).toEqual(files);
});

test('warns of a weak guess, which the manifest settles', async () => {
  const folder = makeFolder({ 'menu.c': encode(sourceWith('može'), 'iso-8859-2') });
  expect((await build(folder)).report.warnings).toMatchObject([
    { code: 'uncertain-encoding', path: 'menu.c' },
  ]);

  const manifest = JSON.stringify({ files: [{ path: 'menu.c', encoding: 'Latin-2' }] });
  const { report, output } = await build(folder, ['-m', join(makeFolder({ 'm.json': manifest }), 'm.json')]);
  expect(report).toMatchObject({ warnings: [], files: [{ encoding: 'iso-8859-2' }] });
  expect(await shown(output, 'menu.c')).toContain('može');
});

test('detects languages, and lets the manifest overrule it', async () => {
  const manifest = {
    include: ['**'],
    files: [{ path: 'a.h', language: 'C++' }],
    languages: { '*.conf': 'nginx' },
  };
  const files = {
    'a.h': 'int a;',
    'b.h': 'int b;',
    'site.conf': 'listen 80;',
    tool: '#!/usr/bin/env python3\n',
  };
  const { report } = await build(makeFolder({ ...files, 'embedacode.json': JSON.stringify(manifest) }));
  expect(byPath(report, 'language')).toMatchObject({
    'a.h': 'cpp',
    'b.h': 'c',
    'site.conf': 'nginx',
    tool: 'python',
  });
});
