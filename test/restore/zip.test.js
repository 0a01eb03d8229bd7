import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inspect, snapshot } from '../../dist/index.js';
import { makeFolder } from '../support/cli.js';
import { altered } from './payloads.js';

const source = makeFolder({ 'a.txt': 'one', 'b.txt': 'two', 'empty.txt': '' });
const html = readFileSync((await snapshot({ source, output: `${source}.html` })).output, 'utf8');

const END_BYTES = 22;
const directoryOf = (zip) => zip.readUInt32LE(zip.length - END_BYTES + 16);

test.each([
  ['has no end record', (zip) => zip.fill(0, zip.length - END_BYTES), 'unzip tools cannot open its ZIP'],
  [
    'has no directory',
    (zip) => zip.fill(0, directoryOf(zip), directoryOf(zip) + 4),
    'unzip tools cannot open',
  ],
  ['names another file', (zip) => zip.write('c', zip.indexOf('b.txt')), 'its ZIP lacks b.txt'],
  ['cuts a file short', (zip) => zip.writeUInt32LE(2, directoryOf(zip) + 20), 'other bytes for a.txt'],
  ['states a wrong size', (zip) => zip.writeUInt32LE(9, directoryOf(zip) + 24), 'other bytes for a.txt'],
  ['states a wrong checksum', (zip) => zip.writeUInt32LE(9, directoryOf(zip) + 16), 'a wrong checksum'],
])('inspect refuses a snapshot whose ZIP %s', async (_, damage, expected) => {
  const folder = makeFolder({ 's.html': altered(html, ({ zip }) => damage(zip)) });
  await expect(inspect(join(folder, 's.html'))).rejects.toMatchObject({
    code: 'damaged-snapshot',
    message: expect.stringContaining(expected),
  });
});
