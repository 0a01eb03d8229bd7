import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';

const read = (name) => readFileSync(join(ROOT, 'dist', name), 'latin1');

test('dist/live.js is at most 220,000 bytes gzipped', () => {
  expect(gzipSync(read('live.js')).length).toBeLessThanOrEqual(220_000);
});

test('it is ASCII, so a page in any encoding can load it', () => {
  for (const name of ['live.js', 'live/locale-ja.js', 'live/grammars-a.js', 'live/encodings.js'])
    expect(/[\x80-\xff]/.exec(read(name))?.index, name).toBeUndefined();
});

test('the viewer of snapshots carries none of it', () => {
  expect(read('viewer.js')).not.toMatch(/fetch\(|api\.github\.com|liveRetry/);
});
