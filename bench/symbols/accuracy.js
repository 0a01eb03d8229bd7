import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { library, prepared, unpacked } from '../inputs.js';
import { inBench, ours, outputOf, runProcess } from '../measure.js';
import { debianSource } from './debian-source.js';
import { Lines, openSnapshot, openSymbols } from './reader.js';

const fromNpm = (spec, folder = 'src') => ({
  name: spec,
  plainTarget: 97,
  oracle: [process.execPath, inBench('symbols/typescript-oracle.js')],
  folder: () => join(unpacked(spec), folder),
});

const fromDebian = (name) => ({
  name: `python3-${name}`,
  plainTarget: 95,
  oracle: ['/usr/bin/python3', inBench('symbols/jedi_oracle.py')],
  folder: () =>
    join(
      prepared(join('packages', `python3-${name}`), (cwd) => {
        execFileSync('apt-get', ['download', `python3-${name}`], { cwd, stdio: 'ignore' });
        execFileSync('dpkg-deb', ['-x', readdirSync(cwd)[0], 'all'], { cwd });
        cpSync(join(cwd, 'all/usr/lib/python3/dist-packages', name), join(cwd, 'src', name), {
          recursive: true,
        });
      }),
      'src',
    ),
});

const compiled =
  (oracle) =>
  (name, folder = '') => ({
    name,
    plainTarget: 97,
    oracle,
    folder: () => join(debianSource(name), folder),
  });
const inJava = compiled(['java', inBench('symbols/JavacOracle.java')]);
const inGo = compiled(['go', 'run', inBench('symbols/go_oracle.go')]);
const inCpp = compiled(['/usr/bin/python3', inBench('symbols/clang_oracle.py')]);

/** The rules and weights were adjusted while looking at these. */
export const TUNED = [
  { ...fromNpm('effect@3.10.0'), folder: library },
  fromNpm('rxjs@7.8.1'),
  fromNpm('@tanstack/query-core@5.59.0'),
  fromNpm('@tanstack/table-core@8.20.5'),
  fromNpm('mobx@6.13.5'),
  fromNpm('@reduxjs/toolkit@2.3.0'),
  fromDebian('rich'),
  fromDebian('werkzeug'),
  fromDebian('docutils'),
  fromDebian('tornado'),
  inJava('jsoup', 'src/main/java'),
  inGo('golang-go.uber-zap-dev', 'usr/share/gocode/src/go.uber.org/zap'),
  inCpp('libjsoncpp'),
];

/** These were only measured. */
export const UNSEEN = [
  fromNpm('@trpc/server@10.45.2'),
  fromNpm('prosemirror-model@1.23.0'),
  fromNpm('ajv@8.17.1', 'lib'),
  fromDebian('click'),
  fromDebian('jinja2'),
  inJava('junit4', 'src/main/java'),
  inGo('golang-github-spf13-cobra-dev', 'usr/share/gocode/src/github.com/spf13/cobra'),
  inCpp('box2d'),
];

export async function benchAccuracy() {
  console.log(
    '\n| Package | Plain names | right first | Members | right first | in the first five | Differ, of those called exact | without the oracle’s faults | |',
  );
  console.log('| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | --- |');
  for (const input of [...TUNED, ...UNSEEN]) console.log(rowOf(input, await compare(input)));
}

export function rowOf(input, results) {
  const share = (all, test) => (100 * all.filter(test).length) / all.length;
  const percent = (value, digits = 1) => `${value.toFixed(digits)}%`;
  const inside = results.filter(({ places }) => places.length > 0);
  const plain = inside.filter(({ isMember }) => !isMember);
  const members = inside.filter(({ isMember }) => isMember);
  const exact = results.filter(({ isExact, ours }) => isExact && ours.length > 0);
  const plainFirst = share(plain, ({ rank }) => rank === 0);
  const memberFirst = share(members, ({ rank }) => rank === 0);
  const memberInFive = share(members, ({ rank }) => rank >= 0 && rank < 5);
  const wrong = share(exact, ({ rank, fault }) => rank < 0 && !fault);
  const cells = [
    input.name + (UNSEEN.includes(input) ? ' (unseen)' : ''),
    plain.length,
    percent(plainFirst),
    members.length,
    percent(memberFirst),
    percent(memberInFive),
    percent(
      share(exact, ({ rank }) => rank < 0),
      2,
    ),
    percent(wrong, 2),
    plainFirst >= input.plainTarget && memberFirst >= 80 && memberInFive >= 93 && wrong < 0.5
      ? 'met'
      : '**missed**',
  ];
  return `| ${cells.join(' | ')} |`;
}

/** For each name that the oracle knows, where its answer stands among ours: `rank` is -1 for nowhere. */
export async function compare(input) {
  const folder = input.folder();
  const name = input.name.replace(/\W/g, '-');
  const answers = oracleAnswers(input, folder, name);
  runProcess([...ours(folder, name), '--no-caps', '--allow-secrets']);
  const reader = await openSnapshot(outputOf(name));
  const symbols = openSymbols(reader, 0);
  const results = [];
  for (const entry of reader.index.files.filter(({ path }) => answers[path])) {
    const file = await reader.file(entry);
    const found = await symbols.ofFile(file);
    const lines = new Lines(file.text);
    for (const answer of sampled(answers[entry.path], answers)) {
      const span = found?.nameAt(answer.start + 1);
      const { definitions = [], isExact = false, name: word } = (span && (await found.resolve(span))) ?? {};
      const places = definitions.map(({ path, line }) => `${path}:${line}`);
      const line = lines.numberAt(answer.start);
      const rank = places.findIndex((place) => answer.places.includes(place));
      results.push({
        ...answer,
        word,
        at: `${entry.path}:${line}`,
        text: lines.textOf(line),
        ours: places,
        isExact,
        rank,
      });
    }
  }
  return results;
}

const MOST_NAMES = 25_000;

/** Every nth name of a large package. */
function sampled(inFile, all) {
  const step = Math.ceil(Object.values(all).reduce((sum, each) => sum + each.length, 0) / MOST_NAMES);
  return inFile.filter((_answer, position) => position % step === step - 1);
}

/** An oracle takes up to a minute, so its answers are kept until its script changes. */
function oracleAnswers({ oracle: [command, ...args] }, folder, name) {
  const version = createHash('sha256')
    .update(readFileSync(args.at(-1)))
    .digest('hex')
    .slice(0, 8);
  const cachePath = `${outputOf(name)}.oracle-${version}.json`;
  if (!existsSync(cachePath))
    writeFileSync(cachePath, execFileSync(command, [...args, folder], { maxBuffer: 2 ** 30 }));
  return JSON.parse(readFileSync(cachePath, 'utf8'));
}
