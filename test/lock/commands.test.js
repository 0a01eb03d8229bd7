import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { extract, inspect, snapshot } from '../../dist/index.js';
import { isWeak } from '../../src/core/lock/passphrase.ts';
import { readEnvelope, writeEnvelope } from '../../src/format/lock/envelope.ts';
import { elementsOf, plainText } from '../../src/format/documents/rich-text.ts';
import { altered, indexOf } from '../restore/payloads.js';
import { build, makeFolder, run, writeFiles } from '../support/cli.js';
import { buildLocked, makeLesson, PASSPHRASE, STAGES, WITH_PASSPHRASE } from './lesson.js';

let source, locked;
beforeAll(async () => {
  source = makeLesson();
  locked = await buildLocked('3', [], source);
});

const textsIn = (folder, { files }) =>
  Object.fromEntries(files.map(({ path }) => [path, readFileSync(join(folder, path), 'utf8')]));

describe('without the passphrase', () => {
  test('inspect lists the open part and the locked titles', async () => {
    expect(locked.report.lock).toEqual({ from: 3, titles: ['Solution', 'Extra'] });
    const { code, stdout } = await run(['inspect', locked.output]);
    expect(code).toBe(0);
    expect(stdout).toMatch(/Stage 2: Hints, 3 files\nStage 3: Solution, locked\nStage 4: Extra, locked\n/);
  });

  test('extract and show give the last open stage, and say so', async () => {
    const output = makeFolder();
    expect(textsIn(output, await extract(locked.output, { output }))).toEqual(STAGES[1]);
    const shown = await run(['show', locked.output, 'main.js']);
    expect(shown.stdout).toBe(STAGES[1]['main.js']);
    expect(shown.stderr).toContain('This is stage 2. EMBEDACODE_PASSPHRASE unlocks stages 3 to 4');
  });

  test('a locked stage is refused', async () => {
    await expect(extract(locked.output, { output: makeFolder(), stage: 3 })).rejects.toMatchObject({
      code: 'passphrase-needed',
    });
    const shown = await run(['show', locked.output, '--stage', '4']);
    expect(shown).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('EMBEDACODE_PASSPHRASE'),
    });
  });
});

describe('with a passphrase', () => {
  test('every command reads the whole lesson, however the passphrase was typed', async () => {
    const output = makeFolder();
    const passphrase = ` ${PASSPHRASE.normalize('NFD').replace(' 47', '\u3000 ４７')}\n`;
    expect(textsIn(output, await extract(locked.output, { output, passphrase, stage: 3 }))).toEqual(
      STAGES[2],
    );
    expect((await run(['show', locked.output, 'main.js'], WITH_PASSPHRASE)).stdout).toBe(
      STAGES[3]['main.js'],
    );

    const { lock, bytes, ...found } = await inspect(locked.output, { passphrase: async () => PASSPHRASE });
    expect(lock).toEqual({ from: 3, titles: ['Solution', 'Extra'], unlocked: true });
    expect({ ...(await inspect((await build(source)).output)), bytes }).toEqual({ ...found, bytes });
  });

  test('a wrong one is told from damage, and a file cannot ask for any cost', async () => {
    const codeOf = (change, passphrase = PASSPHRASE) => {
      const path = join(makeFolder(), 'changed.html');
      writeFileSync(path, altered(readFileSync(locked.output, 'utf8'), change));
      return inspect(path, { passphrase }).catch(({ code, message }) => `${code}: ${message}`);
    };
    expect(await codeOf(() => {}, PASSPHRASE.toUpperCase())).toMatch(/^wrong-passphrase/);
    expect(await codeOf(({ blocks }) => (blocks[blocks.length - 99] ^= 1))).toMatch(/^damaged.*altered/);
    expect(await codeOf(({ zip }) => (zip[45] ^= 1))).toMatch(/^damaged.*altered/);
    for (const cost of [{ N: 2 ** 19 }, { p: 5 }, { N: 2, r: 2 ** 19 }, { N: 2, p: 2 ** 18 }]) {
      expect(await codeOf(({ index }) => Object.assign(index.lock.scrypt, cost))).toMatch(
        /^damaged.*too much/,
      );
    }
    expect(await codeOf(({ index }) => (index.lock.titles = 'x'))).toMatch(/^damaged/);
  });

  test('--check compares the locked sources, the lock and the passphrase', async () => {
    const check = async (options) => {
      const base = { source, output: locked.output, check: true, lockFrom: 3, passphrase: PASSPHRASE };
      return (await snapshot({ ...base, ...options })).check;
    };
    expect(await check()).toMatchObject({ status: 'current' });
    const otherOptions = { status: 'stale', optionsChanged: true };
    expect(await check({ lockFrom: undefined })).toMatchObject(otherOptions);
    expect(await check({ lockFrom: 4 })).toMatchObject(otherOptions);
    expect(await check({ passphrase: 'quite another one, 2' })).toMatchObject(otherOptions);
    expect(await check({ output: (await build(source)).output })).toMatchObject(otherOptions);
    const edited = writeFiles(makeLesson(), { 'zebra-four/zebra.py': 'pass\n' });
    expect(await check({ source: edited })).toMatchObject({ changed: ['zebra.py'], optionsChanged: false });
  });
});

describe('locking', () => {
  test.concurrent.for([
    [['--lock-from', '3'], 1, /needs a passphrase[^]*EMBEDACODE_PASSPHRASE/],
    [['--lock-from', '3', '--format', 'static'], 2, /never be unlocked[^]*--up-to 2/],
    [['--lock-from', 'Soluton'], 2, /--lock-from: there is no stage.*Did you mean "Solution"/],
    [['--lock-from', '0'], 2, /from 1 to 4/],
    [['--up-to', '5'], 2, /--up-to: there is no stage "5"/],
    [['--stage', '0=one', '--stage', '1=two', '--up-to', '1', '-m', '-'], 2, /number of one stage/],
  ])('%j is refused', async ([args, code, message], { expect }) => {
    const output = join(makeFolder(), 'out.html');
    const result = await run(['snapshot', source, '-o', output, ...args], { input: '{}' });
    expect(result).toMatchObject({ code, stderr: expect.stringMatching(message) });
    expect(existsSync(output)).toBe(false);
  });

  test('a manifest can name the stage but not the passphrase, and none is needed when nothing is encrypted', async () => {
    const options = { source: makeLesson({ lockFrom: 'Solution', passphrase: PASSPHRASE }), output: '-' };
    await expect(snapshot(options)).rejects.toMatchObject({ code: 'passphrase-needed' });
    expect((await snapshot({ ...options, dryRun: true })).lock.from).toBe(3);
    expect((await snapshot({ ...options, upTo: 2 })).lock).toBeUndefined();
  });

  test('a weak passphrase is a warning that does not repeat it', async () => {
    const { warnings } = await snapshot({ source, output: '-', lockFrom: 4, passphrase: 'otter' });
    expect(warnings).toEqual([{ code: 'weak-passphrase', message: expect.not.stringContaining('otter') }]);
  });

  test.each([
    ['photosynthesis', true],
    ['Solutions2026!', true],
    ['password password', true],
    ['20261221202612', true],
    ['ab ab ab ab ab ab ab', true],
    ['otter lantern gravel moss', false],
    ['k7#Qm2!vRz9p', false],
    ['青い川と古い灯台の猫', false],
  ])('%s is weak: %s', (passphrase, expected) => expect(isWeak(passphrase)).toBe(expected));

  test('an envelope gives back its payloads, whatever they share with the open part', () => {
    const piece = fc.record({ own: fc.uint8Array(), openStart: fc.nat(200), length: fc.nat(56) });
    const open = Uint8Array.from({ length: 256 }, (_, index) => index);
    const roundTrip = (pieces, tail, cut) => {
      const bytes = [];
      const shared = pieces.map(({ own, openStart, length }) => {
        const start = bytes.push(...own);
        bytes.push(...open.subarray(openStart, openStart + length));
        return { start, openStart, length };
      });
      const whole = Uint8Array.from([...bytes, ...tail]);
      const payloads = { name: 'é', zip: whole.subarray(0, cut), viewData: whole.subarray(cut) };
      expect(readEnvelope(writeEnvelope(payloads, shared), open)).toEqual(payloads);
    };
    fc.assert(fc.property(fc.array(piece), fc.uint8Array(), fc.nat(99), roundTrip), { seed: 1 });
  });
});

test.each([
  [['--up-to', '1'], 2],
  [['--stage', 'three', '--up-to', '2', '--lock-from', '2'], 3],
])('links to steps keep their targets when a step between them is held back: %j', async (flags, heldBack) => {
  const tour = [
    { stage: 1, description: '[answer][#2], [recap][#3] and [end][#4]' },
    ...[heldBack, 1, 1].map((stage) => ({ stage, description: 'More.' })),
  ];
  const folder = makeFolder({ 'one/a.txt': '1', 'two/a.txt': '2', 'three/a.txt': '3' });
  const args = ['--stage', 'one', '--stage', 'two', ...flags, '-m', '-'];
  const { output } = await build(undefined, args, {
    ...WITH_PASSPHRASE,
    cwd: folder,
    input: JSON.stringify({ tour }),
  });
  const links = elementsOf((await indexOf(output)).tours[0].steps[0].text).filter(({ link }) => link);
  expect(links.map((each) => [plainText([each]), each.link.step])).toEqual([
    ['recap', 1],
    ['end', 2],
  ]);
});

test('a manifest from standard input is held back, though its file has any name', async () => {
  const input = JSON.stringify({
    stages: [{ folder: '.' }, { folder: 'two', description: 'It is 42.' }],
    upTo: 1,
  });
  const folder = makeFolder({ 'a.txt': '1', 'plan.json': input, 'two/a.txt': '2' });
  expect((await build(folder, ['-m', '-', '--exclude', 'two'], { input })).paths).toEqual(['a.txt']);
});

test('a manifest that was found may make the source itself a stage', async () => {
  const manifest = JSON.stringify({ stages: [{ folder: '.' }, { folder: 'two' }] });
  const { report } = await build(makeFolder({ 'embedacode.json': manifest, 'two/a.txt': '2' }));
  expect(report.stages).toHaveLength(2);
});

test.each(['lockfrom', 'lock-from', 'upto'])('the misspelt key %s stops the build', async (key) => {
  const cwd = makeFolder({ 'a.txt': '1' });
  const { code, stderr } = await run(['snapshot', '-m', '-', '-o', 'out.html'], {
    cwd,
    input: `{ "${key}": 1 }`,
  });
  expect([code, existsSync(join(cwd, 'out.html'))]).toEqual([1, false]);
  expect(stderr).toContain('Write lockFrom or upTo');
});
