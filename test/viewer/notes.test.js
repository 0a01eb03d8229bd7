import { describe, expect, test } from 'vitest';
import { buildLocked, PASSPHRASE } from '../lock/lesson.js';
import { violationsOf } from '../support/accessibility.js';
import { button, downloadWith, line, open, openFile, openPath, PHONE, view } from '../support/browser.js';
import { build, commit, makeFolder } from '../support/cli.js';

const GUTTER = { position: { x: 20, y: 8 } };
const FILES = { 'a b.py': 'one = 1\ntwo = "```"\nthree = 3\n', 'z.py': 'last = 26\n' };
const TRICKY =
  '<b>Why</b> *two*? [`one`] $x$\n\n    if (a[i] < b && c)\n## [not](a) heading\n{{#include z.py}}';

async function addNote(page, text, first, last = first) {
  await line(page, first).click(GUTTER);
  if (last !== first) await line(page, last).click({ ...GUTTER, modifiers: ['Shift'] });
  await save(page, text);
}

async function save(page, text) {
  await button(page, 'Add note').click();
  await page.getByRole('textbox', { name: 'Note' }).fill(text);
  await button(page, 'Save').click();
}

const besideLines = (page) => page.locator('.ec-own-note').allTextContents();
const stored = (page) => page.evaluate(() => JSON.stringify({ ...localStorage }));
const exported = async (page) => String((await downloadWith(page, button(page, 'Export notes'))).bytes);

async function importNotes(page, markdown) {
  await button(page, 'View options').click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Import notes').click(),
  ]);
  await chooser.setFiles({ name: 'notes.md', mimeType: 'text/markdown', buffer: Buffer.from(markdown) });
}

test('a reader who takes no notes sees nothing of them, and an embed has none', async () => {
  const page = await view(FILES);
  expect(await page.getByRole('button', { name: /note/i }).count()).toBe(0);
  const embed = await view(FILES, ['--format', 'embed']);
  await line(embed, 1).click(GUTTER);
  await embed.locator('[data-selected]').waitFor();
  expect(await embed.getByRole('button', { name: /note/i }).count()).toBe(0);
});

test('a note stays text, beside its lines and in the list, and is kept for that snapshot alone', async () => {
  const page = await view(FILES);
  await addNote(page, TRICKY, 1, 2);
  expect(await besideLines(page)).toEqual([TRICKY]);
  expect(await page.locator('[data-line="2"] + .ec-own-note').count()).toBe(1);
  expect(await violationsOf(page)).toEqual([]);

  await openFile(page, 'z.py');
  await page.reload();
  await button(page, 'Notes').click();
  await page.getByRole('link', { name: 'a b.py:1-2' }).click();
  await expect.poll(() => besideLines(page)).toEqual([TRICKY]);

  await button(page, 'Edit').click();
  await page.getByRole('textbox', { name: 'Note' }).fill('Shorter');
  await page.keyboard.press('Control+Enter');
  expect(await besideLines(page)).toEqual(['Shorter']);

  const other = await build(makeFolder({ ...FILES, 'z.py': 'other\n' }));
  await page.goto(`file://${other.output}`);
  await line(page, 1).waitFor();
  expect(await besideLines(page)).toEqual([]);
  await page.goBack();
  await expect.poll(() => besideLines(page)).toEqual(['Shorter']);
  if (!(await button(page, 'Delete').count())) await button(page, 'Notes').click();
  await button(page, 'Delete').click();
  expect(await besideLines(page)).toEqual([]);
});

describe('the export', () => {
  test('is a guide, and loads in another copy', async () => {
    const page = await view(FILES);
    await addNote(page, TRICKY, 1, 2);
    const markdown = await exported(page);
    expect(markdown).toContain('one = 1\ntwo = "```"\n');

    const notes = makeFolder({ 'notes.md': markdown });
    const guided = await view(FILES, ['--guide', `${notes}/notes.md`, '--strict']);
    const guide = guided.getByRole('region', { name: 'Guide' });
    await expect.poll(() => guide.textContent()).toContain(TRICKY);
    await expect.poll(() => guided.locator('.ec-scroll [data-pointed]').count()).toBe(2);

    const copy = await view(FILES);
    await importNotes(copy, markdown.replaceAll('\n', ' \r\n'));
    await expect.poll(() => besideLines(copy)).toEqual([TRICKY]);
  });

  test('follows moved lines into another version, and names the places that no longer fit', async () => {
    const page = await view(FILES);
    await addNote(page, 'Moves', 1);
    await addNote(page, 'Goes', 3);
    const later = await view({ ...FILES, 'a b.py': 'zero = 0\none = 1\nthree = 4\n' });
    await importNotes(later, await exported(page));
    await later
      .getByRole('status')
      .filter({ hasText: /No longer fits: .?a b\.py:3/ })
      .waitFor();
    expect(await besideLines(later)).toEqual(['Moves']);
    expect(await later.locator('[data-line="2"] + .ec-own-note').count()).toBe(1);
    expect(await later.getByRole('region', { name: 'Notes' }).textContent()).toContain('Goes');
  });
});

test('both sides of a diff take notes, which build into the review', async () => {
  const folder = makeFolder();
  commit(folder, { 'a.py': 'kept = 1\nold = 2\n' });
  commit(folder, { 'a.py': 'kept = 1\nnew = 2\n' });
  const page = await open((await build(folder, ['--diff', 'HEAD~1'])).output);
  await addNote(page, 'On the new', 2);
  await page.locator('[data-old-line="2"]').click(GUTTER);
  await save(page, 'On the old');
  expect(await besideLines(page)).toEqual(['On the old', 'On the new']);
  const markdown = await exported(page);
  expect(markdown).toMatch(/stage: 1[^]*old = 2[^]*stage: 2[^]*new = 2/);
  const guide = `${makeFolder({ 'notes.md': markdown })}/notes.md`;
  const { report } = await build(folder, ['--diff', 'HEAD~1', '--guide', guide]);
  expect(report.warnings).toEqual([]);
  const other = await build(folder, ['--diff', 'HEAD..HEAD~1', '--guide', guide]);
  expect(other.report.warnings.map(({ code }) => code)).toEqual(['bad-place', 'bad-place']);
});

test.for([
  [
    'blocked',
    () =>
      Object.defineProperty(window, 'localStorage', {
        get: () => {
          throw new DOMException('', 'SecurityError');
        },
      }),
  ],
  [
    'full',
    () =>
      (Storage.prototype.setItem = () => {
        throw new DOMException('', 'QuotaExceededError');
      }),
  ],
])(
  'where storage is %s, the page says so before the reader types, and offers the export',
  async ([, init]) => {
    const page = await view(FILES, [], { init, ...PHONE });
    await openFile(page, 'z.py', '1');
    await button(page, 'Add note').click();
    expect(await page.getByRole('alert').textContent()).toContain('cannot store notes');
    await page.getByRole('textbox', { name: 'Note' }).fill('Keep me');
    await button(page, 'Save').click();
    expect(await exported(page)).toContain('Keep me');
  },
);

test('a note on a locked stage is stored sealed, and returns with the passphrase', async () => {
  const page = await open((await buildLocked('Solution')).output, { hash: '#stage=3&file=main.js' });
  const unlock = async () => {
    await page.getByLabel('Passphrase').fill(PASSPHRASE);
    await page.keyboard.press('Enter');
    await expect.poll(() => openPath(page)).toBe('main.js');
  };
  await unlock();
  await addNote(page, 'zebraNote', 3);
  expect(await stored(page)).toContain('embedacode-notes');
  expect(await stored(page)).not.toMatch(/zebra|main\.js/);
  await page.reload();
  await unlock();
  await expect.poll(() => besideLines(page)).toEqual(['zebraNote']);
});
