import { crc32, deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withoutLongLines } from '../../src/analyse/highlight/long-lines.ts';
import { ByteWriter, concatBytes } from '../../src/format/base/bytes.ts';
import { copyText } from '../../src/format/text/copy-text.ts';
import { inTreeOrder } from '../../src/format/files/file-tree.ts';
import { Lines } from '../../src/format/text/lines.ts';
import { decodeRuns, encodeRuns } from '../../src/format/snapshot/run-codec.ts';
import { shownText } from '../../src/format/text/shown-text.ts';
import { revealInvisible } from '../../src/format/text/styled-text.ts';
import { forEachRun, RunBuilder } from '../../src/format/text/token-runs.ts';
import { shareText } from '../../src/format/snapshot/share-text.ts';
import { readView, writeView } from '../../src/format/snapshot/view-codec.ts';
import { writeZip } from '../../src/format/snapshot/zip.ts';
import { unzip } from '../support/cli.js';

const SEEDED = { seed: 11, numRuns: 400 };
const fragment = fc.string({ unit: fc.constantFrom(...'ab Z9_(.\n\té', '😀'), minLength: 1, maxLength: 6 });

test('any runs over any text come back from their encoding', () => {
  const property = fc.property(
    fc.array(fc.tuple(fragment, fc.nat(200)), { size: 'medium' }),
    fc.string(),
    (pieces, tail) => {
      const builder = new RunBuilder();
      for (const [text, style] of pieces) builder.add(style, text.length);
      const text = pieces.map(([piece]) => piece).join('') + tail;
      expect(decodeRuns(encodeRuns(builder.tokens.runs, text), text)).toEqual(builder.tokens.runs);
    },
  );
  fc.assert(property, SEEDED);
});

test('the run encoding of format 1 does not change', () => {
  const bytes = [13, 0, 2, 0, 0, 1, 4, 0, 0, 0, 0, 1, 1, 1, 0, 5, 1, 0, 0];
  const runs = [1, 3, 0, 2, 2, 1, 0, 4, 2, 1, 0, 2];
  expect([...encodeRuns(runs, 'let a;\nb xyzw')]).toEqual(bytes);
  expect(decodeRuns(new Uint8Array(bytes), 'let a;\nb xyzw')).toEqual(runs);
});

test('long lines are plain, and every other character keeps its style', () => {
  const styleByCharacter = (text) => {
    const builder = new RunBuilder();
    for (const unit of text.split('')) builder.add(builder.idOf(unit), 1);
    return builder.tokens;
  };
  const property = fc.property(fc.array(fc.string({ unit: fc.constantFrom('a', 'b') })), (lines) => {
    const text = lines.join('\n');
    const styles = Array(text.length).fill('');
    forEachRun(withoutLongLines(text, 4, styleByCharacter), (style, start, end) =>
      styles.fill(style, start, end),
    );
    expect(styles.map((style) => style || '_').join('')).toBe(
      lines.map((line) => (line.length > 4 ? '_'.repeat(line.length) : line)).join('\n'),
    );
  });
  fc.assert(property, SEEDED);
});

test('a preview refers to its source instead of repeating it', () => {
  const sentence = 'This sentence is long enough to be worth sharing.';
  const image = 'QUJD'.repeat(1_000);
  const text = `# Title\n\n${sentence}\n\n"${image}"`;
  const preview = [
    { tag: 'p', children: [sentence, 'This one is long too, but it is not in the text.'] },
    { tag: 'img', image: { data: `data:image/png;base64,${image}` } },
  ];
  const writer = new ByteWriter();
  writeView(writer, {
    view: { preview: shareText(preview, text) },
    styleIds: [0],
    runs: encodeRuns([], text),
  });
  expect(writer.length).toBeLessThan(250);
  expect(readView(writer.finish(), 0, text, ['']).view.preview).toEqual(preview);
});

test('another library reads our ZIP', async () => {
  const files = { 'a.txt': 'one', 'übung/文档.md': 'two '.repeat(500), 10: '', 2: 'x' };
  const entries = Object.entries(files).map(([path, text]) => ({
    path,
    data: deflateRawSync(text),
    crc32: crc32(text),
    size: text.length,
  }));
  const read = await unzip(concatBytes(writeZip(entries).parts));
  expect(Object.fromEntries(Object.entries(read).map(([path, bytes]) => [path, String(bytes)]))).toEqual(
    files,
  );
});

test.each([
  ['', 0],
  ['a', 1],
  ['a\n', 1],
  ['\n', 1],
  ['a\n\nb', 3],
])('%j has %i lines', (text, count) => expect(new Lines(text).count).toBe(count));

test.each([
  ['a\nb\n', { maxLines: 2 }, { text: 'a\nb\n' }],
  ['a\nb\nc', { maxLines: 2 }, { text: 'a\nb\n', cap: 'maxLines' }],
  ['\n\n\n', { maxLines: 2 }, { text: '\n\n', cap: 'maxLines' }],
  ['ab😀', { maxBytes: 5 }, { text: 'ab', cap: 'maxBytes' }],
  ['ab😀', { maxBytes: 6 }, { text: 'ab😀' }],
  ['abc\nd\ne', { maxBytes: 2, maxLines: 1 }, { text: 'ab', cap: 'maxBytes' }],
])('the caps cut %j with %j', (text, caps, shown) => expect(shownText(text, caps)).toEqual(shown));

test('the tree has folders first, in natural order', () => {
  const ordered = ['B/x', 'z2/y/x', 'z2/a', 'z10/x', '.env', 'a.ts', 'a-b.ts', 'Ärger', 'b2', 'B10', 'c'];
  expect(inTreeOrder(ordered.toReversed().map((path) => ({ path }))).map(({ path }) => path)).toEqual(
    ordered,
  );
});

test('Copy leaves out cuts, prompts, output and deleted lines', () => {
  const text = '$ ls # x\nout\nold\n// x\nnew\n';
  const annotations = {
    cuts: [[4, 8]],
    hiddenLines: [4],
    marks: [{ kind: 'del', lines: [3, 3] }],
    session: { prompts: [[0, 2]], outputLines: [[2, 2]] },
  };
  expect(copyText(text, annotations)).toBe('ls\nnew\n');
  expect(copyText(text, annotations, [2, 9])).toBe('new');
});

test('invisible characters are spelled out, except where they are spelling', () => {
  expect(revealInvisible('a\u202eb\u200bc\x1b')).toBe('a<U+202E>b<U+200B>c<U+001B>');
  expect(revealInvisible('is\u200dAdmin')).toBe('is<U+200D>Admin');
  for (const text of ['👩\u200d💻', 'می\u200cخواهم', 'a\tb\n']) expect(revealInvisible(text)).toBe(text);
});
