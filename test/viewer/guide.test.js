import { beforeAll, describe, expect, test } from 'vitest';
import { buildCourse, ROUTES } from '../guides/course.js';
import { violationsOf } from '../support/accessibility.js';
import { attributes, button, copyWith, hashOf, open, openPath, PHONE, view } from '../support/browser.js';

const FILLER = 'A sentence that only takes room. '.repeat(40);
const LESSONS = {
  'lessons/1.md': [
    '# Signing in',
    'The [login view](../app/routes.py#login) comes first.',
    FILLER,
    '## Passwords',
    'It asks [`User.check_password`].',
    FILLER,
    'An [admin](../app/models.py#Admin) is refused.',
    FILLER,
    '## Leaving',
    '<<< ../app/routes.py#login',
    'See [deploying](2.md#containers).',
  ].join('\n\n'),
  'lessons/2.md': `# Deploying\n\n${FILLER}\n\n## Containers\n\nA quokka runs it.\n\n<<< ../app/deploy.yaml#spec.containers\n`,
};

let output;
beforeAll(async () => ({ output } = await buildCourse(LESSONS, ['--strict'])));

const guide = (page) => page.getByRole('region', { name: 'Guide' });
const link = (page, name) => guide(page).getByRole('link', { name, exact: true });
const text = (page) => page.locator('.ec-chapter');
const pointed = async (page) => {
  const lines = await attributes(page.locator('[data-pointed]'), 'data-line');
  return `${await openPath(page)} ${lines[0]}-${lines.at(-1)}`;
};
const scrollTop = (page) => text(page).evaluate((element) => element.scrollTop);
const scrollBy = (page, pixels) =>
  text(page).evaluate(async (element, top) => {
    element.scrollBy({ top });
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  }, pixels);

describe('on a wide screen', () => {
  test('the code follows the text through each pointer, in order, with no new history', async () => {
    const page = await open(output);
    const entries = await page.evaluate(() => history.length);
    const seen = [await pointed(page)];
    for (let step = 0; step < 60; step++) {
      await scrollBy(page, 40);
      if ((await pointed(page)) !== seen.at(-1)) seen.push(await pointed(page));
    }
    expect(seen).toEqual(['routes.py 4-10', 'models.py 5-6', 'models.py 9-11', 'routes.py 4-10']);
    expect(await hashOf(page)).toBe('#chapter=1&section=leaving');
    expect(await page.evaluate(() => history.length)).toBe(entries);
  });

  test('a reader who has wandered off stays there until they ask or read on', async () => {
    const page = await open(output, { hash: '#chapter=1&section=passwords' });
    expect(await pointed(page)).toBe('models.py 5-6');
    const wander = async () => {
      await page.locator('embeda-code').evaluate((element) => element.open('deploy.yaml'));
      await scrollBy(page, 4);
      expect(await openPath(page)).toBe('deploy.yaml');
    };
    await wander();
    await button(page, 'Show this section’s code').click();
    await expect.poll(() => pointed(page)).toBe('models.py 5-6');
    await wander();
    await scrollBy(page, 650);
    await expect.poll(() => pointed(page)).toBe('models.py 9-11');
  });

  test('a link shows its code, and leaves the text where it is', async () => {
    const page = await open(output, { hash: '#chapter=1&section=passwords' });
    const before = await scrollTop(page);
    await link(page, 'admin').dispatchEvent('click');
    await expect.poll(() => pointed(page)).toBe('models.py 9-11');
    expect(await scrollTop(page)).toBe(before);
  });

  test('a listing has true numbers, an exact Copy and names to click', async () => {
    const page = await open(output, { hash: '#chapter=1&section=leaving' });
    const figure = page.getByRole('figure', { name: 'routes.py' });
    expect(await attributes(figure.locator('[data-line]'), 'data-line')).toEqual([
      '4',
      '5',
      '6',
      '7',
      '8',
      '9',
      '10',
    ]);
    expect(await copyWith(page, button(figure, 'Copy code'))).toBe(
      ROUTES.split('\n').slice(3, 10).join('\n'),
    );
    await figure.getByText('check_password').click();
    const definitions = page
      .getByRole('region', { name: 'Symbol' })
      .getByRole('list', { name: 'Definitions' });
    await expect.poll(() => definitions.textContent()).toContain('models.py');
  });

  test('Back, a reload and opening the file again return to the place', async () => {
    const page = await open(output);
    await link(page, 'deploying').scrollIntoViewIfNeeded();
    await scrollBy(page, -3);
    const before = await scrollTop(page);
    const isBack = () => expect.poll(async () => Math.abs((await scrollTop(page)) - before)).toBeLessThan(3);
    await link(page, 'deploying').dispatchEvent('click');
    await expect.poll(() => pointed(page)).toBe('deploy.yaml 3-4');
    await page.goBack();
    await isBack();
    await page.reload();
    await isBack();
    const address = page.url().replace(/#.*/, '');
    await page.goto('about:blank');
    await page.goto(address);
    await isBack();
  });

  test('the contents, the keys and search lead to other chapters', async () => {
    const page = await open(output);
    const contents = page.getByRole('navigation', { name: 'Contents' });
    expect(await contents.getByRole('link').allTextContents()).toEqual([
      'Signing in',
      'Passwords',
      'Leaving',
      'Deploying',
    ]);
    await page.keyboard.press('ArrowRight');
    await expect.poll(() => hashOf(page)).toMatch(/^#chapter=2/);
    await button(page, 'Previous chapter').click();
    await page.keyboard.press('/');
    await page.keyboard.type('quokka');
    await page.locator('.ec-hit').click();
    await expect.poll(() => page.locator('.ec-found').textContent()).toBe('A quokka runs it.');
  });

  test('the browser’s own printing gets every chapter too', async () => {
    const page = await open(output);
    await page.emulateMedia({ media: 'print' });
    await expect.poll(() => page.locator('figure').count()).toBe(2);
    const pagesOf = async () => String(await page.pdf()).match(/\/Type\s*\/Page\b/g).length;
    const whole = await pagesOf();
    await page.emulateMedia({ media: null });
    await expect.poll(() => page.locator('figure').count()).toBe(1);
    expect([whole > 1, await pagesOf()]).toEqual([true, whole]);
  });

  test('paper gets every chapter with its listings, and no code view', async () => {
    const page = await open(output);
    await page.emulateMedia({ media: 'print' });
    await expect
      .poll(() => attributes(page.locator('figure:visible'), 'aria-label'))
      .toEqual(['routes.py', 'deploy.yaml']);
    expect(await page.locator('.ec-scroll').isVisible()).toBe(false);
    await page.emulateMedia({ media: 'screen' });
    await expect.poll(() => page.locator('figure').count()).toBe(1);
  });

  test.each([{ colorScheme: 'light' }, { colorScheme: 'dark', locale: 'ar' }])(
    'it is accessible with %j',
    async (options) => {
      expect(await violationsOf(await open(output, options))).toEqual([]);
    },
  );
});

test('on a phone, a link opens its code over the text, one tap from where the reader was', async () => {
  const page = await open(output, PHONE);
  expect(await page.locator('.ec-scroll').isVisible()).toBe(false);
  await link(page, 'admin').scrollIntoViewIfNeeded();
  await scrollBy(page, 0);
  const before = await scrollTop(page);
  await link(page, 'admin').tap();
  await page.locator('[data-pointed]').first().waitFor();
  expect(await pointed(page)).toBe('models.py 9-11');
  expect(await text(page).isVisible()).toBe(false);
  await button(page, 'Back to the guide').tap();
  await text(page).waitFor();
  expect(await scrollTop(page)).toBe(before);
});

test.each([
  ['login', ['4', '10']],
  ['L2-L3', ['2', '3']],
])('a link with at=%s selects its lines', async (at, ends) => {
  const page = await open(output, { hash: `#file=routes.py&at=${at}` });
  const lines = await attributes(page.locator('[data-selected]'), 'data-line');
  expect([lines[0], lines.at(-1)]).toEqual(ends);
});

describe('a tour in the same panel', () => {
  const tour = [1, 2, 2].map((stage, at) => ({
    title: `S${at + 1}`,
    description: `word${at + 1}`,
    file: 'a.txt',
    lines: 1,
    stage,
  }));
  const files = {
    'one/a.txt': 'a\nb\n',
    'two/a.txt': 'c\nd\n',
    'embedacode.json': JSON.stringify({
      tour,
      stages: [{ folder: 'one' }, { folder: 'two', description: 'A wombat.' }],
    }),
  };
  const progress = (page) => page.locator('.ec-progress').textContent();

  test('goes on from the stage that a link names, and has no boxes to tick', async () => {
    const page = await view(files, [], { hash: '#stage=2' });
    expect(await page.getByRole('checkbox', { name: /Viewed/ }).count()).toBe(0);
    await button(page, 'Next step').click();
    await expect.poll(() => progress(page)).toBe('Step 2 of 3');
  });

  test('keeps its step and its keys when a line is clicked, also after a reload', async () => {
    const page = await view(files, [], { hash: '#step=2' });
    await page.locator('[data-line="2"]').click({ position: { x: 12, y: 8 } });
    await expect.poll(() => hashOf(page)).toContain('lines=2');
    await page.reload();
    await expect.poll(() => progress(page)).toBe('Step 2 of 3');
    await page.keyboard.press('ArrowRight');
    await expect.poll(() => progress(page)).toBe('Step 3 of 3');
  });

  test.each([
    ['word3', '#step=3'],
    ['wombat', '#stage=2&file=a.txt'],
  ])('search finds %s', async (word, hash) => {
    const page = await view(files);
    await page.keyboard.press('/');
    await page.keyboard.type(word);
    await page.locator('.ec-hit').click();
    await expect.poll(() => hashOf(page)).toBe(hash);
  });
});
