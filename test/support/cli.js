import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import JSZip from 'jszip';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'bin', 'embedacode.js');

/** Windows has no pipes on disk, executable bit or `sh`, and forbids many names. */
export const IS_WINDOWS = process.platform === 'win32';

export const SCRATCH = realpathSync(mkdtempSync(join(tmpdir(), 'embedacode-test-')));
afterAll(() => rmSync(SCRATCH, { recursive: true, force: true, maxRetries: 3 }));

/** A new folder that holds `files`, given as contents by path. It is removed after the test file. */
export function makeFolder(files = {}, name = 'project') {
  const folder = join(mkdtempSync(join(SCRATCH, 'case-')), name);
  mkdirSync(folder);
  return writeFiles(folder, files);
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

const home = makeFolder({}, 'home');

/** No token, proxy, git config or cache of the machine reaches a test. */
export function cleanEnvironment(extra = {}) {
  const { PATH, SystemRoot, TEMP } = process.env;
  return {
    ...{ PATH, SystemRoot, TEMP, HOME: home, USERPROFILE: home, GIT_CONFIG_NOSYSTEM: '1' },
    EMBEDACODE_CACHE_DIR: join(home, 'cache'),
    ...extra,
  };
}

/** Runs the built command. */
export function run(args, { cwd = home, env, input, node = process.execPath } = {}) {
  return new Promise((resolve) => {
    const options = { cwd, env: cleanEnvironment(env), maxBuffer: 2 ** 28 };
    const child = execFile(node, [BIN, ...args], options, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
    child.stdin.on('error', () => {}).end(input);
  });
}

/** Runs `snapshot --json` into a new file, and fails unless that works. */
export async function build(source, args = [], options = {}) {
  const output = join(makeFolder(), 'out.html');
  const result = await run(
    ['snapshot', ...(source ? [source] : []), '-o', output, '--json', ...args],
    options,
  );
  if (result.code !== 0) throw new Error(`snapshot exited with ${result.code}:\n${result.stderr}`);
  const report = JSON.parse(result.stdout);
  return { ...result, output, report, paths: report.files.map((file) => file.path) };
}

/** The files of a ZIP by path, read by a library that shares no code with our writer. */
export async function unzip(bytes) {
  const zip = await JSZip.loadAsync(bytes, { checkCRC32: true });
  const entries = Object.values(zip.files).map(async (file) => [file.name, await file.async('nodebuffer')]);
  return Object.fromEntries(await Promise.all(entries));
}

export function zipBytesOf(snapshotPath) {
  const [, base64] = /href="data:application\/zip;base64,([^"]*)"/.exec(readFileSync(snapshotPath, 'latin1'));
  return Buffer.from(base64, 'base64');
}

export const zipOf = (snapshotPath) => unzip(zipBytesOf(snapshotPath));

export function git(folder, ...args) {
  const identity = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'init.defaultBranch=main',
  ];
  const options = { cwd: folder, env: cleanEnvironment(), encoding: 'utf8', stdio: 'pipe' };
  return execFileSync('git', [...identity, ...args], options).replace(/\n$/, '');
}

/** Writes `files` into a folder, commits all that it holds, and returns the commit. */
export function commit(folder, files = {}, tag = undefined) {
  writeFiles(folder, files);
  git(folder, 'init', '-q');
  git(folder, 'add', '-A');
  git(folder, 'commit', '-q', '--allow-empty', '-m', tag ?? 'Change');
  if (tag) git(folder, 'tag', tag);
  return git(folder, 'rev-parse', 'HEAD');
}
