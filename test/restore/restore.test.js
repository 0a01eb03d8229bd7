import {
  chmodSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { named, refusal, utf16 } from '../select/support.js';
import { build, IS_WINDOWS, makeFolder, run, writeFiles } from '../support/cli.js';
import { altered } from './payloads.js';
import { contentsOf } from './support.js';

const source = makeFolder({
  'README.md': 'href="data:application/zip;base64,AAAA" data-view="AAAA"\r\n<!-- /embedacode -->',
  'bin/run.sh': '#!/bin/sh\n',
  'logo.png': Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 1, 2]),
});
chmodSync(join(source, 'bin/run.sh'), 0o755);
const [page, embed, still] = await Promise.all(
  ['page', 'embed', 'static'].map(async (format) =>
    readFileSync((await build(source, ['--format', format])).output, 'utf8'),
  ),
);
const holding = (html, files) => makeFolder({ 's.html': html, ...files });
const EXTRACT = ['extract', 's.html', '-o', 'out'];
const folded = (html, width) => html.replace(new RegExp(`.{${width}}`, 'g'), '$&\r\n ');
const renamed = (path) => altered(page, ({ index }) => (index.files[2].path = path));

describe.concurrent('inspect', () => {
  test('lists and verifies', async () => {
    const cwd = holding(page);
    const { code, stdout } = await run(['inspect', 's.html'], { cwd });
    expect(code).toBe(0);
    expect(stdout).toMatch(/Title: +project[^]*bin\/run\.sh\n.*logo\.png {2}\(binary\)[^]*is whole: 3 files/);
    expect(JSON.parse((await run(['inspect', 's.html', '--json'], { cwd })).stdout)).toMatchObject({
      ...{ format: 'page', formatVersion: 1, bytes: Buffer.byteLength(page) },
      files: [
        { path: 'README.md' },
        { path: 'bin/run.sh', bytes: 10, language: 'bash', executable: !IS_WINDOWS },
        { view: 'binary' },
      ],
    });
  });

  test.for([
    ['a foreign page', '<!doctype html><p>Mine', 'is not an embedacode snapshot'],
    ['a page that is cut short', page.slice(0, -200), 'is damaged: it is cut short'],
    ['an embed that is cut short', embed.slice(0, -200), 'is damaged: it is cut short'],
    ['a changed byte', page.replace('base64,UEsDBBQ', 'base64,UEsDBBR'), 'do not match their checksum'],
    ['a wrong size', altered(page, ({ index }) => index.files[2].bytes++), 'logo.png has another size'],
    ['a title that is no text', altered(page, ({ index }) => (index.title = 3)), 'its index is not valid'],
    ['a newer page', page.replace('format" content="1"', 'format" content="2"'), /has format 2.*\nUpgrade/],
    ['a newer embed', embed.replace('format 1', 'format 12'), /has format 12.*\nUpgrade/],
  ])('refuses %s', async ([, html, expected]) => {
    expect(await refusal(holding(html), ['inspect', 's.html'])).toMatch(expected);
  });
});

describe.concurrent('extract', () => {
  test.for([
    ['a page', page],
    ['a static page', still],
    [
      'an embed in a host page',
      `<h1>Post</h1><a href="data:application/zip;base64,AAAA">Mine</a>\n${embed}<p>End`,
    ],
    ['a page with CRLF', page.replaceAll('\n', '\r\n')],
    ['a page folded by mail', folded(page, 998)],
    ['a page folded inside every marker', folded(page, 17)],
    ['an embed folded inside every marker', folded(embed, 11)],
    ['a page that PowerShell saved as UTF-16', utf16(`\ufeff${page}`)],
  ])('restores %s', async ([, html]) => {
    const cwd = holding(html);
    expect(await run(EXTRACT, { cwd })).toMatchObject({
      code: 0,
      stdout: '',
      stderr: expect.stringMatching(/^Extracted 3 files/),
    });
    expect(contentsOf(join(cwd, 'out'))).toEqual(contentsOf(source));
  });

  test('overwrites nothing without --force, and writes nothing then', async () => {
    const cwd = holding(page, { 'out/logo.png': 'mine' });
    expect(await refusal(cwd, EXTRACT)).toMatch(/already holds logo\.png[^]*--force/);
    expect(contentsOf(join(cwd, 'out'))).toEqual({ 'logo.png': { bytes: 'mine', isExecutable: false } });
  });

  test('--force replaces links, and does not write through them', async () => {
    const cwd = holding(page, named('soft', 'hard'));
    mkdirSync(join(cwd, 'out'));
    symlinkSync('../soft', join(cwd, 'out/README.md'));
    linkSync(join(cwd, 'hard'), join(cwd, 'out/logo.png'));
    expect((await run([...EXTRACT, '--force'], { cwd })).code).toBe(0);
    expect(contentsOf(join(cwd, 'out'))).toEqual(contentsOf(source));
    for (const name of ['soft', 'hard']) expect(readFileSync(join(cwd, name), 'utf8')).toBe(`${name}\n`);
  });

  test('refuses a folder that is a link, even with --force', async () => {
    const [cwd, elsewhere] = [holding(page, named('out/keep')), makeFolder()];
    symlinkSync(elsewhere, join(cwd, 'out/bin'));
    expect(await refusal(cwd, [...EXTRACT, '--force'])).toContain('is a link');
    expect([readdirSync(elsewhere), readdirSync(join(cwd, 'out')).sort()]).toEqual([[], ['bin', 'keep']]);
  });

  test.for([
    ['out/bin', 'is a file where a folder must go'],
    ['out/logo.png/a', 'is a folder where a file must go'],
    ['out', 'Cannot write out'],
  ])('refuses to replace the file %s', async ([path, expected]) => {
    expect(await refusal(holding(page, named(path)), [...EXTRACT, '--force'])).toContain(expected);
  });

  test.for([
    ['a name that climbs out', renamed('../escaped'), 'leads out of the folder'],
    ['an absolute name', renamed(join(makeFolder(), 'escaped')), 'leads out of the folder'],
    ['a git hook', renamed('.git/hooks/pre-commit'), 'version-control folder'],
    ['a file named as a folder', renamed('bin'), 'is the same name as another'],
    ['a name that is too long', renamed(`new/${'n'.repeat(300)}`), 'is no valid name'],
    [
      'a size past the limit',
      altered(page, ({ index }) => (index.files[2].bytes = 2 ** 30)),
      'past the limit',
    ],
    [
      'a last file larger than stated',
      altered(page, ({ index }) => (index.files[2].bytes = 1)),
      'is damaged',
    ],
  ])('writes nothing for %s', async ([, html, expected]) => {
    const cwd = holding(html);
    expect(await refusal(cwd, EXTRACT)).toContain(expected);
    expect(readdirSync(cwd)).toEqual(['s.html']);
  });

  test('refuses a stage that is not there, and - as the folder', async () => {
    expect(await refusal(holding(page), [...EXTRACT, '--stage', '2'])).toContain('There is no stage 2');
    expect(await refusal(holding(page), ['extract', 's.html', '-o', '-'], { code: 2 })).toContain(
      'No folder',
    );
  });
});

describe.concurrent('--check', () => {
  const CHECK = ['snapshot', '-o', 'out.html', '--check'];
  async function built() {
    const cwd = makeFolder(named('a.js', 'b.js', 'c.sh'));
    await run(CHECK.slice(0, -1), { cwd });
    return cwd;
  }

  test('passes on a current snapshot, also with its line ends changed', async () => {
    const cwd = await built();
    writeFiles(cwd, { 'out.html': readFileSync(join(cwd, 'out.html'), 'utf8').replaceAll('\n', '\r\n') });
    expect(await run(CHECK, { cwd })).toEqual({ code: 0, stdout: '', stderr: 'out.html is up to date.\n' });
  });

  test('names the files that differ, and writes nothing', async () => {
    const cwd = writeFiles(await built(), { 'a.js': 'other', 'new.js': '' });
    rmSync(join(cwd, 'b.js'));
    if (IS_WINDOWS) writeFiles(cwd, { 'c.sh': 'other' });
    else chmodSync(join(cwd, 'c.sh'), 0o755);
    const before = statSync(join(cwd, 'out.html')).ino;
    expect(await refusal(cwd, CHECK)).toContain(
      'is stale.\n  changed: a.js\n  changed: c.sh\n  added: new.js\n  removed: b.js\nRun',
    );
    expect(statSync(join(cwd, 'out.html')).ino).toBe(before);
  });

  test('notices other options', async () => {
    const { code, stdout } = await run([...CHECK, '--title', 'Other', '--json'], { cwd: await built() });
    expect(code).toBe(1);
    expect(JSON.parse(stdout).check).toEqual({
      status: 'stale',
      added: [],
      changed: [],
      removed: [],
      optionsChanged: true,
    });
  });

  test('fails when the output is missing', async () => {
    const cwd = makeFolder(named('a.js'));
    expect(await refusal(cwd, CHECK)).toContain('out.html is missing');
    expect(existsSync(join(cwd, 'out.html'))).toBe(false);
  });
});
