import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { extract } from 'tar';

/** Outside the checkout, so that no contender is inside a git repository. Downloads are kept between runs. */
export const WORK = join(tmpdir(), 'embedacode-bench');

export function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return paths.map((path) => path.replaceAll(sep, '/')).sort();
}

export const bytesIn = (folder) =>
  filesIn(folder).reduce((sum, path) => sum + statSync(join(folder, path)).size, 0);

export const lesson = () => prepared('lesson', (folder) => copy(folder, 'redux@5.0.1', /^(src\/|[^/]+$)/));

export const library = () =>
  prepared('library', (folder) =>
    cpSync(join(unpacked('effect@3.10.0'), 'src'), folder, { recursive: true }),
  );

/** Other packages, not ten copies: a copy would be highlighted and deflated only once. */
export const tenLibraries = () =>
  prepared('ten-libraries', (folder) => {
    const wanted = 10 * bytesIn(library());
    for (const [spec, pattern] of [
      ['effect@3.10.0', /^(src\/|dist\/(esm|cjs|dts)\/).*\.[jt]s$/],
      ['monaco-editor@0.52.0', /^esm\/.*\.(js|css)$/],
      ['aws-sdk@2.1691.0', /^clients\/.*\.d\.ts$/],
    ]) {
      copy(join(folder, spec), spec, pattern, wanted - bytesIn(folder));
    }
  });

/** Modules that each import two names from one barrel of `export *`. */
export const barrel = (count) =>
  prepared(`barrel-${count}`, (folder) => {
    const numbers = Array.from({ length: count }, (_, at) => at);
    write(join(folder, 'index.ts'), numbers.map((at) => `export * from './part${at}';\n`).join(''));
    for (const at of numbers) {
      const [one, other] = [1, 7].map((step) => `make${(at + step) % count}`);
      const body = `export function make${at}(size: number): number {\n  return ${one}(size) + ${other}(size);\n}\n`;
      write(join(folder, `part${at}.ts`), `import { ${one}, ${other} } from './index';\n\n${body}`);
    }
  });

/** 49,950 different files of 5,360 bytes: just under 50,000 files and 256 MB. */
export const nearLimits = () => prepared('near-limits', (folder) => writeSlices(folder, 49_950, 5_360));

/** Files of the library's usual size, enough of them for a snapshot of 50 MB. */
export const fiftyOfCode = () => prepared('fifty', (folder) => writeSlices(folder, 13_000, 16_000));

/** The first of those files alone. */
export const oneOfFifty = () => prepared('one-of-fifty', (folder) => writeSlices(folder, 1, 16_000));

/** That file, the library, and enough bytes that do not deflate, like images, for a snapshot of 50 MB. */
export const fiftyWithAssets = () =>
  prepared('fifty-with-assets', (folder) => {
    writeSlices(folder, 1, 16_000);
    cpSync(library(), join(folder, 'src'), { recursive: true });
    for (let at = 0; at < 76; at++) write(join(folder, 'static', `asset${at}.bin`), randomBytes(500_000));
  });

function writeSlices(folder, count, bytes) {
  const text = Buffer.from(libraryText().replace(/\P{ASCII}/gu, '?'));
  for (let at = 0; at < count; at++) {
    const start = (at * 5_351) % (text.length - bytes);
    write(join(folder, `part${at % 100}`, `file${at}.ts`), text.subarray(start, start + bytes));
  }
}

/** A repository of 500 files, and then 200 commits that each edit three of them. The tag `start` is before those. */
export const history = () =>
  prepared('history', (cwd) => {
    const lines = libraryText().split('\n');
    const files = Array.from({ length: 500 }, (_, at) => lines.slice(at * 200, at * 200 + 200));
    const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
    const commit = (message, positions) => [
      `commit refs/heads/main\ncommitter A <a@example.com> 1 +0000\n${data(message)}`,
      ...positions.map(
        (at) => `M 100644 inline src/part${at % 20}/file${at}.ts\n${data(files[at].join('\n'))}`,
      ),
    ];
    const stream = [...commit('Start', [...files.keys()]), 'reset refs/tags/start\nfrom refs/heads/main\n'];
    for (let step = 1; step <= 200; step++) {
      const positions = [0, 1, 2].map((nth) => (step * 37 + nth * 101) % files.length);
      for (const at of positions) files[at].splice(step % 190, 2, `export const step${step} = ${at};`);
      stream.push(...commit(`Step ${step}\n\nIt edits **three** files.`, positions));
    }
    execFileSync('git', ['init', '-q', '--initial-branch=main'], { cwd });
    execFileSync('git', ['fast-import', '--quiet'], { cwd, input: stream.join('') });
  });

function libraryText() {
  const folder = library();
  return filesIn(folder)
    .map((path) => readFileSync(join(folder, path), 'utf8'))
    .join('');
}

export function prepared(name, fill) {
  const folder = join(WORK, name);
  if (!existsSync(`${folder}.ready`)) {
    mkdirSync(folder, { recursive: true });
    fill(folder);
    writeFileSync(`${folder}.ready`, '');
  }
  return folder;
}

export function unpacked(spec) {
  return prepared(join('packages', spec), (cwd) => {
    const options = { cwd: WORK, encoding: 'utf8', shell: process.platform === 'win32' };
    const file = join(WORK, execFileSync('npm', ['pack', '--silent', spec], options).trim());
    extract({ file, cwd, strip: 1, sync: true });
  });
}

function copy(folder, spec, pattern, mostBytes = Infinity) {
  const from = unpacked(spec);
  for (const path of filesIn(from).filter((each) => pattern.test(each))) {
    const bytes = readFileSync(join(from, path));
    if (bytes.length > mostBytes) continue;
    mostBytes -= bytes.length;
    write(join(folder, path), bytes);
  }
}

export function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}
