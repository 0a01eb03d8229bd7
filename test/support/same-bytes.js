import { createHash } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder, ROOT } from './cli.js';

/** Many languages, documents, encodings and line ends, with enough code that worker threads get a share. */
export function makeVariedProject() {
  const module = (number) =>
    Array.from({ length: 300 }, (_, line) => `export const v${line} = f(${number}, 'text');\n`).join('');
  const folder = makeFolder({
    ...Object.fromEntries(Array.from({ length: 60 }, (_, number) => [`src/m${number}.ts`, module(number)])),
    'README.md': '# Tides :wave:\n\nSee [a module](src/m1.ts), and $a^2$.\n\n```js\nlet a;\n```\n',
    'data/ports.csv': 'name,depth\r\nKiel,9\r\n',
    'Übung/größe.py': 'def größe():\r\n    return größe()\r\n',
    'utf-16.txt': Buffer.from('\ufeffwide\r\n', 'utf16le'),
    // "こんにちは、世界。" in Shift-JIS.
    'hello.txt': Buffer.from('82b182f182c982bf82cd814190a28a4581420a'.repeat(4), 'hex'),
    'binary.bin': Buffer.from([0, 1, 2, 255]),
    'src/.gitignore': '/out/\n',
    'src/out/ignored.js': '',
  });
  cpSync(join(ROOT, 'fixtures', 'languages'), join(folder, 'languages'), { recursive: true });
  return folder;
}

/** The environment in which this Node, and one with that `process.versions.zlib`, must write the same bytes. */
export function comparableWith(zlibVersion) {
  if (zlibVersion === process.versions.zlib) return {};
  return { NODE_OPTIONS: `--import=${new URL('no-compression.js', import.meta.url)}` };
}

export const hashOf = (path) => createHash('sha256').update(readFileSync(path)).digest('hex');
