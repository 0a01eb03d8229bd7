import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import components from 'prismjs/components.json' with { type: 'json' };
import { beforeAll, expect, test } from 'vitest';
import { Highlighter } from '../../src/analyse/highlight/highlighter.ts';
import { respell } from '../../src/analyse/highlight/grammar-fixes/respell.ts';
import { NODE_HOST } from '../../src/core/run/node-host.ts';
import { createPrism, grammarSet } from '../../src/core/run/prism.ts';
import { forEachRun } from '../../src/format/text/token-runs.ts';
import { open, openFile, shownLines, button } from '../support/browser.js';
import { build, makeFolder, ROOT, zipOf } from '../support/cli.js';

const FOLDER = join(ROOT, 'fixtures', 'languages');
const NAMES = readdirSync(FOLDER);
const textOf = (name) => readFileSync(join(FOLDER, name), 'utf8').replaceAll('\r\n', '\n');

/** The nested classes of each character in Prism's HTML, newlines aside. */
function classesInHtml(html) {
  const open = [];
  const classes = [];
  for (const [piece, names] of html.matchAll(/<span class="([^"]*)"[^>]*>|<\/span>|&\w+;|[^]/g)) {
    if (names !== undefined) open.push(names.replace(/^token /, '').trim());
    else if (piece === '</span>') open.pop();
    else if (piece !== '\n') classes.push(open.join('>'));
  }
  return classes;
}

function classesInRuns(text, tokens) {
  const classes = [];
  forEachRun(tokens, (style, start, end) => {
    for (let at = start; at < end; at++) if (text[at] !== '\n') classes.push(style);
  });
  return classes;
}

/** Prism as its own documentation loads it, in a process of its own. */
function stockPrism(text, language) {
  const grammars = language === 'markdown' ? ['yaml', 'markdown', 'python'] : [language];
  const script = `const Prism = require('prismjs');
    require('prismjs/components/')(${JSON.stringify(grammars)}.filter((id) => !Prism.languages[id]));
    process.stdout.write(Prism.highlight(fs.readFileSync(0, 'utf8'), Prism.languages['${language}'], '${language}'));`;
  return execFileSync(process.execPath, ['-e', script], { cwd: ROOT, input: text, encoding: 'utf8' });
}

let fixtures;
beforeAll(async () => void (fixtures = await build(FOLDER)));

test('each fixture shows its text, with the classes of Prism.highlight', async () => {
  const page = await open(fixtures.output);
  expect(fixtures.paths.toSorted()).toEqual(NAMES.toSorted());
  for (const { path, language } of fixtures.report.files) {
    await openFile(page, path, 1);
    expect((await shownLines(page)).join('\n'), path).toBe(textOf(path).replace(/\n$/, ''));
    const shown = await page.locator('[data-line]').evaluateAll((rows) => {
      const walk = (node, style) => {
        if (node.nodeType === Node.TEXT_NODE) return Array(node.length).fill(style.join('>'));
        const own = node.classList.contains('token') ? [node.className.slice('token '.length)] : [];
        return [...node.childNodes].flatMap((child) => walk(child, [...style, ...own]));
      };
      return rows.flatMap((row) => walk(row, []));
    });
    expect(new Set(shown).size, path).toBeGreaterThan(2);
    expect(shown, path).toEqual(classesInHtml(stockPrism(textOf(path), language)));
  }
});

test('every Prism grammar loads, and gives the classes of Prism.highlight', () => {
  const languages = Object.keys(components.languages).filter(
    (id) => id !== 'meta' && createPrism(grammarSet([id])).languages[id],
  );
  expect(languages.length).toBeGreaterThan(285);
  const text = ['tides.ts', 'page.html', 'tides.py', 'tides.php', 'tides.sh'].map(textOf).join('\n');
  const highlighter = new Highlighter(NODE_HOST);
  for (const language of languages) {
    const prism = createPrism(grammarSet([language]));
    const mended = respell(text, language);
    const expected = classesInHtml(prism.highlight(mended, prism.languages[language], language));
    expect(classesInRuns(mended, highlighter.highlight(text, language)).join('\n'), language).toBe(
      expected.join('\n'),
    );
  }
});

test('a file has the same tokens whatever was highlighted before it', () => {
  const highlighter = new Highlighter(NODE_HOST);
  const prism = createPrism(['markup', 'css', 'clike', 'javascript']);
  for (const language of ['css-extras', 'js-extras', 'js-templates', 'regex', 'jsdoc', 'tsx'])
    NODE_HOST.createPrism([language]);
  highlighter.highlight(textOf('tides.ts'), 'tsx');
  const text = textOf('page.html');
  expect(classesInRuns(text, highlighter.highlight(text, 'markup'))).toEqual(
    classesInHtml(prism.highlight(text, prism.languages.markup, 'markup')),
  );
});

test('for any text, the shown lines joined are the text', async () => {
  const piece = fc.oneof(
    fc.constantFrom(
      '\n',
      '\r\n',
      '\r',
      '\t',
      ' ',
      '"',
      '`${',
      '}',
      '/*',
      '*/',
      '<b>',
      '</script>',
      '<!--',
      '&amp;',
      '😀',
      '\u202e',
      '\u00a0',
      '\u2028',
      '```js\n',
      '<?php ',
      '# ',
      'https://example.com/a',
      "'./0.js'",
    ),
    fc.string({ unit: 'grapheme', maxLength: 6 }),
    fc.string({ maxLength: 8 }),
  );
  const texts = fc
    .sample(fc.array(piece, { minLength: 1, maxLength: 60, size: 'max' }), { seed: 7, numRuns: 60 })
    .map((pieces) => `x${pieces.join('')}`);
  const endings = ['js', 'html', 'md', 'php', 'py', 'tsx', 'txt', 'diff'];
  const files = Object.fromEntries(texts.map((text, at) => [`${at}.${endings[at % endings.length]}`, text]));
  const page = await open((await build(makeFolder(files))).output);
  for (const [path, text] of Object.entries(files)) {
    await openFile(page, path, 1);
    expect((await shownLines(page)).join('\n'), path).toBe(text.replace(/\r\n?/g, '\n').replace(/\n$/, ''));
  }
});

test('very long lines stay plain, and the lines around them are highlighted', async () => {
  const { output, report } = await build(
    makeFolder({
      'README.md': `# Before\n\n![logo](data:image/png;base64,${'iVBORw0K'.repeat(23_750)})\n\n**after**\n`,
      'brackets.md': '[a '.repeat(63_000),
      'name.js': `const a = 1;\n${'a'.repeat(190_000)}\nreturn 2;\n`,
      'comments.html': '<!-- '.repeat(38_000),
    }),
  );
  expect(report.notices.find(({ code }) => code === 'long-lines').paths).toHaveLength(4);
  expect(report.warnings).toEqual([]);
  const page = await open(output);
  await button(page, 'Source').click();
  await expect.poll(() => page.locator('[data-line="5"] .token.bold').textContent()).toBe('**after**');
  await openFile(page, 'name.js');
  expect(await page.locator('.token.keyword').allTextContents()).toEqual(['const', 'return']);
  expect(await page.getByRole('note').textContent()).toContain('5,000 characters');
});

test('a file that Prism would never finish falls back to plain text, with a warning', async () => {
  const grammar = `export default { name: 'slow', languages: [{ id: 'slow', files: ['*.slow'], grammar: { word: /(a+)+b/ } }] };`;
  const plugin = join(makeFolder({ 'slow.mjs': grammar }), 'slow.mjs');
  const { output, report } = await build(makeFolder({ 'a.slow': 'a'.repeat(80), 'b.js': 'let b;' }), [
    '--plugin',
    plugin,
  ]);
  expect(report.warnings).toMatchObject([{ code: 'time-budget', path: 'a.slow' }]);
  expect(String((await zipOf(output))['a.slow'])).toBe('a'.repeat(80));
  const page = await open(output);
  expect(await shownLines(page)).toEqual(['a'.repeat(80)]);
  expect(await page.getByRole('note').textContent()).toContain('could not be highlighted');
  await openFile(page, 'b.js');
  expect(await page.locator('.token.keyword').textContent()).toBe('let');
});
