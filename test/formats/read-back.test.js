import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build, makeFolder, run } from '../support/cli.js';

const MARKERS =
  '<embeda-code <!-- embedacode format 9 --> href="data:application/zip;base64,AAAA" data-view="AAAA" data-sha256="0"';
const FILES = { 'a.txt': Buffer.from(`${MARKERS}\r\n`), 'é/b.bin': Buffer.from([0, 255, 0, 1]) };
const MANIFEST = { title: MARKERS, description: '[a](https://example.com "b data-view=")', include: ['**'] };

test.each([
  ['page', []],
  ['embed', []],
  ['embed', ['--no-viewer']],
  ['static', []],
])(
  'inspect, extract and show read the %s format %j, though its text poses as their markers',
  async (format, args) => {
    const manifest = ['-m', '-', '--format', format, ...args];
    const { output } = await build(makeFolder(FILES), manifest, { input: JSON.stringify(MANIFEST) });
    const target = makeFolder();
    const [inspected, extracted, shown] = await Promise.all([
      run(['inspect', output, '--json']),
      run(['extract', output, '-o', target]),
      run(['show', output, 'a.txt']),
    ]);
    expect(JSON.parse(inspected.stdout)).toMatchObject({
      format,
      title: MARKERS,
      files: [{ path: 'a.txt' }, { path: 'é/b.bin' }],
    });
    expect(extracted.code).toBe(0);
    for (const [path, bytes] of Object.entries(FILES))
      expect(readFileSync(join(target, path))).toEqual(bytes);
    expect(shown.stdout).toBe(`${MARKERS}\n`);

    writeFileSync(output, readFileSync(output).subarray(0, -60));
    expect(await run(['inspect', output])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('cut short'),
    });
  },
);

test('inspect reads an embed inside a host page', async () => {
  const { output } = await build(makeFolder(FILES), ['--format', 'embed']);
  writeFileSync(output, `<!doctype html><h1>Post</h1>${readFileSync(output)}<p>End`);
  expect((await run(['inspect', output])).stdout).toContain('The snapshot is whole: 2 files');
});
