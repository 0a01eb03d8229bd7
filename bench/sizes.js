import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { lesson } from './inputs.js';
import { installed } from './installed.js';
import { ours, outputOf, row, runProcess } from './measure.js';
import { assembleViewer } from './symbols/reader.js';

export function benchSizes() {
  runProcess(ours(join(lesson(), 'src', 'compose.ts'), 'one-file'));
  row('A snapshot of one code file', 'KB', statSync(outputOf('one-file')).size, 115_000, 1);
  runProcess(ours(lesson(), 'lesson'));
  sizeRow('Lesson: size', 'KB', 'lesson');
  const added = (base, ...features) => viewerBytes([...base, ...features]) - viewerBytes(base);
  row('The viewer’s code for guides', 'KB', added(['prose'], 'guide', 'reading'), 20_000, 1);
  row('The viewer’s code for notes', 'KB', added([], 'notes'), 6_000, 1);
  row('Installed size on disk, with dependencies', 'MB', bytesOnDisk(installed()), 50_000_000, 1);
}

export function sizeRow(what, unit, name) {
  const page = readFileSync(outputOf(name), 'latin1');
  const [zip] = /(?<=application\/zip;base64,)[^"]*/.exec(page);
  row(`${what}, against 1.25 × base64 ZIP + 115 KB`, unit, page.length, 1.25 * zip.length + 115_000, 1);
  return zip.length;
}

/** As a page stores it. */
function viewerBytes(features) {
  const kit = JSON.parse(readFileSync(join(installed(), 'embedacode/dist/viewer-kit.json'), 'utf8'));
  return deflateSync(assembleViewer(kit, { features }).script).toString('base64').length;
}

/** As `du` counts: a small file takes a whole block. */
function bytesOnDisk(folder) {
  const stats = readdirSync(folder, { recursive: true }).map((path) => statSync(join(folder, path)));
  return stats.reduce((sum, { size, blocks }) => sum + Math.max(size, 512 * blocks), 0);
}
