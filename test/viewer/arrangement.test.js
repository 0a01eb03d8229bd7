import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { button, copyWith, line, open, openFile, openPath, serve } from '../support/browser.js';
import { build, makeFolder } from '../support/cli.js';
import { numbered } from '../support/samples.js';

async function inColumn(source, args = []) {
  const embed = readFileSync((await build(source, ['--format', 'embed', ...args])).output, 'utf8');
  return open(await serve({ '/': `<!doctype html><div style="width:680px;margin:40px">${embed}</div>` }));
}

const buttonsOnShow = (page) =>
  page
    .getByRole('button')
    .evaluateAll((all) =>
      all.filter((each) => each.checkVisibility({ opacityProperty: true })).map((each) => each.ariaLabel),
    );

test("on a laptop a lesson's code starts in the top fifth, and has most of the width", async () => {
  const prose = 'A sentence that goes on for a while. '.repeat(12);
  const manifest = {
    title: 'A course with a rather long title',
    description: prose,
    stages: [
      { title: 'Start', folder: 'start' },
      {
        title: 'Count the words of every line of the poem, and rank them',
        folder: 'done',
        description: prose,
      },
    ],
    files: [{ path: 'src/a.js', description: 'The entry.' }, 'b.js'],
    tour: [{ stage: 2, file: 'src/a.js', lines: '1', description: prose }],
  };
  const folder = makeFolder({
    'start/src/a.js': 'one();\n',
    'start/b.js': 'b();\n',
    'done/src/a.js': 'two();\n',
    'done/b.js': 'b();\n',
    'embedacode.json': JSON.stringify(manifest),
  });
  const viewport = { width: 1366, height: 768 };
  const page = await open((await build(folder)).output, { hash: '#step=1', viewport });
  expect((await page.locator('[data-old-line="1"]').boundingBox()).y).toBeLessThan(viewport.height / 5);
  expect((await page.locator('[part=content]').boundingBox()).width).toBeGreaterThan(viewport.width * 0.55);
  for (const part of ['description', 'stages', 'tabs', 'file-description', 'tour'])
    expect(await page.locator(`[part~=${part}]`).first().isVisible(), part).toBe(true);

  // Descriptions and the list of changes give way before the tree does.
  await page.setViewportSize({ width: 1366, height: 420 });
  expect((await page.locator('.ec-list').boundingBox()).height).toBeGreaterThan(80);
  await button(page, 'Toggle sidebar').click();
  expect(await page.locator('[part~=description]').first().isVisible()).toBe(true);
});

test('an embed of six lines is a code block: its name once, Copy, and the rest when asked for', async () => {
  const page = await inColumn(join(makeFolder({ 'six.js': numbered(6) }), 'six.js'));
  await line(page, 6).waitFor();
  expect((await page.locator('.ec-app').innerText()).match(/six\.js/g)).toHaveLength(1);
  expect(await buttonsOnShow(page)).toEqual(['Copy']);
  expect((await page.locator('embeda-code').boundingBox()).height).toBeLessThan(190);

  await page.keyboard.press('Tab');
  await expect
    .poll(() => buttonsOnShow(page))
    .toEqual(['Wrap lines', 'Toggle theme', 'Fullscreen', 'Download ZIP', 'Copy']);
  expect(await copyWith(page)).toBe(numbered(6));
  await button(page, 'Fullscreen').press('Enter');
  await button(page, 'View options').waitFor();
  await page.keyboard.press('Escape');
  await button(page, 'View options').waitFor({ state: 'detached' });
  await page.keyboard.press('/');
  await page.keyboard.type('line4');
  await page.locator('.ec-hit').click();
  await page.locator('.ec-block [data-selected][data-line="4"]').waitFor();
});

test('a code block shows the title that its author chose', async () => {
  const page = await inColumn(makeFolder({ 'six.js': numbered(6) }), ['--title', 'Six constants']);
  expect(await page.locator('[part~=toolbar]').innerText()).toMatch(/^Six constants\s+six\.js/);
});

test('an embed of five files in a column of text shows all five', async () => {
  const names = ['app.js', 'index.html', 'store.js', 'style.css', 'view.js'];
  const page = await inColumn(makeFolder(Object.fromEntries(names.map((name) => [name, 'x\n']))));
  expect(await page.locator('[part=toolbar]').innerText()).toContain('5 files');
  expect(await page.getByRole('tab').allInnerTexts()).toEqual(names);
  await page.getByRole('tab', { name: 'view.js' }).click();
  await expect.poll(() => openPath(page)).toBe('view.js');
});

test("the open file's tab is scrolled into view", async () => {
  const names = Array.from({ length: 8 }, (_, index) => `a-file-with-a-long-name-${index}.txt`);
  const page = await inColumn(makeFolder(Object.fromEntries(names.map((name) => [name, 'x\n']))));
  await openFile(page, names[7]);
  const [tab, frame] = await Promise.all(
    [page.getByRole('tab', { selected: true }), page.locator('.ec-app')].map((each) => each.boundingBox()),
  );
  expect(tab.x + tab.width).toBeLessThanOrEqual(frame.x + frame.width);
});
