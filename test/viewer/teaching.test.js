import { expect, test } from 'vitest';
import {
  attributes,
  button,
  copyWith,
  hashOf,
  item,
  line,
  openPath,
  shownLines,
  view,
} from '../support/browser.js';
import { numbered, withManifest } from '../support/samples.js';

const listed = (path, text, options, args) =>
  view(withManifest({ [path]: text }, { files: [{ path, ...options }] }), args);
const colorOf = (locator) => locator.evaluate((element) => getComputedStyle(element).color);
const selected = (page) => attributes(page.locator('[data-selected]'), 'data-line');

test('marks show on their lines, each with more than a colour, and Copy leaves deleted lines out', async () => {
  const page = await listed('a.js', numbered(8), {
    marks: '{1,3} ins={3} del={4} error={5} warning={6} info={7} /line8 = /',
  });
  expect(await attributes(page.locator('[data-line]'), 'data-mark')).toEqual([
    'highlight',
    null,
    'highlight ins',
    'del',
    'error',
    'warning',
    'info',
    null,
  ]);
  const gutters = await page
    .locator('[data-line]')
    .evaluateAll((rows) =>
      rows
        .map((row) => getComputedStyle(row, '::before'))
        .map(({ content, boxShadow }) => [content.at(-2), !boxShadow.includes('0, 0)')]),
    );
  expect(gutters).toEqual([
    [' ', true],
    [' ', false],
    ['+', true],
    ['−', true],
    ['×', true],
    ['!', true],
    ['i', true],
    [' ', false],
  ]);
  expect(await page.locator('.ec-code mark').allTextContents()).toEqual(['line8 = ']);
  expect(await copyWith(page)).toBe(numbered(8).replace('const line4 = 4;\n', ''));
});

test('focus dims the other lines until hover or keyboard focus', async () => {
  const page = await listed('a.js', numbered(3), { marks: 'focus={2}' });
  const isDimmed = async () =>
    (await colorOf(line(page, 1).locator('.keyword'))) !== (await colorOf(line(page, 2).locator('.keyword')));
  expect(await isDimmed()).toBe(true);
  await line(page, 1).hover();
  expect(await isDimmed()).toBe(false);
  await page.mouse.move(0, 0);
  expect(await isDimmed()).toBe(true);
  await button(page, 'View options').focus();
  await page.keyboard.press('Tab');
  expect(await isDimmed()).toBe(false);
});

test('notes follow their lines, and may point at characters across tokens', async () => {
  const notes = [
    { lines: '1-2', text: 'Both **lines**' },
    { lines: '3', columns: '4-13', text: 'These letters' },
  ];
  const page = await listed('a.js', numbered(4), { notes, description: 'Why it *matters*' });
  const order = await page
    .locator('[data-line], .ec-note')
    .evaluateAll((all) => all.map((each) => each.dataset.line ?? each.textContent));
  expect(order).toEqual(['1', '2', 'Both lines', '3', 'These letters', '4']);
  expect(await page.locator('.ec-noted').textContent()).toBe('st line3 =');
  expect(await page.locator('.ec-about em').textContent()).toBe('matters');
});

test('an excerpt keeps its numbers, with the rest one click away', async () => {
  const page = await listed('a.js', numbered(30), { lines: '10-20', marks: 'collapse={13-18}' });
  const visible = async () => (await attributes(page.locator('[data-line]:visible'), 'data-line')).join(' ');
  expect(await visible()).toBe('10 11 12 19 20');
  expect(await page.locator('.ec-bar').allTextContents()).toEqual([
    'Show 9 hidden lines',
    'Show 6 hidden lines',
    'Show 10 hidden lines',
  ]);
  expect(await copyWith(page)).toBe(numbered(30));
  await button(page, 'Show 9 hidden lines').click();
  expect(await visible()).toBe('1 2 3 4 5 6 7 8 9 10 11 12 19 20');
});

test('notations become marks, and leave View and Copy', async () => {
  const text =
    'old(); // [!code --]\nfresh(); // why [!code ++]\n// [!code warning:2]\na("[!code hl]");\nb();\n';
  const page = await view({ 'a.js': text }, ['--notations']);
  const rows = await page
    .locator('[data-line]')
    .evaluateAll((all) => all.map((row) => [row.dataset.line, row.dataset.mark, row.textContent]));
  expect(rows).toEqual([
    ['1', 'del', 'old();'],
    ['2', 'ins', 'fresh(); // why'],
    ['4', 'warning', 'a("[!code hl]");'],
    ['5', 'warning', 'b();'],
  ]);
  expect(await copyWith(page)).toBe('fresh(); // why\na("[!code hl]");\nb();\n');
  expect((await shownLines(await view({ 'a.js': text }))).join('\n')).toBe(text.trimEnd());
});

test('a shell session shows prompts and output apart, and Copy takes the commands', async () => {
  const session = await view({ 'a.sh-session': '$ ls\na.txt\nroot@box:~# apt install \\\n  jq\nDone\n' });
  expect(await attributes(session.locator('.ec-output'), 'data-line')).toEqual(['2', '5']);
  expect(await copyWith(session)).toBe('ls\napt install \\\n  jq\n');
  const script = await listed('a.sh', 'pwd\n/srv\nls\n', {
    promptUser: 'root',
    promptHost: 'box',
    outputLines: '2',
  });
  expect(await shownLines(script)).toEqual(['pwd', '/srv', 'ls']);
  expect(await attributes(script.locator('[data-prompt]'), 'data-prompt')).toEqual(
    Array(2).fill(expect.stringMatching(/root@box.*# $/)),
  );
  expect(await copyWith(script)).toBe('pwd\nls\n');
});

test('a patch keeps the colours of its language, and is copied whole', async () => {
  const patch = '--- a/a.py\n+++ b/a.py\n@@ -1 +1 @@\n-return 1\n+yield 2\n';
  const page = await view({ 'a.patch': patch });
  expect(await page.locator('.token.inserted .token.keyword').textContent()).toBe('yield');
  expect(await colorOf(line(page, 5).locator('.keyword'))).toBe(
    await colorOf(line(page, 4).locator('.keyword')),
  );
  expect(await copyWith(page)).toBe(patch);
});

test('listed files are tabs, in the order of the manifest', async () => {
  const page = await view(
    withManifest(
      { 'a/x.js': '1', 'b/x.js': '2', 'c.js': '3', 'd.js': '4' },
      { files: ['c.js', 'b/x.js', 'a/x.js'] },
    ),
  );
  expect(await page.getByRole('tab').allInnerTexts()).toEqual(['c.js', 'b/x.js', 'a/x.js']);
  expect(await openPath(page)).toBe('c.js');
  await page.getByRole('tab', { name: 'b/x.js' }).click();
  await page.keyboard.press('ArrowRight');
  await expect.poll(() => page.getByRole('tab', { selected: true }).innerText()).toBe('a/x.js');
});

const TOUR = [
  { title: 'Welcome', description: 'No file **yet**.' },
  { title: 'Far down', file: 'a.js', lines: '150-151', description: 'Two lines.' },
  { title: 'Found', file: 'b.js', pattern: '^const line2', description: 'By pattern.' },
];

test('a tour moves by buttons, keys, its list and links, and the reader can wander off and come back', async () => {
  const page = await view(withManifest({ 'a.js': numbered(200), 'b.js': numbered(3) }, { tour: TOUR }));
  const tour = page.getByRole('group', { name: 'Tour' });
  const expectStep = async (number, path, lines) => {
    await tour.getByText(`Step ${number} of 3`).waitFor();
    await expect
      .poll(async () => [await hashOf(page), await openPath(page), await selected(page)])
      .toEqual([`#step=${number}`, path, lines]);
  };
  await button(page, 'Next step').click();
  await expectStep(1, 'a.js', []);
  expect(await tour.locator('strong').textContent()).toBe('yet');
  expect(await button(page, 'Previous step').isDisabled()).toBe(true);
  await page.keyboard.press('PageDown');
  await expectStep(2, 'a.js', ['150', '151']);
  expect((await line(page, 150).boundingBox()).y).toBeLessThan(700);
  await page.keyboard.press('ArrowRight');
  await expectStep(3, 'b.js', ['2']);
  await page.keyboard.press('PageUp');
  await expectStep(2, 'a.js', ['150', '151']);

  await item(page, 'b.js').click();
  await expect.poll(() => hashOf(page)).toBe('#file=b.js');
  await button(page, 'Back to this step').click();
  await expectStep(2, 'a.js', ['150', '151']);
  await tour.getByRole('link', { name: 'Found' }).click();
  await page.reload();
  await expectStep(3, 'b.js', ['2']);
});

test('CodeTour files become tours, with their links and without their commands', async () => {
  const page = await view(
    {
      'src/a.js': numbered(5),
      '.tours/a.tour': JSON.stringify({
        title: 'Second',
        steps: [{ directory: 'src', description: 'A folder' }],
      }),
      '.tours/b.tour': JSON.stringify({
        title: 'First',
        isPrimary: true,
        nextTour: 'Second',
        steps: [
          {
            file: 'src/a.js',
            line: 2,
            description: 'See [the next][#2] or [run](command:workbench.action.quit).',
            commands: ['x'],
          },
          {
            file: 'src/a.js',
            selection: { start: { line: 4, character: 7 }, end: { line: 4, character: 12 } },
            description: 'A name',
          },
        ],
      }),
    },
    [],
    { hash: '#tour=1&step=1' },
  );
  expect(await selected(page)).toEqual(['2']);
  expect(await page.locator('.ec-tour .ec-prose a').allTextContents()).toEqual(['the next']);
  await page.getByRole('link', { name: 'the next' }).click();
  expect(await page.locator('.ec-code mark').textContent()).toBe('line4');
  await button(page, 'Next tour: Second').click();
  await expect.poll(() => hashOf(page)).toBe('#tour=2&step=1');
  await page.getByRole('combobox', { name: 'Tour' }).selectOption('First');
  await expect.poll(() => hashOf(page)).toBe('#tour=1&step=1');
});

test('Page Down scrolls a file that is being read, and starts the tour from elsewhere', async () => {
  const page = await view(withManifest({ 'a.js': numbered(200), 'b.js': numbered(3) }, { tour: TOUR }));
  await line(page, 3).click();
  await page.keyboard.press('PageDown');
  await expect
    .poll(() => page.locator('.ec-scroll').evaluate((element) => element.scrollTop))
    .toBeGreaterThan(300);
  expect(await hashOf(page)).toBe('#file=a.js');
  await button(page, 'Toggle theme').press('PageDown');
  await expect.poll(() => hashOf(page)).toBe('#step=1');
});

test('a note outside an excerpt stays in view', async () => {
  const page = await listed('a.js', numbered(30), { lines: '1-2', notes: [{ lines: '20', text: 'Seen' }] });
  expect(await attributes(page.locator('[data-line]:visible'), 'data-line')).toEqual(['1', '2', '20']);
  expect(await page.locator('.ec-note').isVisible()).toBe(true);
});

test('a long path wraps in the heading of a step', async () => {
  const file = 'src/main/java/org/example/shop/orders/shipping/ParcelService.java';
  const tour = JSON.stringify({ title: 'Parcels', steps: [{ file, line: 1, description: 'Here.' }] });
  const page = await view({ [file]: 'class A {}', '.tours/a.tour': tour }, [], { hash: '#tour=1&step=1' });
  const heading = page.locator('.ec-tour-body h2', { hasText: 'ParcelService' });
  expect(await heading.evaluate((each) => each.scrollWidth - each.clientWidth)).toBe(0);
});
