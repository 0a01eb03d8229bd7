import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMarks } from '../../src/analyse/marks/parse-marks.ts';
import { EVERYTHING } from '../../src/core/config/selection.ts';
import { parseList } from '../../src/core/config/parse-list.ts';
import { describeRemote, parseRemote } from '../../src/core/config/remote/parse-remote.ts';
import { withSnapshot } from '../../src/core/pack/read-snapshot.ts';
import { bypassesProxy } from '../../src/core/sources/http/no-proxy.ts';
import { PatternSlips } from '../../src/core/sources/pattern-slips.ts';
import { Selector } from '../../src/core/sources/selector.ts';
import { EmbedacodeError } from '../../src/format/base/errors.ts';
import { decodeRuns, encodeRuns } from '../../src/format/snapshot/run-codec.ts';
import { DecodedFile } from '../../src/format/symbols/decoded-file.ts';
import { readDirectory } from '../../src/format/symbols/directory.ts';
import { coveredLength } from '../../src/format/text/token-runs.ts';
import { ROOT } from '../support/cli.js';

/**
 * Feeds `read` many inputs. It may throw only an `allowed` error. A test's own timeout cannot stop a loop that
 * never yields, so the watchdog of `node:vm` does.
 */
function fuzz(inputs, read, allowed = EmbedacodeError) {
  const property = fc.property(inputs, (input) => {
    try {
      read(input);
    } catch (error) {
      if (!(error instanceof allowed)) throw error;
    }
  });
  const options = {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: Number(process.env.PROPERTY_RUNS ?? 1_000),
  };
  runInNewContext('run()', { run: () => fc.assert(property, options) }, { timeout: 80_000 });
}

/** Text made of a reader's own syntax, a few odd characters, and now and then a long run of one piece. */
function textOf(...pieces) {
  const piece = fc.constantFrom(...pieces, ' ', '\0', '\ud800', 'é', '😀', '%', '\\');
  const run = piece.map((each) => each.repeat(300));
  const part = fc.oneof({ arbitrary: piece, weight: 30 }, { arbitrary: run, weight: 1 });
  return fc.array(part, { maxLength: 10 }).map((parts) => parts.join(''));
}

/** A few bytes of `whole` changed, or any bytes at all. */
function damaged(whole) {
  const edits = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { maxLength: 4 });
  const edited = edits.map((each) => Object.assign(Uint8Array.from(whole), Object.fromEntries(each)));
  return fc.oneof(edited, fc.uint8Array({ maxLength: 200 }));
}

test('damaged runs give a RangeError, or runs that stay inside the text', () => {
  const text = 'let a = "text"; // 😀\nnext(a);\n';
  const whole = encodeRuns([1, 3, 0, 2, 2, 5, 0, 4, 3, 8, 0, 9], text);
  const read = (bytes) => expect(coveredLength(decodeRuns(bytes, text))).toBeLessThanOrEqual(text.length);
  fuzz(damaged(whole), read, RangeError);
});

test('damaged symbols give a RangeError, or names that are words of the text', async () => {
  const sample = join(ROOT, 'fixtures', 'format-1', 'symbols-embed.html');
  const reader = await withSnapshot(sample, async (snapshot) => snapshot.reader);
  const { files, symbols } = reader.index;
  const texts = new Map(await Promise.all(files.map(async (entry) => [entry, await reader.text(entry)])));
  const read = (block) => {
    const directory = readDirectory(block, files);
    for (const [entry, records] of directory.records) {
      const text = texts.get(entry);
      for (const record of records) {
        const { names } = new DecodedFile(entry.path, text, record, directory);
        expect(names.filter(({ start, name }) => !name || !text.startsWith(name, start))).toEqual([]);
      }
    }
  };
  fuzz(damaged(await reader.block(symbols)), read, RangeError);
});

test('marks are read or refused', () => {
  const marks = textOf(
    ...'{}/"\'[](),-=*+?|',
    'ins',
    'collapse=',
    '{1,3-4}',
    '/a/',
    '0',
    '7',
    '1e9',
    'u',
    '__proto__',
  );
  fuzz(marks, (text) => {
    for (const [first, last] of parseMarks(text, 'here').flatMap(({ ranges = [] }) => ranges)) {
      expect(Number.isSafeInteger(last) && first >= 1 && first <= last).toBe(true);
    }
  });
});

test('the paths and globs of a list select or are refused', () => {
  const paths = ['src/a.ts', 'src/[id]/b.ts', 'a'];
  const slips = new PatternSlips(paths);
  const list = textOf(
    ...'!#"*?[]{}()|,/@+\n\r',
    '**',
    '..',
    './',
    'src',
    'a',
    'C:',
    '\\303',
    '[:alpha:]',
    '1..9',
  );
  fuzz(list, (text) => {
    const { lines, exclude } = parseList(text, 'list.txt');
    const selection = { ...EVERYTHING, listLines: lines, firmExclude: exclude };
    const selector = new Selector(selection, { exists: (path) => paths.includes(path) });
    for (const path of paths) selector.omission(path);
    for (const pattern of exclude) Array.from(slips.corrections(pattern.text));
  });
});

test('a remote URL is read or refused, and its password is never repeated', () => {
  const start = fc.constantFrom(
    ...['github:', 'github:o/r', 'https://github.com/o/r/', 'https://raw.githubusercontent.com/', 'git@', ''],
    ...['https://me:hunter2@', 'https://me:hunter2@github.com/', 'git+https://', 'ssh://', 'file://'],
  );
  const rest = textOf(
    ...'/:@#?.-[]',
    'host.example',
    'o/r',
    '.git',
    'tree/',
    'blob/',
    '/-/',
    'pull/',
    '#L1-L',
    '7',
    '%2F',
    '%E0',
  );
  fuzz(fc.tuple(start, rest, fc.boolean()), ([first, more, allowShorthand]) => {
    const remote = parseRemote(first + more, { allowShorthand });
    if (remote) expect(describeRemote(remote) + JSON.stringify(remote)).not.toContain('hunter2');
  });
});

test('any no_proxy list gives an answer', () => {
  const urls = ['http://192.0.2.1', 'https://[::1]:8', 'http://a.example'].map((url) => new URL(url));
  const list = textOf(...',/:.*[]', '192.0.2.0', '::1', '::ffff:', '8', '129', 'example');
  fuzz(list, (text) => urls.forEach((url) => bypassesProxy(url, text)));
});
