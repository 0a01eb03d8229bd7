import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import { ROOT } from './cli.js';

export const LESSON = join(ROOT, 'examples', 'lesson');

export const numbered = (count, lineOf = (number) => `const line${number} = ${number};`) =>
  Array.from({ length: count }, (_, index) => `${lineOf(index + 1)}\n`).join('');

/** A black PNG, two pixels high and up to 255 wide. */
export const pngOf = (width) =>
  Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    ...Object.entries({
      IHDR: [0, 0, 0, width, 0, 0, 0, 2, 8, 0, 0, 0, 0],
      IDAT: deflateSync(Buffer.alloc((width + 1) * 2)),
      IEND: [],
    }).map(([name, data]) => {
      const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(name), Buffer.from(data), Buffer.alloc(4)]);
      chunk.writeUInt32BE(data.length);
      chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
      return chunk;
    }),
  ]);
export const PNG = pngOf(3);

export const PROJECT = {
  'README.md': '# Tides\n\nStart at [the entry](src/main.ts).\n\n```js\nlet level = 2;\n```\n',
  'src/main.ts':
    "import { level } from './util/level.js';\n\nfunction main() {\n  if (level) {\n    console.log(level);\n  }\n}\n",
  'src/util/level.ts': 'export const level = 2; // Level of the sea\n',
  'src/util/part2.ts': 'export const two = 2;\n',
  'src/util/part10.ts': 'export const ten = 10;\n',
  'docs/guide.txt': 'Mind the levels.\n',
  'logo.png': PNG,
};

/** The files, with a manifest that describes some of them and still packs them all. */
export const withManifest = (files, manifest) => ({
  ...files,
  'embedacode.json': JSON.stringify({ include: ['**'], exclude: ['embedacode.json'], ...manifest }),
});
