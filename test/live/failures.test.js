import { expect, test } from 'vitest';
import { button, item, shownLines } from '../support/browser.js';
import { answer, RATE_LIMIT, REPO_URL, startStandIn } from './stand-in.js';
import { alertOf, openPost, setConfig, visitPost, warningsOf } from './support.js';

const FILES = { 'a.js': 'let a;\n', 'b.js': 'let b;\n' };

test('each failure to list a repository gives its cause, and Try again recovers', async () => {
  const site = await startStandIn({ HEAD: FILES });
  let handle;
  const end = site.intercept(/git\/trees/, (...args) => handle(...args));
  const page = await visitPost(site.post({}), { timezoneId: 'UTC' });
  for (const [handler, cause] of [
    [RATE_LIMIT, 'no more requests until 12:00 PM (rate limit)'],
    [answer(404), 'ada/engine was not found. The repository is missing or private'],
    [answer(429), 'no more requests for now (rate limit)'],
    [answer(409), 'ada/engine is empty'],
    [answer(403, { message: 'You have exceeded a secondary rate limit.' }), 'for now (rate limit)'],
    [answer(502), 'HTTP status 502'],
    [(_, response) => response.end('{"tree":[]}'), '(CORS)'],
    [answer(200, 'Please sign in'), 'an answer that cannot be used'],
  ]) {
    const isFirst = !handle;
    handle = handler;
    await (isFirst ? setConfig(page, site.local({ repoUrl: REPO_URL })) : button(page, 'Try again').click());
    await expect.poll(() => alertOf(page)).toContain(cause);
  }
  await page.context().setOffline(true);
  await button(page, 'Try again').click();
  await expect.poll(() => alertOf(page)).toContain('no network connection');

  await page.context().setOffline(false);
  end();
  await button(page, 'Try again').press('Enter');
  await expect.poll(() => shownLines(page)).toEqual(['let a;']);
  await page.locator('.ec-scroll:focus').waitFor();
});

test('a file that fails says why in its place, and can be tried again', async () => {
  const site = await startStandIn({ HEAD: FILES });
  const end = site.intercept(/b\.js/, answer(429));
  const page = await openPost(site.post({ repoUrl: REPO_URL }));
  await item(page, 'b.js').click();
  expect(await alertOf(page)).toMatch(/“b.js” could not be loaded.*rate limit/);
  end();
  await button(page, 'Try again').click();
  await expect.poll(() => shownLines(page)).toEqual(['let b;']);
});

test('the files show without the repository, though the config names files of it', async () => {
  const site = await startStandIn();
  const files = [
    { path: 'a.js', marks: '{1}' },
    { path: 'mine.js', content: 'mine' },
  ];
  const tour = [{ file: 'mine.js' }, { file: 'a.js', lines: 1 }];
  const page = await openPost(site.post({ repoUrl: REPO_URL, files, tour, defaultFile: 'b.js' }));
  expect(await alertOf(page)).toContain('missing or private');
  expect(await shownLines(page)).toEqual(['mine']);
});

test('a wrong config names its key, and repeats no token', async () => {
  const site = await startStandIn();
  const page = await visitPost(site.post({}));
  const file = { path: 'a.js', content: 'a' };
  const secret = 'do-not-show';
  for (const [config, text] of [
    [{ files: 'a.js' }, 'config.files: expected a list'],
    [{ files: [file, { content: '' }] }, 'config.files[1].path: "path" is missing'],
    [{ files: [{ path: 'a.js' }] }, 'config.files[0].content'],
    [{ files: [{ ...file, content: 1 }] }, 'config.files[0].content: expected a string'],
    [{ files: [{ ...file, path: '../a' }] }, 'config.files[0].path'],
    [{ files: [file, { ...file, path: 'a.js/b' }] }, 'config.files[0].path: "a.js" is also a folder'],
    [{ files: [{ ...file, marks: '{x' }] }, 'config.files[0].marks'],
    [{ files: [{ ...file, encoding: 'morse' }] }, 'config.files[0].encoding'],
    [{ files: [file], tour: [{ file: 'a.js', lines: 'x' }] }, 'config.tour[0].lines'],
    [{ theme: 'drak' }, 'config.theme: expected "auto" or "light" or "dark", but found "drak". Did you mean'],
    [{ palette: 'mine.json' }, 'config.palette'],
    [{ locale: 'tlh' }, 'config.locale'],
    [{ caps: { maxLines: 0 } }, 'config.caps.maxLines'],
    [{ remoteCacheMaxEntries: '3' }, 'config.remoteCacheMaxEntries'],
    [{ repoUrl: 'not a URL' }, 'config.repoUrl'],
    [{ repoUrl: REPO_URL, rawUrl: 'ftp://127.0.0.1' }, 'config.rawUrl'],
    [{ repoUrl: REPO_URL, token: secret }, 'config.token: every reader of the page would see a token'],
    [{ repoUrl: `https://${secret}@github.com/ada/engine` }, 'config.repoUrl: every reader'],
    [
      { repoUrl: REPO_URL, apiUrl: `${site.local().apiUrl}?access_token=${secret}` },
      'config.apiUrl: every reader',
    ],
  ]) {
    await setConfig(page, site.local(config));
    await expect.poll(() => alertOf(page)).toContain(text);
    expect(await alertOf(page)).not.toContain(secret);
  }
  expect(site.requests.api).toEqual([]);
});

test('a slip that leaves something to show is a warning in the console', async () => {
  const site = await startStandIn();
  const files = [{ path: 'a.js', content: 'let a;', language: 'klingon', descripton: '' }];
  const page = await openPost(site.post({ files, defaultFile: 'a.ts', wordwrap: false }));
  expect(await page.locator('.token.keyword').count()).toBe(1);
  expect(await warningsOf(page)).toEqual(
    [/descripton.*"description"/, /wordwrap.*"wordWrap"/, /defaultFile.*"a.js"/, /files\[0\].language/].map(
      (pattern) => expect.stringMatching(pattern),
    ),
  );
});
