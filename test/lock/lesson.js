import { createDecipheriv, scryptSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { inflateRawSync, inflateSync } from 'node:zlib';
import { takeApart } from '../restore/payloads.js';
import { build, makeFolder, unzip } from '../support/cli.js';

export const PASSPHRASE = 'café otter lantern 47';
export const WITH_PASSPHRASE = { env: { EMBEDACODE_PASSPHRASE: PASSPHRASE } };

const filler = Array.from({ length: 200 }, (_, index) => `// Line ${index + 1} of the exercise.\n`).join('');
const shared = { 'helper.js': 'export function helper() {\n  return 1;\n}\n' };
const exercise = { ...shared, 'main.js': `export function solve() {}\n${filler}` };
const hints = { ...exercise, 'hints.txt': 'Think of the helper.\n' };

/** Every word that only the last two stages, or what is said about them, hold has `zebra` in it. */
export const STAGES = [
  exercise,
  hints,
  {
    ...shared,
    'main.js': `import { zebraSymbol } from './zebra-folder/zebra-name.js';\nexport function solve() {\n  return zebraSymbol('zebraText');\n}\n${filler}`,
    'zebra-folder/zebra-name.js': 'export function zebraSymbol(word) {\n  return word;\n}\n',
    'zebra-renamed.txt': hints['hints.txt'],
  },
  {
    ...shared,
    'main.js': `export function solve() {\n  return 'zebraFinal';\n}\n${filler}`,
    'zebra.md': '# zebraHeading\n\nSome `zebraCode`, and $\\text{zebraMaths}$.\n',
    'zebra.py': 'def zebra_python():\n    pass\n',
    '.tours/zebra.tour': JSON.stringify({ title: 'zebraTour', steps: [{ description: 'zebraCodeTour' }] }),
  },
];

const FOLDERS = ['one', 'two', 'zebra-three', 'zebra-four'];
export const TITLES = ['Exercise', 'Hints', 'Solution', 'Extra'];

export const MANIFEST = {
  title: 'Sums',
  include: ['**'],
  stages: FOLDERS.map((folder, index) => ({
    title: TITLES[index],
    folder,
    description: index < 2 ? `About stage ${index + 1}` : `zebraStageDescription${index}`,
  })),
  files: [
    { path: 'main.js', marks: '/zebraFinal/', lines: '1-3', notes: [{ lines: 2, text: 'zebraNote' }] },
    { path: 'helper.js', notes: [{ lines: 1, text: 'An open note' }] },
    { path: 'zebra.py', description: 'zebraDescription' },
  ],
  tour: [
    { title: 'First', file: 'main.js', lines: 1, description: 'Fill this in.' },
    { title: 'zebraStepByFile', file: 'zebra.py', description: 'zebraStepText' },
    { title: 'zebraStepThatFollows', file: 'main.js', pattern: 'zebraFinal' },
    { title: 'Hint', stage: 'Hints', file: 'hints.txt' },
    { title: 'zebraStepByStage', stage: 3, description: 'zebraMoreText' },
  ],
};

const cell = {
  cell_type: 'code',
  source: 'zebra_cell()',
  outputs: [{ output_type: 'stream', text: 'zebraOutput' }],
};

/** More for the last stage. Each needs a feature of the viewer that the open stages do not. */
export const DOCUMENTS = {
  'zebra-four/zebra-chart.md': '```mermaid\ngraph TD\n  zebraFrom --> zebraTo\n```\n',
  'zebra-four/zebra.csv': 'zebraColumn,count\nzebraCell,1\n',
  'zebra-four/zebra.ipynb': JSON.stringify({ nbformat: 4, metadata: {}, cells: [cell] }),
};

export function makeLesson(manifest = {}, extraFiles = {}) {
  const files = STAGES.flatMap((stage, index) =>
    Object.entries(stage).map(([path, text]) => [`${FOLDERS[index]}/${path}`, text]),
  );
  const json = JSON.stringify({ ...MANIFEST, ...manifest });
  return makeFolder({ ...Object.fromEntries(files), 'embedacode.json': json, ...extraFiles }, 'sums');
}

export function buildLocked(stage, args = [], source = makeLesson()) {
  return build(source, ['--lock-from', stage, ...args], WITH_PASSPHRASE);
}

export const partsOf = (path) => takeApart(readFileSync(path, 'utf8'));

/** The file itself, each run of base64 in it, each ZIP entry, and whatever inflates from any offset of those. */
export async function everythingReadable(path) {
  const html = readFileSync(path, 'latin1');
  const decoded = [...html.matchAll(/[A-Za-z0-9+/]{24,}/g)].map(([run]) => Buffer.from(run, 'base64'));
  const inflated = decoded.flatMap((bytes) => [...inflatedStreams(bytes)]);
  const entries = Object.entries(await unzip(partsOf(path).zip)).flat();
  return [html, ...decoded, ...inflated, ...entries].map((part) => part.toString('latin1')).join('\n');
}

function* inflatedStreams(bytes) {
  for (let at = 0; at < bytes.length - 2; at++) {
    const isZlib = bytes[at] === 0x78 && bytes.readUInt16BE(at) % 31 === 0;
    const isRecord = at + 30 < bytes.length && bytes.readUInt32LE(at) === 0x04034b50;
    try {
      if (isZlib) yield inflateSync(bytes.subarray(at));
      if (isRecord) yield inflateRawSync(bytes.subarray(at + 30 + bytes.readUInt16LE(at + 26)));
    } catch {
      // These bytes only looked like the start of a stream.
    }
  }
}

/** Decrypts as docs/maintainers/format.md describes, with OpenSSL and none of our code. */
export function decryptWithOpenSsl({ zip, index: { lock }, blocks }, passphrase) {
  const derived = scryptSync(passphrase, Buffer.from(lock.salt, 'hex'), 48, {
    ...lock.scrypt,
    maxmem: 2 ** 28,
  });
  const sealed = blocks.subarray(...lock.sealed);
  const decipher = createDecipheriv('chacha20-poly1305', derived.subarray(0, 32), sealed.subarray(0, 12), {
    authTagLength: 16,
  });
  decipher.setAAD(Buffer.concat([zip, blocks.subarray(0, lock.sealed[0])])).setAuthTag(sealed.subarray(-16));
  const envelope = Buffer.concat([decipher.update(sealed.subarray(12, -16)), decipher.final()]);
  return { check: derived.toString('hex', 32), envelope };
}
