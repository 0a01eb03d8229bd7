import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Memo } from '../../src/core/base/memo.ts';
import { build } from '../../src/core/build.ts';
import { Dependencies } from '../../src/core/watch/dependencies.ts';
import { makeFolder, writeFiles } from '../support/cli.js';

test.each([
  ['an ignored file', 'x.tmp'],
  ['a file in an ignored folder', 'build/x'],
  ['the output', 'site/out.html'],
  ['the log', 'watch.log'],
])('a change to %s calls for no build', async (_, path) => {
  const folder = makeFolder({
    '.gitignore': '*.tmp\nbuild/\n',
    'build/x': '',
    'site/keep': '',
    'watch.log': '',
  });
  const dependencies = new Dependencies([statSync(join(folder, 'watch.log'))]);
  onTestFinished(() => dependencies.close());
  const changed = new Set();
  dependencies.on('change', (diskPath) => changed.add(diskPath));
  await build(
    { source: folder, output: join(folder, 'site', 'out.html') },
    { memo: new Memo(), dependencies },
  );

  writeFiles(folder, { [path]: 'changed' });
  // A folder's events come in order, so once these two are in, all earlier ones have been judged.
  writeFiles(folder, { 'last.js': '', 'site/last.js': '' });
  const expected = [join(folder, 'last.js'), join(folder, 'site', 'last.js')];
  await expect.poll(() => [...changed]).toEqual(expect.arrayContaining(expected));
  expect([...changed].sort()).toEqual(expected);
});
