import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fromJSONSchema } from 'zod';
import { indexOf } from '../restore/payloads.js';
import { joined, named, plan, refusal, utf16 } from '../select/support.js';
import { build, commit, makeFolder, ROOT, writeFiles, zipOf } from '../support/cli.js';

const FILES = {
  ...named('README.md', 'src/app.ts', 'src/app.test.ts', 'src/site.conf', 'dist/out.js'),
  '.gitignore': 'dist\n',
};
const json = (value) =>
  typeof value === 'object' && !Buffer.isBuffer(value) ? JSON.stringify(value, undefined, 2) : value;
const project = (manifest, files) => makeFolder({ ...FILES, 'embedacode.json': json(manifest), ...files });
const NAMED = ['-m', 'embedacode.json'];

const FULL = {
  title: 'Übung 3',
  description: 'About **this**',
  include: ['src/**'],
  exclude: ['**/*.test.ts'],
  files: [
    { path: 'NOTES', content: '# Notes\n', language: 'markdown' },
    { path: 'src/app.ts', description: 'The start' },
    'README.md',
  ],
  defaultFile: 'src/app.ts',
  wordWrap: false,
  theme: 'dark',
  palette: 'paper',
  locale: 'en-GB',
  languages: { '*.conf': 'nginx' },
  caps: { maxLines: 20_000, maxFiles: 9 },
  remoteCacheMaxEntries: 5,
};

describe.concurrent('keys', () => {
  test('each reaches the snapshot', async () => {
    const { report, output } = await build(project(FULL));
    expect(report.warnings).toEqual([]);
    expect(report.files.map(({ path, language }) => `${path} ${language}`)).toEqual([
      'NOTES markdown',
      'README.md markdown',
      'src/app.ts typescript',
      'src/site.conf nginx',
    ]);
    const index = indexOf(output);
    expect(index).toMatchObject({
      ...{ title: 'Übung 3', wordWrap: false, theme: 'dark', locale: { tag: 'en-GB' } },
      palette: JSON.parse(readFileSync(join(ROOT, 'templates/palettes/paper.json'))),
      caps: { maxLines: 20_000, maxFiles: 9, maxBytes: 450_000, maxHighlightChars: 200_000 },
      start: { file: 'src/app.ts' },
      tabs: ['NOTES', 'src/app.ts', 'README.md'],
    });
    expect(JSON.stringify(index.description)).toMatch(/About .*strong.*this/);
    expect(String((await zipOf(output)).NOTES)).toBe('# Notes\n');
  });

  test('flags win; --include replaces and --exclude adds', async () => {
    const flags =
      '--title T --theme light --no-caps --max-bytes 7 --default-file NOTES --include *.ts --exclude README.md';
    const { paths, output } = await build(project(FULL), flags.split(' '));
    expect(paths).toEqual(['NOTES', 'src/app.ts']);
    const { title, theme, caps, start } = indexOf(output);
    expect([title, theme, caps, start.file]).toEqual(['T', 'light', { maxBytes: 7 }, 'NOTES']);
  });

  test('a BOM, CRLF, UTF-16, comments and trailing commas change nothing', async () => {
    const text = `// Lesson\n${json(FULL).replace(/\n}$/, ', /* end */\n}')}`.replaceAll('\n', '\r\n');
    const forms = [FULL, `\ufeff${text}`, utf16(`\ufeff${text}`)];
    const builds = await Promise.all(forms.map((form) => build(project(form))));
    expect(new Set(builds.map(({ report }) => report.sha256)).size).toBe(1);
  });

  test.for([
    ['files alone is the whole set', { files: ['src/app.ts'] }, ['src/app.ts']],
    ['a listed folder takes what is under it', { files: ['src'], exclude: ['*.ts'] }, ['src/site.conf']],
    ['files win over exclude', { files: ['src/app.ts'], exclude: ['src'] }, ['src/app.ts']],
    ['files win over ignore rules', { files: ['dist/out.js'] }, ['dist/out.js']],
  ])('%s', async ([, manifest, expected]) => {
    expect((await plan(project(manifest), NAMED)).paths).toEqual(expected);
  });

  test('content wins over the file on disk, and a URL with a newline stays text', async () => {
    const content = 'https://example.invalid/a\n';
    const { output } = await build(project({ files: [{ path: 'README.md', content }] }));
    expect(await zipOf(output)).toEqual({ 'README.md': Buffer.from(content) });
  });

  test('with no source, the source is the manifest’s folder', async () => {
    const manifest = join(project({ files: ['README.md'] }), 'embedacode.json');
    expect(await plan(makeFolder(), ['-m', manifest])).toMatchObject({ paths: ['README.md'] });
  });

  test('unknown and repeated keys are warnings with their place', async () => {
    const text = '{\n"titel": "x",\n"files": [{\n"path": "a", "path": "README.md",\n"descripton": "y" }] }';
    expect((await plan(project(text))).messages.split('\n').sort()).toEqual([
      'embedacode.json:2 (titel): unknown key "titel". Did you mean "title"?',
      'embedacode.json:4: "path" is given twice, and only the last counts.',
      'embedacode.json:5 (files[0].descripton): unknown key "descripton". Did you mean "description"?',
    ]);
  });
});

describe.concurrent('errors', () => {
  test.for([
    ['{\n"title": "a"\n"theme": "dark" }', 'embedacode.json:3:1: this is not valid JSON: comma expected'],
    ['{ “title”: “a” }', 'Replace the curly quotes'],
    ['[]', 'embedacode.json:1: expected an object, but found a list'],
    [{ theme: 'drak' }, /embedacode\.json:2 \(theme\): .* Did you mean "dark"\?/],
    [{ include: 'src' }, ':2 (include): expected a list, but found "src"'],
    [{ allowSecrets: [''] }, ':3 (allowSecrets[0]): expected a path or a glob'],
    [{ caps: { maxLines: 0 } }, ':3 (caps.maxLines): expected a whole number from 1'],
    [{ files: [{ pth: 'a' }] }, ':3 (files[0].path): "path" is missing. Is "pth" meant to be "path"?'],
    [
      { files: ['src/ap.ts'] },
      ':3 (files[0]): the source has no file "src/ap.ts". Did you mean "src/app.ts"?',
    ],
    [{ files: ['../outside'] }, '"../outside" is not a path inside the source'],
    [{ files: [{ path: '\ud800', content: '' }] }, 'is not a path inside the source'],
    [{ files: ['README.md', { path: 'README.md/a', content: '' }] }, 'would be both a file and a folder'],
    [{ files: [] }, 'Nothing to pack'],
    [{ defaultFile: 'readme.md' }, /:2 \(defaultFile\): .* Did you mean "README.md"\?/],
    [{ stages: [{ title: 'a' }] }, ':3 (stages[0]): a stage needs either "ref" or "folder"'],
    [{ stages: [{ folder: '..' }] }, ':4 (stages[0].folder): the source has no folder ".."'],
    [{ palette: '../colours.json' }, 'neither a built-in palette nor a file inside the source'],
  ])('%j', async ([manifest, expected]) => {
    expect(await refusal(project(manifest), ['snapshot'])).toMatch(expected);
  });
});

describe.concurrent('a manifest that was merely found', () => {
  test.for([
    [{ repoUrl: 'http://127.0.0.1:9/o/r.git' }, 'asks for a network request'],
    [{ files: [{ path: 'a', content: 'http://127.0.0.1:9/a' }] }, 'asks for a network request'],
    [{ allowSecrets: true }, 'allows secrets'],
    [{ files: ['dist/out.js'] }, 'packs the ignored dist/out.js'],
    [{ include: ['dist'] }, 'packs the ignored dist'],
    [{ stages: [{ folder: 'dist' }] }, 'packs the ignored dist'],
    [{ stages: [{ folder: '.git' }] }, 'packs .git'],
  ])('cannot say %j', async ([manifest, expected]) => {
    const said = await refusal(project(manifest, named('.git/config')), ['snapshot']);
    expect(said).toContain(expected);
    expect(said).toContain('--manifest embedacode.json');
  });

  test('cannot be a link out of the source', async () => {
    const folder = makeFolder(FILES);
    symlinkSync(join(project({}), 'embedacode.json'), join(folder, 'embedacode.json'));
    expect(await refusal(folder, ['snapshot'])).toContain('leads out of the source');
  });

  test('can list a tracked file that a rule matches', async () => {
    const folder = makeFolder();
    commit(folder, named('dist/out.js'));
    writeFiles(folder, { ...FILES, 'embedacode.json': json({ files: ['dist/out.js'] }) });
    expect((await plan(folder)).paths).toEqual(['dist/out.js']);
  });
});

describe.concurrent('a plain list', () => {
  const folder = makeFolder({ ...FILES, ...named('naïve "q".py', 'test/a.ts', '[id].ts') });
  const LIST = '# Lesson\r\nsrc/app.ts\r\n\r\nREADME.md\r\n';
  const BOTH = ['README.md', 'src/app.ts'];

  test.for([
    ['with CRLF and a BOM', `\ufeff${LIST}`, BOTH],
    ['as UTF-16', utf16(`\ufeff${LIST}`), BOTH],
    ['with Windows paths', '.\\src\\app.ts\n".\\test\\a.ts"\n', ['src/app.ts', 'test/a.ts']],
    ['with git’s quoting', '"na\\303\\257ve \\"q\\".py"\n', ['naïve "q".py']],
    ['with an absolute path', join(folder, 'README.md'), ['README.md']],
    ['with globs and !', 'src/*.ts\nsrc/site.conf\n[id].ts\n!*.test.ts\n!*.conf', ['[id].ts', 'src/app.ts']],
    ['with an ignored file', 'dist/out.js', ['dist/out.js']],
  ])('%s', async ([, input, expected]) => {
    expect(await plan(folder, ['-m', '-'], { input })).toMatchObject({ paths: expected, codes: [] });
  });

  test('with UTF-16 appended, all its lines count, with a warning', async () => {
    const input = joined('src/app.ts\n', utf16('README.md\r\n'));
    expect(await plan(folder, ['-m', '-'], { input })).toMatchObject({
      paths: BOTH,
      codes: ['uncertain-encoding'],
    });
  });

  test('in a file, its order is the order of the tabs', async () => {
    const { output } = await build(folder, ['-m', join(makeFolder({ 'list.txt': LIST }), 'list.txt')]);
    expect(indexOf(output).tabs).toEqual(['src/app.ts', 'README.md']);
  });

  test.for([
    ['README.md\nsrc/apq.ts', 'stdin:2: the source has no file "src/apq.ts". Did you mean "src/app.ts"?'],
    ['app.ts', 'Did you mean "src/app.ts"?'],
    ['# nothing\n', 'names no files'],
    ['src/app.test.ts\0src/site.conf\0', 'leave out git’s -z'],
  ])('%j is an error', async ([input, expected]) => {
    expect(await refusal(folder, ['snapshot', '-m', '-'], { input })).toContain(expected);
  });
});

describe.concurrent('palette and locale files', () => {
  const withFile = (name, value) => makeFolder({ ...named('a.js'), [name]: json(value) });

  test('they reach the snapshot', async () => {
    const cwd = withFile('p.json', { extends: 'ocean', light: { keyword: '#000' } });
    writeFiles(cwd, { 'nl.json': json({ files: 'Bestanden', fils: 'x' }) });
    const { output, report } = await build('.', ['--palette', 'p.json', '--locale', 'nl.json'], { cwd });
    const { palette, locale } = indexOf(output);
    expect([palette.light.keyword, locale]).toEqual([
      '#000',
      { tag: 'nl', messages: { files: 'Bestanden' } },
    ]);
    expect(report.warnings).toMatchObject([
      { message: 'nl.json:3 (fils): unknown message "fils". Did you mean "files"?' },
    ]);
  });

  test('poor contrast is a warning', async () => {
    const { codes, messages } = await plan(withFile('p.json', { light: { comment: '#ccc' } }), [
      '--palette',
      'p.json',
    ]);
    expect(codes).toEqual(['low-contrast']);
    expect(messages).toMatch(/light theme.*"comment" on "background" \(1\.6:1\)/);
  });

  test.for([
    ['--palette', { dark: { keyword: 'red;}' } }, 'x.json:3 (dark.keyword): expected a colour'],
    ['--palette', { extends: 'nope' }, 'x.json:2 (extends): expected one of default'],
    ['--locale', { files: 3 }, 'x.json:2 (files): expected a string'],
    ['--locale', { locale: 'not a tag' }, 'x.json:2 (locale): expected a language tag'],
  ])('%s with %j is an error', async ([flag, value, expected]) => {
    expect(await refusal(withFile('x.json', value), ['snapshot', flag, 'x.json'], { code: 2 })).toContain(
      expected,
    );
  });
});

describe('the JSON Schema', () => {
  const schema = JSON.parse(readFileSync(join(ROOT, 'dist/schema.json')));
  const accepts = (value) => fromJSONSchema(schema).safeParse(value).success;

  test('accepts a full manifest, and refuses wrong values and unknown keys', () => {
    expect(accepts(FULL)).toBe(true);
    for (const wrong of [{ theme: 'x' }, { titel: 'x' }, { files: [{}] }, { caps: { maxLines: 0 } }])
      expect(accepts(wrong), json(wrong)).toBe(false);
  });

  test('has no key that docs/manifest.md lacks', () => {
    const page = readFileSync(join(ROOT, 'docs/manifest.md'), 'utf8');
    const keys = [schema, schema.properties.files.items.anyOf[1]].flatMap(({ properties }) =>
      Object.keys(properties),
    );
    expect(keys.length).toBeGreaterThan(25);
    expect(keys.filter((key) => !page.includes(`\`${key}\``))).toEqual([]);
  });
});
