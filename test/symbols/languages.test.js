import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadSymbolLanguage } from '../../src/analyse/symbols/languages/registry.ts';
import { symbolsOf } from './support.js';

/*
 * Each file in languages/ is a small project. `=== path` starts a file, and `--- outline` what its outline
 * must be. A mark stands before a name, and is taken out before the build:
 *
 *   «=»total      a definition; «=2»total is another one of that name
 *   «»total       must lead there first, as an exact result; «2»total to the other
 *   «?»total      must lead there first, as a guess
 *   «total»sum    the same for a name that was renamed
 *   «outside»     has no definition in the project
 *   «none»        is no name
 *   «to a/b.c»    lies in an import's link to that path; «to nothing» in none
 */
const FOLDER = new URL('languages/', import.meta.url);
const MARK = /«([^»]*)»(?=([@$~]*\w+)?)/g;

const projects = readdirSync(FOLDER).map((name) => {
  const language = name.replace('.txt', '');
  const sections = readFileSync(new URL(name, FOLDER), 'utf8').split(/^=== /m).slice(1);
  return { language, files: sections.map((section) => readFile(language, section)) };
});

let snapshot;
beforeAll(async () => {
  const files = projects.flatMap((project) => project.files);
  snapshot = await symbolsOf(Object.fromEntries(files.map(({ path, text }) => [path, text])));
}, 120_000);

test('no query has one alternation directly in another, where tree-sitter skips branches', async () => {
  const nested = [];
  for (const { language } of projects) {
    const open = [];
    const { query } = await loadSymbolLanguage(language);
    for (const [token] of query.matchAll(/"(?:\\.|[^"\\])*"|;.*|[()[\]]/g)) {
      if (token === '[' && open.at(-1) === '[') nested.push(language);
      if (token === '[' || token === '(') open.push(token);
      else if (token === ']' || token === ')') open.pop();
    }
  }
  expect(nested).toEqual([]);
});

test('no file loses its symbols, though some have syntax errors', () => {
  expect(snapshot.report.warnings).toEqual([]);
});

describe.each(projects)('$language', ({ language, files }) => {
  const marks = files.flatMap((file) => file.marks);

  test('names and imports lead to their definitions', async () => {
    const uses = marks.filter(({ label }) => !label.startsWith('='));
    const wrong = [];
    for (const use of uses) {
      const [found, wanted] = [await follow(use), expected(use, marks, language)];
      if (found !== wanted) wrong.push(`${use.place} ${use.name}: ${found}, and not ${wanted}`);
    }
    expect(wrong.join('\n')).toBe('');
    expect(uses.length).toBeGreaterThan(5);
  });

  test.each(files.filter(({ outline }) => outline))('outlines $path', async ({ path, outline }) => {
    expect((await snapshot.outline(path)).join('\n')).toBe(outline.trimEnd());
  });
});

function readFile(language, section) {
  const [, name, marked, outline] = /^(.+)\n([^]*?)(?:^--- outline\n([^]*))?$(?![^])/m.exec(section);
  const path = `${language}/${name}`;
  const marks = [...marked.matchAll(MARK)].map(({ 1: label, 2: word, index }) => {
    const before = marked.slice(0, index).replace(MARK, '');
    return { label, name: word, path, offset: before.length, place: `${path}:${before.split('\n').length}` };
  });
  return { path, text: marked.replace(MARK, ''), marks, outline };
}

async function follow({ label, path, offset }) {
  const { found } = await snapshot.open(path);
  if (label.startsWith('to '))
    return found?.imports.find(({ span }) => span[0] <= offset && offset < span[1])?.path ?? 'nothing';
  const [span] = found?.namesIn([offset, offset + 1]) ?? [];
  if (!span) return 'none';
  const { definitions, isExact } = await found.resolve(span);
  const [first] = definitions;
  return first ? `${isExact ? '' : '?'}${first.path}:${first.line}` : 'outside';
}

function expected({ label, name }, marks, language) {
  if (label === 'outside' || label === 'none') return label;
  if (label.startsWith('to ')) return label === 'to nothing' ? 'nothing' : `${language}/${label.slice(3)}`;
  const [, doubt, realName, number] = /^(\??)(\D*)(\d*)$/.exec(label);
  const definition = marks.find((mark) => mark.label === `=${number}` && mark.name === (realName || name));
  return doubt + definition?.place;
}
