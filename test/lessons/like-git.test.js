import fc from 'fast-check';
import { expect, test } from 'vitest';
import { snapshot } from '../../dist/index.js';
import { git } from '../support/cli.js';
import { changesOf, importHistory, linesOf } from './support.js';

/** Raise these to search further: `PROPERTY_RUNS=500 PROPERTY_SEED=2 npx vitest run lessons/like-git`. */
const numRuns = Number(process.env.PROPERTY_RUNS ?? 15);
const seed = Number(process.env.PROPERTY_SEED ?? 1);

const STATUSES = { A: 'added', M: 'changed', D: 'removed', R: 'renamed' };

const path = fc
  .tuple(
    fc.constantFrom('', 'src/', 'src/deep/', 'lib/', 'a b/', 'übung/'),
    fc.constantFrom('a.js', 'b.js', 'index.js', 'c.txt', 'Makefile', '文.md'),
  )
  .map((parts) => parts.join(''));
const edit = fc.record({
  kind: fc.constantFrom(
    'add',
    'add',
    'touch',
    'rewrite',
    'remove',
    'move',
    'move and touch',
    'move and rewrite',
    'copy',
  ),
  path,
  choice: fc.nat(),
  length: fc.integer({ min: 20, max: 60 }),
});

/** Each text is new, or keeps at least nine tenths of another, or at most a fifth: so every rename is clear-cut. */
function applyEdits(edits, files, freshName) {
  const changes = {};
  const write = (name, text) => {
    changes[name] = text;
    if (text === null) files.delete(name);
    else files.set(name, text);
  };
  for (const { kind, path: target, choice, length } of edits) {
    const source = [...files.keys()][choice % files.size];
    if (target in changes || source in changes) continue;
    const fresh = linesOf(freshName(), length);
    const lines = files.get(source)?.split(/(?<=\n)/) ?? [];
    const touched = [
      ...lines.slice(0, choice % 20),
      `// ${freshName()}\n`,
      ...lines.slice((choice % 20) + 1),
    ].join('');
    const rewritten = lines.slice(0, 3).join('') + fresh;
    if (kind === 'add' || !source) write(target, fresh);
    else if (kind === 'touch') write(source, touched);
    else if (kind === 'rewrite') write(source, rewritten);
    else if (kind === 'remove') write(source, null);
    else if (files.has(target)) continue;
    else if (kind === 'copy') write(target, rewritten);
    else {
      write(target, { move: files.get(source), 'move and touch': touched }[kind] ?? rewritten);
      write(source, null);
    }
  }
  return changes;
}

function gitSays(folder, from, to) {
  const fields = git(folder, 'diff', '-M', '--name-status', '-z', from, to).split('\0');
  const changes = [];
  while (fields.length > 1) {
    const status = STATUSES[fields.shift()[0]];
    const origin = status === 'renamed' ? fields.shift() : undefined;
    changes.push({ status, from: origin, path: fields.shift() });
  }
  return changesOf({ changes }).sort();
}

test('added, changed, removed and renamed files are those of git diff -M --name-status', async () => {
  const seen = new Set();
  const history = fc.array(fc.array(edit, { minLength: 1, maxLength: 8 }), { minLength: 4, maxLength: 7 });
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(path, { minLength: 6 }), history, async (paths, steps) => {
      let names = 0;
      const freshName = () => `name${++names}_`;
      const files = new Map(paths.map((name) => [name, linesOf(freshName(), 30)]));
      const first = Object.fromEntries(files);
      const commits = [first, ...steps.map((edits) => applyEdits(edits, files, freshName))];
      const folder = importHistory(commits.map((changes) => ({ files: changes })));

      const { stages } = await snapshot({ source: folder, commits: 'main', dryRun: true });
      expect(stages).toHaveLength(commits.length);
      for (let at = 1; at < stages.length; at++) {
        expect(changesOf(stages[at]).sort()).toEqual(gitSays(folder, `c${at}`, `c${at + 1}`));
        for (const { status } of stages[at].changes) seen.add(status);
      }
    }),
    { seed, numRuns },
  );
  expect([...seen].sort()).toEqual(['added', 'changed', 'removed', 'renamed']);
}, 600_000);
