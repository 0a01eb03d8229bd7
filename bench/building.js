import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { barrel, bytesIn, filesIn, lesson, library, tenLibraries, WORK } from './inputs.js';
import {
  alternate,
  inBench,
  MB,
  median,
  ours,
  outputOf,
  row,
  runProcess,
  timed,
  withPeakMemory,
} from './measure.js';
import { sizeRow } from './sizes.js';

const withoutSymbols = (folder, name) => [...ours(folder, `${name}-no-symbols`), '--no-symbols'];
export const plainWay = (folder, name) => [
  process.execPath,
  inBench('contenders/plain.js'),
  folder,
  outputOf(name),
];

export async function benchLesson() {
  const folder = lesson();
  const times = await alternate(21, {
    ours: timed(ours(folder, 'lesson')),
    plain: timed(plainWay(folder, 'lesson-plain')),
  });
  row('Lesson: build, against the plain way', 'ms', times.ours, times.plain, 2);
}

export async function benchLibrary() {
  const folder = library();
  const times = await alternate(7, {
    ours: timed(ours(folder, 'library')),
    bare: timed(withoutSymbols(folder, 'library')),
    plain: timed(plainWay(folder, 'library-plain')),
  });
  row('Build, against the plain way', 'ms', times.ours, times.plain, 1);
  row('The same, with `--no-symbols`', 'ms', times.bare, times.plain, 0.4);
  row('Rebuild under `--watch`, against a full build', 'ms', await rebuildTime(folder), times.ours, 0.15);
  memoryRow('Peak memory', folder, 'library');

  const { size } = statSync(outputOf('library'));
  const zip = sizeRow('File size', 'MB', 'library');
  const symbolBytes = size - statSync(outputOf('library-no-symbols')).size;
  row('Symbols, with their part of the viewer, against the base64 ZIP', 'KB', symbolBytes, zip, 0.1);
  row('File size, against the plain way', 'MB', size, statSync(outputOf('library-plain')).size, 0.1);
}

export async function benchScale() {
  // The cap on files would spare the larger input some of its work.
  const large = [...ours(tenLibraries(), 'ten-libraries'), '--max-files', '50000'];
  const times = await alternate(3, { large: timed(large), library: timed(ours(library(), 'library')) });
  row('Ten times the input: build, against the library', 'ms', times.large, times.library, 11);
  memoryRow('Ten times the input: peak memory', tenLibraries(), 'ten-libraries', '--max-files', '50000');
  const barrels = await alternate(5, {
    large: timed(ours(barrel(2_400), 'barrel')),
    small: timed(ours(barrel(240), 'barrel')),
  });
  row('2,400 modules and a barrel: build, against 240', 'ms', barrels.large, barrels.small, 7);
}

function memoryRow(what, folder, name, ...flags) {
  const peaks = [0, 1, 2].map(() => runProcess(withPeakMemory([...ours(folder, name), ...flags])).peakBytes);
  row(`${what}, against 200 MB + 5 × input`, 'MB', median(peaks), 200 * MB + 5 * bytesIn(folder), 1);
}

/** From saving a file to the message that the snapshot is written. Each round edits another file. */
async function rebuildTime(source) {
  const folder = join(WORK, 'watched');
  rmSync(folder, { recursive: true, force: true });
  cpSync(source, folder, { recursive: true });
  const paths = filesIn(folder);
  const [command, ...args] = [...ours(folder, 'watched'), '--watch'];
  const child = spawn(command, args);
  const said = async (word) => {
    const signal = AbortSignal.timeout(60_000);
    while (!String(await once(child.stderr, 'data', { signal })).includes(word));
  };
  try {
    await said('Watching');
    const edit = async (round) => {
      await setTimeout(400);
      const start = performance.now();
      appendFileSync(join(folder, paths[(round * 37) % paths.length]), `export const edit${round} = 1;\n`);
      await said('Rebuilt');
      return performance.now() - start;
    };
    return (await alternate(9, { edit })).edit;
  } finally {
    child.kill();
  }
}
