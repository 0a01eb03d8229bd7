import { createDecipheriv, createHash, createHmac, scryptSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateRawSync, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { extract, inspect, passphrases, snapshot } from '../../dist/index.js';
import { ByteReader } from '../../src/format/base/bytes.ts';
import { build, makeFolder, ROOT, run, writeFiles } from '../support/cli.js';
import { everythingReadable, partsOf, PASSPHRASE, WITH_PASSPHRASE } from './lesson.js';
import { buildWorkshop, WORKSHOP_FLAGS } from './workshop.js';

const stretch = (text, salt, length) =>
  scryptSync(text, salt, length, { N: 2 ** 17, r: 8, p: 1, maxmem: 2 ** 28 });

/** All that one lock's words open, as docs/maintainers/format.md describes it, with OpenSSL and none of our code. */
function openWithOpenSsl({ zip, index: { locks }, blocks }, words) {
  const derived = stretch(words.replace(/[^a-z]/g, ''), Buffer.from(locks.salt, 'hex'), 48);
  const decrypt = (span, key, associated) => {
    const sealed = blocks.subarray(...span);
    const decipher = createDecipheriv('chacha20-poly1305', key, sealed.subarray(0, 12), {
      authTagLength: 16,
    });
    decipher.setAAD(associated).setAuthTag(sealed.subarray(-16));
    return Buffer.concat([decipher.update(sealed.subarray(12, -16)), decipher.final()]);
  };
  const lock = locks.list.find(({ check }) => check === derived.toString('hex', 32));
  const associated = createHash('sha256').update(zip).update(blocks.subarray(0, locks.start)).digest();
  const json = String(
    inflateSync(new ByteReader(decrypt(lock.sealed, derived.subarray(0, 32), associated)).block()),
  );
  const pieces = JSON.parse(json).pieces.map(({ key, sealed }) =>
    decrypt(sealed, Buffer.from(key, 'hex'), Buffer.alloc(0)),
  );
  return [json, ...pieces.flatMap((piece) => [...inflatedAnywhere(piece)])].join('\n');
}

function* inflatedAnywhere(bytes) {
  for (let at = 0; at < bytes.length; at++) {
    try {
      yield String(inflateRawSync(bytes.subarray(at)));
    } catch {
      // No stream starts here.
    }
  }
}

const markersIn = (text) => [...new Set(text.match(/zebra[a-z]+\d/g))].sort();

test('each lock opens what its stages hold and no more, so no set of them opens more', async () => {
  const kinds = fc.array(fc.constantFrom('open', 'single', 'from'), { minLength: 3, maxLength: 5 });
  const hasSeveral = (list) => list.filter((kind) => kind !== 'open').length > 1;
  const check = async (list) => {
    const files = { 'guide.md': '# Guide\n' };
    const tour = [];
    for (const stage of list.keys()) {
      files[`s${stage}/main.js`] = `export const zebracode${stage} = 1;\n`;
      files[`s${stage}/zebraname${stage}.md`] = `# zebrapreview${stage}\n`;
      files['guide.md'] +=
        `\n<!-- stage: ${stage + 1} -->\n\n## zebraprose${stage}\n\n<<< s${(stage + 1) % list.length}/main.js\n`;
      tour.push({ stage: stage + 1, description: `zebrastep${stage}` });
    }
    const source = makeFolder(files);
    const output = join(makeFolder(), 'out.html');
    const numbers = (kind) => list.flatMap((each, stage) => (each === kind ? stage + 1 : []));
    const stages = list.map((_, stage) => ({ folder: `s${stage}`, description: `zebraabout${stage}` }));
    const options = { source, output, stages, tour, guide: join(source, 'guide.md'), passphrase: PASSPHRASE };
    const report = await snapshot({ ...options, lock: numbers('single'), lockFrom: numbers('from') });

    const ofStages = (held) =>
      held
        .flatMap((stage) =>
          ['about', 'code', 'name', 'preview', 'prose', 'step'].map((kind) => `zebra${kind}${stage}`),
        )
        .sort();
    const locked = report.locks.flatMap((lock) => lock.stages.map((stage) => stage - 1));
    const open = [...list.keys()].filter((stage) => !locked.includes(stage));
    const readable = await everythingReadable(output);
    expect(markersIn(readable)).toEqual(ofStages(open));
    for (const [position, { passphrase }] of (await passphrases(output, options)).entries()) {
      const own = report.locks[position].stages.map((stage) => stage - 1);
      expect(markersIn(readable + openWithOpenSsl(partsOf(output), passphrase))).toEqual(
        ofStages([...open, ...own]),
      );
    }
  };
  await fc.assert(fc.asyncProperty(kinds.filter(hasSeveral), check), {
    seed: 23,
    numRuns: 4,
    endOnFailure: true,
  });
}, 240_000);

describe('a workshop', () => {
  let workshop, list;
  beforeAll(async () => {
    workshop = await buildWorkshop();
    list = JSON.parse((await run(['passphrases', workshop.output, '--json'], WITH_PASSPHRASE)).stdout);
  });

  test('has the words that the format describes, and they do not change', () => {
    const words = readFileSync(join(ROOT, 'dist', 'words.txt'), 'utf8')
      .trim()
      .split('\n');
    const bytes = createHmac('sha256', stretch(PASSPHRASE, 'embedacode locks\napp', 32))
      .update('0\nSolution: 1')
      .digest();
    const expected = [0, 8, 16, 24].map((at) => words[bytes.readBigUInt64BE(at) % 7776n]).join(' ');
    expect(list[0]).toEqual({ stages: ['Solution: 1'], passphrase: expected });
    expect(createHash('sha256').update(words.join()).digest('hex').slice(0, 16)).toBe('85fed3ad9bc8e165');
    expect(new Set(list.map(({ passphrase }) => passphrase)).size).toBe(3);
  });

  test('a solution’s words open no later solution', async () => {
    const opened = list.map(({ passphrase }) =>
      markersIn(openWithOpenSsl(partsOf(workshop.output), passphrase)),
    );
    expect(markersIn(await everythingReadable(workshop.output))).toEqual([]);
    expect(opened).toEqual([
      ['zebracode1', 'zebraprose1'],
      ['zebracode1', 'zebracode2', 'zebraprose2'],
      ['zebracode1', 'zebracode2', 'zebracode3'],
    ]);
  });

  test('the commands take one lock’s words, in any case and spacing, or the author’s', async () => {
    const passphrase = ` ${list[1].passphrase.toUpperCase().replaceAll(' ', ' - ')}`;
    const { locks } = await inspect(workshop.output, { passphrase });
    expect(locks.map(({ unlocked }) => unlocked)).toEqual([false, true, false]);
    const shown = await run(['show', workshop.output, 'b.py'], {
      env: { EMBEDACODE_PASSPHRASE: passphrase },
    });
    expect(shown.stdout).toContain('zebracode2');
    const extractLast = (given) =>
      extract(workshop.output, { output: makeFolder(), stage: 'Solution: 3', passphrase: given });
    await expect(extractLast(passphrase)).rejects.toMatchObject({ code: 'wrong-passphrase' });
    await expect(extractLast(undefined)).rejects.toMatchObject({ code: 'passphrase-needed' });
    expect(readFileSync(join((await extractLast(PASSPHRASE)).output, 'a.py'), 'utf8')).toContain(
      'zebracode3',
    );
    await expect(passphrases(workshop.output, { passphrase })).rejects.toMatchObject({
      code: 'wrong-passphrase',
    });
  });

  test('--check sees an edit to a solution, and a rebuild keeps the words', async () => {
    const { folder, output } = await buildWorkshop();
    const again = (...args) =>
      run(['snapshot', 'app', '--guide', 'lessons', ...WORKSHOP_FLAGS, '-o', output, ...args], {
        cwd: folder,
        ...WITH_PASSPHRASE,
      });
    expect((await again('--check')).code).toBe(0);
    writeFiles(folder, {
      'app/b.py': readFileSync(join(folder, 'app/b.py'), 'utf8').replace('zebracode2', 'other'),
    });
    expect((await again('--check')).stderr).toContain('changed: b.py');
    await again();
    expect(await passphrases(output, { passphrase: PASSPHRASE })).toEqual(list);
  });
});

test('an only lock has the author’s passphrase, and the stage after it is compared with the one before', async () => {
  const folder = makeFolder({
    'a/x.py': 'start = 1\n',
    'b/x.py': 'answer_one = 2\nzebracode1\n',
    'c/x.py': 'answer_one = 2\n',
  });
  const { output, report } = await build(folder, ['--stage', '*', '--lock', 'b'], WITH_PASSPHRASE);
  expect(await passphrases(output, { passphrase: PASSPHRASE })).toEqual([
    { stages: ['b'], passphrase: PASSPHRASE },
  ]);
  expect(partsOf(output).index.stages[2].changes).toEqual([
    { path: 'x.py', status: 'changed', lines: [1, 1] },
  ]);
  expect(markersIn(await everythingReadable(output))).toEqual([]);
  expect(report.notices).toMatchObject([
    { code: 'answer-exposed', message: expect.stringContaining('x.py:1') },
  ]);
});

test('a lock that names no stage is an error', async () => {
  const folder = makeFolder({ 'a/x': '1', 'b/x': '2' });
  await expect(build(folder, ['--stage', '*', '--lock', 'Solution*'], WITH_PASSPHRASE)).rejects.toThrow(
    'there is no stage "Solution*"',
  );
});
