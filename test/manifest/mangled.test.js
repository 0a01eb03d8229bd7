import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EmbedacodeError, snapshot } from '../../dist/index.js';
import { replaceValue } from '../restore/payloads.js';
import { makeFolder } from '../support/cli.js';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 120);
const seed = Number(process.env.PROPERTY_SEED ?? 1);

const source = makeFolder({
  'v1/a.js': 'let a;\nlet b;\n',
  'v2/a.js': 'let a;\nlet c;\n',
  'v2/b.sh': 'ls\nb\n',
});
/** It has no URL, and no mangling below can make one, so nothing is fetched. */
const MANIFEST = {
  ...{ title: 'T', description: '*d*', include: ['**'], exclude: ['*.log'], allowSecrets: ['x'] },
  files: [
    { path: 'a.js', lines: '1-2', marks: '{1} /let/', notes: [{ lines: 1, columns: '1-3', text: 'n' }] },
    { path: 'b.sh', promptUser: 'u', outputLines: '2', encoding: 'utf-8' },
    { path: 'n.md', content: '# N', language: 'markdown', description: 'd' },
  ],
  ...{ defaultFile: 'a.js', wordWrap: true, theme: 'dark', palette: 'paper', locale: 'en', notations: true },
  ...{ languages: { '*.sh': 'bash' }, caps: { maxLines: 5, maxBytes: 9, maxFiles: 2 } },
  tour: [{ title: 's', file: 'a.js', pattern: 'let', stage: 2, description: 'd' }],
  stages: [{ title: 'One', folder: 'v1' }, { folder: 'v2' }],
};
// prettier-ignore
const AWKWARD = [
  '', ' ', '.', '..', '/', '\\', '\0', '\ud800', '(', '[', '{', '{1..999999999}', '!(', '!', '**', 'a.js/x', '__proto__', 'constructor',
  '0', '9-1', '1-999999999', '*'.repeat(70_000), 0, -1, 1, 1.5, 2 ** 53 - 1, null, true, false, [], {}, [[]], [null],
];

async function expectOwnErrorsOnly(manifest) {
  await snapshot({ source, manifest, output: '-', offline: true }).catch((error) => {
    if (!(error instanceof EmbedacodeError)) throw error;
    expect(error.remedy).not.toBe('');
  });
}

test('the manifest that is mangled is valid', async () => {
  const { files, warnings } = await snapshot({
    source,
    manifest: Buffer.from(JSON.stringify(MANIFEST)),
    output: '-',
  });
  expect([files.length, warnings]).toEqual([3, []]);
});

test('a manifest with any value replaced gives only our own errors', { timeout: 600_000 }, async () => {
  const value = fc.oneof(
    { arbitrary: fc.constantFrom(...AWKWARD), weight: 4 },
    fc.string(),
    fc.jsonValue({ maxDepth: 2 }),
  );
  const property = fc.asyncProperty(fc.nat(), value, (choice, replacement) => {
    const manifest = structuredClone(MANIFEST);
    replaceValue(manifest, choice, replacement);
    return expectOwnErrorsOnly(Buffer.from(JSON.stringify(manifest)));
  });
  await fc.assert(property, { seed, numRuns, endOnFailure: true });
});

test('so does a manifest or a list with any bytes replaced', { timeout: 600_000 }, async () => {
  const texts = fc.constantFrom(JSON.stringify(MANIFEST), '# List\nv1/a.js\n"v2/b\\056sh"\n!*.log\nv2/**\n');
  const property = fc.asyncProperty(
    texts,
    fc.nat(),
    fc.nat(9),
    fc.uint8Array({ maxLength: 4 }),
    (text, choice, cut, bytes) => {
      const at = choice % text.length;
      return expectOwnErrorsOnly(
        Buffer.concat([Buffer.from(text.slice(0, at)), bytes, Buffer.from(text.slice(at + cut))]),
      );
    },
  );
  await fc.assert(property, { seed, numRuns, endOnFailure: true });
});

test('a manifest that is nested too deeply is our error', async () => {
  const manifest = Buffer.from(`{"title":${'['.repeat(100_000)}`);
  await expect(snapshot({ source, manifest, output: '-' })).rejects.toMatchObject({ code: 'bad-manifest' });
});
