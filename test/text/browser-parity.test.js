import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchLightChrome } from '../../scripts/find-browser.js';
import { decodeText } from '../../src/core/text/decode-text.ts';

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

const SINGLE_BYTE = [
  ...['ibm866', 'koi8-r', 'koi8-u', 'macintosh', 'x-mac-cyrillic', 'iso-8859-8-i'],
  ...[...range(2, 8), 10, ...range(13, 16)].map((part) => `iso-8859-${part}`),
  ...[874, ...range(1250, 1258)].map((page) => `windows-${page}`),
];
const MULTI_BYTE = ['shift_jis', 'euc-jp', 'euc-kr', 'gbk', 'gb18030', 'big5'];

/** Chromium garbles the four Big5 codes that stand for two characters. Their length is still right. */
const BIG5_DOUBLES = [0x8862, 0x8864, 0x88a3, 0x88a5];

let browser;
let page;

beforeAll(async () => {
  browser = await launchLightChrome();
  page = await browser.newPage();
  const entry = fileURLToPath(new URL('../../src/format/text/display-text.ts', import.meta.url));
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    globalName: 'format',
  });
  await page.addScriptTag({ content: outputFiles[0].text });
});
afterAll(() => browser?.close());

/** The inputs, in hex, for which Node and the browser differ in what `measure` takes from the text. */
async function differences(encoding, inputs, measure = (text) => text) {
  // JSON crosses to the page many times faster than arrays do.
  const decodeAll = ([json, name]) =>
    JSON.stringify(JSON.parse(json).map((bytes) => window.format.displayText(new Uint8Array(bytes), name)));
  const texts = JSON.parse(await page.evaluate(decodeAll, [JSON.stringify(inputs), encoding]));
  return inputs
    .filter((bytes, index) => measure(decodeText(new Uint8Array(bytes), encoding)) !== measure(texts[index]))
    .map((bytes) => Buffer.from(bytes).toString('hex'));
}

test.each(SINGLE_BYTE)('every byte of %s', async (encoding) => {
  expect(await differences(encoding, [range(0, 255)])).toEqual([]);
});

test.each(MULTI_BYTE)('every pair of bytes of %s', async (encoding) => {
  const pairs = range(0x8000, 0xffff).filter((pair) => encoding !== 'big5' || !BIG5_DOUBLES.includes(pair));
  expect(
    await differences(
      encoding,
      pairs.map((pair) => [pair >> 8, pair & 0xff]),
    ),
  ).toEqual([]);
});

test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', ...MULTI_BYTE])('damaged %s', async (encoding) => {
  const awkward = fc.constantFrom(
    0,
    0x0a,
    0x0d,
    0x30,
    0x80,
    0x8e,
    0x8f,
    0xbb,
    0xbf,
    0xd8,
    0xdc,
    0xef,
    0xfe,
    0xff,
  );
  const bytes = fc.array(fc.oneof(fc.integer({ min: 0, max: 255 }), awkward), { maxLength: 8 });
  // After a broken three-byte EUC-JP sequence Chromium reads the next character from the wrong table.
  const measure = ['euc-jp', 'big5'].includes(encoding) ? (text) => text.length : undefined;
  expect(await differences(encoding, fc.sample(bytes, { seed: 1, numRuns: 3_000 }), measure)).toEqual([]);
});
