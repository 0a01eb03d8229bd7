import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EmbedacodeError, extract, inspect, snapshot } from '../../dist/index.js';
import { IS_WINDOWS, makeFolder, writeFiles, zipOf } from '../support/cli.js';
import { altered, replaceValue } from './payloads.js';
import { contentsOf } from './support.js';

const runs = (usual) => ({
  seed: Number(process.env.PROPERTY_SEED ?? 1),
  numRuns: Number(process.env.PROPERTY_RUNS ?? usual),
  endOnFailure: true,
});
const LONG = { timeout: 600_000 };

const LETTERS = IS_WINDOWS ? "ab é文😀'&#%[-." : 'ab é文😀"\'<>&#%*[\\\n-.';
const stem = fc.string({ unit: fc.constantFrom(...LETTERS), maxLength: 4 });
const name = fc
  .tuple(stem, fc.constantFrom('.js', '.md', '.png', '.html', '_'))
  .map((parts) => parts.join(''));
const path = fc
  .tuple(fc.array(stem, { maxLength: 2 }), name)
  .map(([folders, last]) => [...folders.map((each) => `${each}d`), last].join('/'));
const content = fc.oneof(
  fc.uint8Array({ maxLength: 200 }).map((bytes) => Buffer.from(bytes)),
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom('let a;', '\r\n', '\n', '\r', '\ufeff', '</script>') }),
);

function writeTree(folder, files) {
  writeFiles(folder, Object.fromEntries(files));
  for (const [each, , isExecutable] of files) chmodSync(join(folder, each), isExecutable ? 0o755 : 0o644);
  return folder;
}

async function extracted(snapshotPath, stage) {
  return contentsOf((await extract(snapshotPath, { output: makeFolder(), stage })).output);
}

test('extract returns every name, byte and executable bit', LONG, async () => {
  const files = fc.array(fc.tuple(path, content, fc.boolean()), { minLength: 1, maxLength: 8 });
  const property = fc.asyncProperty(
    files,
    fc.constantFrom('page', 'embed', 'static'),
    async (tree, format) => {
      const source = writeTree(makeFolder(), tree);
      const { output } = await snapshot({
        source,
        output: `${source}.html`,
        format,
        maxFiles: 3,
        maxBytes: 20,
      });
      expect(await extracted(output)).toEqual(contentsOf(source));
    },
  );
  await fc.assert(property, runs(30));
});

test('every stage comes back byte for byte', LONG, async () => {
  // Few paths and contents, so that files stay, change, move, leave and return.
  const file = fc.tuple(
    fc.constantFrom('a.js', 'b.js', 'd/a.js', 'é.png', 'README.md'),
    fc.oneof(fc.constantFrom('', 'a\n', 'a\r\n', 'a\nb\n'), fc.constant('a\n'), content),
    fc.constantFrom(false, false, true),
  );
  const stages = fc
    .array(fc.array(file, { maxLength: 6 }), { minLength: 2, maxLength: 5 })
    .filter((all) => all.flat().length > 0);
  await fc.assert(
    fc.asyncProperty(stages, async (trees) => {
      const [source, ...folders] = [[], ...trees].map((tree) => writeTree(makeFolder(), tree));
      const { output } = await snapshot({ source, output: `${source}.html`, stage: folders });
      for (const [at, folder] of folders.entries())
        expect(await extracted(output, at + 1)).toEqual(contentsOf(folder));
      expect(Object.keys(await zipOf(output)).sort()).toEqual(Object.keys(contentsOf(folders.at(-1))).sort());
    }),
    runs(25),
  );
});

test('a mangled snapshot gives only our own errors, even with a checksum that matches', LONG, async () => {
  const source = makeFolder({ 'v1/a.js': 'let a;\n', 'v2/a.js': 'let b;\n', 'v2/d/README.md': '# Title\n' });
  const options = {
    source,
    stage: ['./v1', './v2'],
    format: 'embed',
    viewer: false,
    tour: [{ file: 'a.js' }],
  };
  const html = readFileSync((await snapshot({ ...options, output: `${source}.html` })).output, 'utf8');
  const value = fc.oneof(
    fc.constantFrom(undefined, null, '', '..', '../x', -1, 1.5, 2 ** 40, [], {}, [9, 9]),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const at = fc.noBias(fc.nat());
  const mangled = fc.oneof(
    fc
      .tuple(at, fc.nat(40), fc.string({ maxLength: 3 }))
      .map(
        ([choice, cut, text]) =>
          html.slice(0, choice % html.length) + text + html.slice((choice % html.length) + cut),
      ),
    fc
      .tuple(at, value)
      .map(([choice, other]) => altered(html, ({ index }) => replaceValue(index, choice, other))),
    fc
      .tuple(fc.constantFrom('zip', 'blocks'), at, fc.nat(255))
      .map(([part, choice, byte]) =>
        altered(html, (parts) => (parts[part][choice % parts[part].length] = byte)),
      ),
  );
  const ownErrorsOnly = (error) => {
    if (!(error instanceof EmbedacodeError)) throw error;
  };
  const property = fc.asyncProperty(mangled, async (text) => {
    const folder = makeFolder();
    const output = join(folder, 's.html');
    writeFileSync(output, text);
    await inspect(output).catch(ownErrorsOnly);
    await snapshot({ ...options, output, check: true }).catch(ownErrorsOnly);
    const result = await extract(output, { output: join(folder, 'out') }).catch(ownErrorsOnly);
    expect(readdirSync(folder).sort()).toEqual(result ? ['out', 's.html'] : ['s.html']);
  });
  await fc.assert(property, runs(200));
});
