import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build, commit, makeFolder, writeFiles } from '../support/cli.js';
import { pngOf } from '../support/samples.js';
import { linesOf } from './support.js';

export const OLD_APP = linesOf('app', 300);
/** Three hunks: line 10 is changed, lines 100 and 101 give way to one, and two lines follow line 250. */
export const NEW_APP = OLD_APP.replace("'app 10'", "'ten'")
  .replace(/const app100 .*\n.*\n/, 'const merged = 1;\n')
  .replace("'app 250';\n", "'app 250';\nconst more = app1;\nconst most = 2;\n");

/** A work tree that has each kind of change since the tag `v1`. */
export function makeReview() {
  const folder = makeFolder({}, 'shop');
  const moved = linesOf('moved', 40);
  const same = { 'README.md': '# Same\n' };
  commit(
    folder,
    { ...same, 'src/app.js': OLD_APP, 'src/old.js': moved, 'gone.txt': 'a\nb\n', 'logo.png': pngOf(2) },
    'v1',
  );
  for (const path of ['src/old.js', 'gone.txt']) rmSync(join(folder, path));
  return writeFiles(folder, {
    'src/app.js': NEW_APP,
    'src/new.js': moved.replace("'moved 20'", "'twenty'"),
    'logo.png': pngOf(5),
    'notes.txt': 'one\ntwo\nthree\n',
  });
}

export const buildReview = async (folder, ...args) => (await build(folder, ['--diff', 'v1', ...args])).output;
