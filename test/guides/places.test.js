import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { build, commit, makeFolder, run, writeFiles } from '../support/cli.js';
import { APP, buildCourse, chaptersOf, readerAt, ROUTES } from './course.js';

const withManifest = (manifest, args = []) =>
  build(
    makeFolder({ ...APP, 'embedacode.json': JSON.stringify({ include: ['app/**'], ...manifest }) }),
    args,
  );

const viewOf = async (output, path) => {
  const reader = await readerAt(output);
  return (await reader.file(reader.index.files.find((entry) => entry.path === path))).view;
};

describe.each([[[]], [['--no-symbols']]])('with %j', (args) => {
  test('a step takes every kind of place', async () => {
    const places = [
      ['app/routes.py', 'login', [4, 10]],
      ['app/routes.py', 'L5-', [5, 17]],
      ['app/routes.py', 'farewell', [15, 15]],
      ['app/routes.py', 'login:~:text=if not user,return', [7, 8]],
      ['app/models.py', 'Admin.check_password', [10, 11]],
      ['app/deploy.yaml', 'spec.containers', [3, 4]],
    ];
    const { output } = await withManifest({ tour: places.map(([file, at]) => ({ file, at })) }, [
      ...args,
      '--strict',
    ]);
    const { steps } = (await readerAt(output)).index.tours[0];
    expect(steps.map(({ lines }) => lines)).toEqual(places.map(([, , lines]) => lines));
  });
});

test('a lost or ambiguous place is reported with its line and candidates, and points at the file alone', async () => {
  const tour = [{ at: 'app/routes.py#logn' }, { file: 'app/models.py', at: 'check_password' }];
  const { output, report } = await withManifest({ tour });
  expect(report.warnings.map(({ code }) => code)).toEqual(['bad-place', 'bad-place']);
  expect(report.warnings[0].message).toMatch(/embedacode\.json:1 .*Did you mean "login"/);
  expect(report.warnings[1].message).toMatch(/User\.check_password.*Admin\.check_password/);
  const { steps } = (await readerAt(output)).index.tours[0];
  expect(steps.map(({ file, lines }) => [file, lines])).toEqual([
    ['app/routes.py', undefined],
    ['app/models.py', undefined],
  ]);
  await expect(withManifest({ tour }, ['--strict'])).rejects.toThrow('--strict allows no warnings');
});

test('an excerpt, a mark and a note take places, and a lost note joins the description', async () => {
  const notes = [
    { at: 'gone', text: 'Lost.' },
    { at: 'logout', text: 'Leaves.' },
  ];
  const files = [{ path: 'app/routes.py', at: 'login', marks: 'ins={farewell} {1}', notes }];
  const view = await viewOf((await withManifest({ files })).output, 'app/routes.py');
  expect(view.folds).toEqual([
    [1, 3],
    [11, 17],
  ]);
  expect(view.marks).toEqual([
    { kind: 'highlight', lines: [1, 1] },
    { kind: 'ins', lines: [15, 15] },
  ]);
  expect(view.notes.map(({ lines }) => lines)).toEqual([[13, 17]]);
  expect(JSON.stringify(view.description)).toContain('Lost.');
});

test('the source, the default file and show take places', async () => {
  const folder = makeFolder(APP);
  const excerpt = await build(join(folder, 'app', 'routes.py#login'));
  expect((await viewOf(excerpt.output, 'routes.py')).folds).toEqual([
    [1, 3],
    [11, 17],
  ]);
  const { output } = await build(folder, ['--default-file', 'app/routes.py#logout', '--no-symbols']);
  expect((await readerAt(output)).index.start).toMatchObject({ file: 'app/routes.py', lines: [13, 17] });
  expect((await run(['show', output, 'app/routes.py#farewell'])).stdout).toBe('    print("bye")\n');
  expect(await run(['show', output, 'app/routes.py#logn'])).toMatchObject({ code: 1, stdout: '' });
});

test('show and extract take a stage by its title', async () => {
  const folder = makeFolder({ 'a/x.txt': 'first\n', 'b/x.txt': 'second\n' });
  const { output } = await build(folder, ['--stage', 'Start=./a', '--stage', 'Solution=./b']);
  expect((await run(['show', output, 'x.txt', '--stage', 'Start'])).stdout).toBe('first\n');
  expect((await run(['extract', output, '-o', makeFolder(), '--stage', 'Solutoin'])).stderr).toContain(
    'Did you mean "Solution"',
  );
});

test('lines that are pinned to a ref follow the code, unless they have changed', async () => {
  const steps = [5, 9].map((line) => ({ file: 'app/routes.py', line, description: '' }));
  const folder = makeFolder({ ...APP, '.tours/a.tour': JSON.stringify({ title: 'A', ref: 'v1', steps }) });
  commit(
    folder,
    { 'guide.md': '---\nref: v1\n---\n[a](app/routes.py#L13-L15) [b](app/routes.py#L9)\n' },
    'v1',
  );
  writeFiles(folder, { 'app/routes.py': `# one\n# two\n${ROUTES.replace('/home', '/start')}` });
  const { output, report } = await build(folder, ['--guide', 'guide.md'], { cwd: folder });
  expect((await readerAt(output)).index.tours[0].steps.map(({ lines }) => lines)).toEqual([
    [7, 7],
    undefined,
  ]);
  expect((await chaptersOf(output))[0].pointers.map(({ lines }) => lines)).toEqual([[15, 17], undefined]);
  expect(report.warnings.map(({ code }) => code)).toEqual(['bad-place', 'bad-place']);
});

test('what may be a slip in older prose is a notice, so --strict passes', async () => {
  const manifest = {
    description: '[gone](nowhere.py) and [the view](app/routes.py#login)',
    tour: [{ file: 'app/routes.py', pattern: 'User', description: '![plot](plot.png)' }],
  };
  const { output, report } = await withManifest(manifest, ['--strict']);
  expect(report.notices.map(({ code }) => code).sort()).toEqual([
    'broken-link',
    'broken-link',
    'several-matches',
  ]);
  expect(JSON.stringify((await readerAt(output)).index.description)).toContain('"lines":[4,10]');
});

test('a file that is listed only for its note gets a notice of the files that this drops', async () => {
  const files = [{ path: 'app/routes.py', notes: [{ lines: 1, text: 'Hello' }] }];
  const { report } = await withManifest({ include: undefined, files });
  expect(report.notices).toMatchObject([{ code: 'only-listed' }]);
});

test('a bracketed name links to its one definition', async () => {
  const text =
    '[`User.check_password`], [`routes.login`], [`check_password`], [`Usr`], items[`i`], \\[`x`\\]\n';
  const { output, messages } = await buildCourse({ 'lessons/a.md': `# A\n\n${text}` });
  expect((await chaptersOf(output))[0].pointers).toEqual([
    { file: 'models.py', lines: [5, 6], stage: 0 },
    { file: 'routes.py', lines: [4, 10], stage: 0 },
  ]);
  expect(messages).toEqual([
    expect.stringMatching(/^lessons\/a\.md:3: "check_password" is ambiguous/),
    expect.stringMatching(/^lessons\/a\.md:3: .*Did you mean "User"/),
  ]);
});

describe('show', () => {
  const FILES = {
    'a.rs':
      'impl A for P {\n    fn fmt() {}\n}\nimpl B for P {\n    fn fmt() {}\n}\nfn main() { // ANCHOR: tail\n    go();\n}\n',
    'a.py': 'if x:\n    def f(): pass\nelse:\n    def f(): pass\n# region my setup\ny = 1\n# endregion\n',
    'A.java': 'class A {\n  void run() {}\n  void other() {}\n  void run(int a) {}\n}\n',
    'c.js':
      'class C {\n  get v() {}\n  mid() {}\n  set v(x) {}\n}\n// region of interest\n// #region r\nz;\n// #endregion\n',
    't.jinja': '{# #region j #}\nbody\n{# #endregion #}\n',
    'k.toml': '[project]\nname = 1\ndep.v = 2\ndep.w = 3\n[tool.a]\nb = { c = 4 }\n',
  };
  let output;
  beforeAll(async () => ({ output } = await build(makeFolder(FILES))));

  test.for([
    ['A.java#run', '  void run() {}\n  void run(int a) {}\n'],
    ['c.js#v', '  get v() {}\n  set v(x) {}\n'],
    ['c.js#r', 'z;\n'],
    ['a.rs#tail', '    go();\n}\n'],
    ['a.py#my setup', 'y = 1\n'],
    ['t.jinja#j', 'body\n'],
    ['k.toml#project.dep', 'dep.v = 2\ndep.w = 3\n'],
    ['k.toml#tool.a.b.c', 'b = { c = 4 }\n'],
  ])('%s', async ([place, text]) => expect((await run(['show', output, place])).stdout).toBe(text));

  test.for(['a.rs#fmt', 'a.py#f'])('%s is ambiguous, and no range', async (place) => {
    expect((await run(['show', output, place])).stderr).toContain('ambiguous');
  });
});
