import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { snapshot } from '../../dist/index.js';
import { cleanEnvironment, git, makeFolder, writeFiles } from '../support/cli.js';

/** Raise these to search further: `PROPERTY_RUNS=3000 PROPERTY_SEED=2 npx vitest run like-git`. */
const numRuns = Number(process.env.PROPERTY_RUNS ?? 60);
const seed = Number(process.env.PROPERTY_SEED ?? 1);

// prettier-ignore
const FOLDERS = ['a', 'b', 'ab', 'build', '[id]', 'a b', 'übung', '文', '#x', '!y', '(g)', 'a*', 'q?', 'e ', 'b\\c'];
// prettier-ignore
const FILES = ['a.js', 'b.js', 'C.JS', 'x', 'ax', 'é', 'é.js', '1.log', '#h', '!n', 's ', ' l', '[a]', '*', '...', 'k\\', '-', '$^+'];
// No `a**`: git 2.39 lets it cross a slash, against its own manual.
// prettier-ignore
const GLOBS = [
  '*', '*', '**', '**', '***', '?', '??', '*.js', '*.log', 'a*', '*b', '[a]b**', '**b', '?.js', '[ab]', '[!a]', '[^a]*', '[a-c].js',
  '[[:digit:]]*', '[[:upper:]]*', '[]a]', '[a-]', '[z-a]', '[é]*', '[', 'a[', '\\[id\\]', '\\#h', '\\!n', 's\\ ', 'e\\ ',
  '\\*', 'a\\*', 'q\\?', 'k\\\\', 'b\\\\c', '\\a', '\\x', '{a,b}', '.', '',
];

const one = (items) => fc.constantFrom(...items);
const folder = fc.array(fc.oneof(one(FOLDERS.slice(0, 3)), one(FOLDERS)), { maxLength: 3 });
const segment = fc.oneof(one(FOLDERS.slice(0, 3)), one([...FOLDERS, ...FILES]), one(GLOBS), one(GLOBS));
const rule = fc
  .tuple(
    one(['', '', '!']),
    one(['', '', '', '/']),
    fc.oneof(fc.tuple(segment), fc.array(segment, { minLength: 1, maxLength: 3 })),
    one(['', '', '', '', '/', ' ', '/  ', '\r', '\t']),
  )
  .map(([negation, anchor, segments, end]) => negation + anchor + segments.join('/') + end);
const rules = fc.array(rule, { maxLength: 5 }).map((lines) => `${lines.join('\n')}\n`);
const project = fc.record({
  files: fc.array(
    fc.tuple(folder, one(FILES)).map(([names, name]) => [...names, name].join('/')),
    { minLength: 12, maxLength: 30 },
  ),
  rootRules: rules,
  innerRules: fc.array(fc.tuple(fc.nat(), fc.nat(), rules), { maxLength: 4 }),
  excludes: fc.option(rules),
  trackedEvery: one([0, 0, 3, 7]),
  source: fc.option(fc.nat(), { freq: 2 }),
});

const emptyRepository = makeFolder();
git(emptyRepository, 'init', '-q', '--template=');
const noPrograms = makeFolder();
afterEach(() => vi.unstubAllEnvs());

async function packed(source, environment) {
  for (const [name, value] of Object.entries(cleanEnvironment(environment))) vi.stubEnv(name, value);
  vi.stubEnv('XDG_CONFIG_HOME', undefined);
  try {
    const { files } = await snapshot({ source, output: '-', dryRun: true, allowSecrets: true });
    return files.map(({ path }) => path).sort();
  } catch (error) {
    if (error.code === 'empty-selection') return [];
    throw error;
  } finally {
    vi.unstubAllEnvs();
  }
}

/** A folder that git ignores is packed when asked for by name, which git has no word for. */
function isIgnored(root, path) {
  try {
    const options = { cwd: root, env: cleanEnvironment(), input: `./${path}\0` };
    return Boolean(execFileSync('git', ['check-ignore', '--no-index', '-z', '--stdin'], options));
  } catch {
    return false;
  }
}

test('the default set is what git lists', { timeout: 1_000 * numRuns + 60_000 }, async () => {
  const property = fc.asyncProperty(project, async ({ files, rootRules, innerRules, excludes, ...rest }) => {
    const folderAt = (file, depth) => {
      const names = files[file % files.length].split('/').slice(0, -1);
      return names.slice(0, 1 + (depth % 3)).join('/') || '.';
    };
    const root = makeFolder({
      ...Object.fromEntries(files.map((path) => [path, 'x\n'])),
      '.gitignore': rootRules,
    });
    for (const [file, depth, text] of innerRules)
      writeFileSync(join(root, folderAt(file, depth), '.gitignore'), text);
    cpSync(join(emptyRepository, '.git'), join(root, '.git'), { recursive: true });
    mkdirSync(join(root, '.git/info'), { recursive: true });
    writeFiles(root, { '.git/info/exclude': excludes ?? '' });
    const tracked = rest.trackedEvery ? files.filter((_, at) => at % rest.trackedEvery === 0) : [];
    if (tracked.length > 0) git(root, '--literal-pathspecs', 'add', '-f', '--', ...tracked);

    const inner = rest.source === null ? '.' : folderAt(rest.source, rest.source >> 4);
    const source = inner === '.' || isIgnored(root, inner) ? root : join(root, inner);
    const listed = git(source, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
    const expected = listed.split('\0').filter(Boolean).sort();

    expect(await packed(source)).toEqual(expected);
    if (tracked.length === 0) expect(await packed(source, { PATH: noPrograms })).toEqual(expected);
    rmSync(join(root, '.git'), { recursive: true });
    if (tracked.length === 0 && !excludes && source === root) expect(await packed(root)).toEqual(expected);
  });
  await fc.assert(property, { seed, numRuns, endOnFailure: true });
});
