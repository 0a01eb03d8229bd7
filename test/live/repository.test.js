import JSZip from 'jszip';
import { expect, test } from 'vitest';
import { attributes, button, downloadWith, openFile, shownLines, treePaths } from '../support/browser.js';
import { unzip } from '../support/cli.js';
import { answer, RATE_LIMIT, REPO_URL, startStandIn } from './stand-in.js';
import { alertOf, fileOf, openPost, setConfig, visitPost } from './support.js';

const COMMIT = '0123456789abcdef0123456789abcdef01234567';
const FILES = {
  'a.js': 'let a;\n',
  'docs/README.md': '# Docs\n',
  'readme.md': '# Top\n',
  'src/b #1?.js': 'let b;\nb++;\n',
};
const numbered = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`f${n}.txt`, `text ${n}\n`]));

test('each kind of GitHub URL opens its ref and path, with few requests', async () => {
  const refs = ['HEAD', 'dev', 'fix/tabs', 'refs/tags/v1', 'v2', 'refs/pull/7/head', COMMIT];
  const site = await startStandIn(Object.fromEntries(refs.map((ref) => [ref, FILES])));
  site.intercept(/releases\/latest/, answer(200, { tag_name: 'v2' }));
  const gist = { files: { 'a.js': { raw_url: site.urlOf('a.js'), size: 7 } } };
  site.intercept(/^\/gists\/aa5a315d61ae9438b18d$/, answer(200, gist));
  const page = await visitPost(site.post({}));

  // The last column counts API requests. Elements of a page share what an earlier row has fetched.
  for (const [config, fetched, cost] of [
    [{ repoUrl: REPO_URL }, 'HEAD/readme.md', 1],
    [{ repoUrl: 'git@github.com:ada/engine.git', defaultFile: './a.js' }, 'HEAD/a.js', 0],
    [{ repoUrl: 'ada/engine', branch: 'dev' }, 'dev/readme.md', 1],
    [{ repoUrl: `${REPO_URL}/tree/dev/docs` }, 'dev/docs/README.md', 0],
    [{ repoUrl: `${REPO_URL}/tree/fix/tabs/docs` }, 'fix/tabs/docs/README.md', 2],
    [{ repoUrl: `${REPO_URL}/tree/fix/tabs/src` }, 'fix/tabs/src/b #1?.js', 0],
    [{ repoUrl: `${REPO_URL}/blob/v2/a.js` }, 'v2/a.js', 0],
    [{ repoUrl: 'https://raw.githubusercontent.com/ada/engine/refs/tags/v1/a.js' }, 'refs/tags/v1/a.js', 0],
    [{ repoUrl: `${REPO_URL}/releases/tag/v1` }, 'refs/tags/v1/readme.md', 1],
    [{ repoUrl: `${REPO_URL}/releases/latest` }, 'v2/readme.md', 2],
    [{ repoUrl: `${REPO_URL}/pull/7/files` }, 'refs/pull/7/head/readme.md', 1],
    [{ repoUrl: `${REPO_URL}/commit/${COMMIT}` }, `${COMMIT}/readme.md`, 1],
    [{ repoUrl: REPO_URL, branch: 'dev', tag: 'v2' }, 'v2/readme.md', 0],
    [{ repoUrl: `${REPO_URL}/tree/v2/docs`, ref: 'dev' }, 'dev/docs/README.md', 0],
    [{ repoUrl: 'https://gist.github.com/ada/aa5a315d61ae9438b18d' }, 'HEAD/a.js', 1],
    [{ repoUrl: 'https://git.example.com/ada/engine' }, 'HEAD/readme.md', 0],
  ]) {
    site.requests.api.length = site.requests.raw.length = 0;
    await setConfig(page, site.local(config));
    await expect
      .poll(() => site.requests.raw, { message: config.repoUrl })
      .toEqual([`/ada/engine/${fetched}`]);
    expect(site.requests.api, config.repoUrl).toHaveLength(cost);
  }
});

test('with no apiUrl and rawUrl it asks GitHub, and sets no header', async () => {
  const site = await startStandIn();
  const page = await visitPost(site.post({}));
  const asked = await page.evaluate(async (repoUrl) => {
    const calls = [];
    window.fetch = async (url, { headers }) => {
      calls.push([url, headers]);
      return Response.json({ tree: [{ path: 'a.js', type: 'blob' }] });
    };
    const element = document.querySelector('embeda-code');
    element.config = { repoUrl };
    await new Promise((resolve) => element.addEventListener('filechange', resolve));
    return calls;
  }, REPO_URL);
  expect(asked).toEqual([
    ['https://api.github.com/repos/ada/engine/git/trees/HEAD?recursive=1', undefined],
    ['https://raw.githubusercontent.com/ada/engine/HEAD/a.js', undefined],
  ]);
});

test('each file links to its source, and a link to lines selects them', async () => {
  const site = await startStandIn({ HEAD: FILES });
  const files = [
    { path: 'a.js', content: 'mine' },
    { path: 'far.js', content: site.urlOf('a.js') },
  ];
  const page = await openPost(site.post({ repoUrl: REPO_URL, files }));
  const linksOf = async (path) => {
    await openFile(page, path);
    return attributes(page.locator('[part=file-header] a'), 'href');
  };
  const encoded = 'src/b%20%231%3F.js';
  expect(await linksOf('src/b #1?.js')).toEqual([`${REPO_URL}/blob/HEAD/${encoded}`, site.urlOf(encoded)]);
  expect(await linksOf('far.js')).toEqual([site.urlOf('a.js')]);
  expect(await linksOf('a.js')).toEqual([]);

  await setConfig(page, site.local({ repoUrl: `${REPO_URL}/blob/HEAD/${encoded}#L2` }));
  await page.getByText('Line 2').waitFor();
});

test('include and exclude narrow the repository, and files win over both', async () => {
  const site = await startStandIn({
    HEAD: { 'a.js': '', 'a.test.js': '', 'b.js': '', 'c.css': '', 'd.css': '' },
  });
  const config = {
    repoUrl: REPO_URL,
    include: ['*.js'],
    exclude: ['*.test.js', 'b.js'],
    files: ['d.css', 'b.js'],
  };
  const page = await openPost(site.post(config));
  expect(await treePaths(page)).toEqual(['a.js', 'b.js', 'd.css']);
  expect(await fileOf(page)).toBe('d.css');
});

test('says what the tree lacks: files past the cap, a truncated list, and submodules', async () => {
  const files = { ...numbered(2_501), 'lib/own.js': '', vendor: { content: '', mode: '160000' } };
  const site = await startStandIn({ HEAD: files }, { isTruncated: true });
  const page = await openPost(site.post({ repoUrl: REPO_URL }));
  for (const text of [
    'The tree shows 2,500 of 2,502 files',
    'GitHub truncated',
    'Submodules are not included: vendor',
  ])
    await page.getByText(text).waitFor();

  // A folder's own list may be whole.
  await setConfig(page, site.local({ repoUrl: `${REPO_URL}/tree/HEAD/lib` }));
  await expect.poll(() => fileOf(page)).toBe('own.js');
  expect(await page.getByText('GitHub truncated').count()).toBe(0);
});

test('keeps remoteCacheMaxEntries bodies, and drops the least recently used', async () => {
  const site = await startStandIn({ HEAD: { a: 'a', b: 'b', c: 'c' } });
  const files = [...'abc'].map((path) => ({ path, content: site.urlOf(path) }));
  const page = await visitPost(site.post({}));
  for (const [remoteCacheMaxEntries, fetched] of [
    [undefined, 'abacab'],
    [-5, 'abacab'],
    [2.9, 'abcb'],
    [1e9, 'abc'],
  ]) {
    site.requests.raw.length = 0;
    await setConfig(page, { files, remoteCacheMaxEntries });
    for (const path of 'abacab') await openFile(page, path);
    expect(site.fetched().join(''), `with ${remoteCacheMaxEntries}`).toBe(fetched);
  }
});

test('the ZIP shows its progress, bounds its requests, and goes on after a failure', async () => {
  const special = {
    'run.sh': { content: 'ls\r\n', mode: '100755' },
    link: { content: 'f1.txt', mode: '120000' },
  };
  const site = await startStandIn({ HEAD: { ...numbered(20), ...special } });
  const page = await openPost(site.post({ repoUrl: REPO_URL, caps: { maxFiles: 5 } }));
  // Over HTTP/1.1 the browser has a bound of its own, so the calls are counted in the page.
  await page.evaluate(() => {
    const { fetch } = window;
    window.calls = 0;
    window.fetch = (...args) => (window.calls++, fetch(...args));
  });
  const end = site.intercept(/f7\.txt/, answer(500));
  const release = site.hold(/./);
  await button(page, 'Download ZIP').click();
  expect(await page.getByRole('progressbar').getAttribute('aria-valuetext')).toBe('Loading files: 1 of 22');
  expect(await page.evaluate(() => window.calls)).toBe(6);
  release();
  expect(await alertOf(page)).toMatch(/“f7.txt” could not be loaded.*status 500/);

  end();
  const { bytes } = await downloadWith(page, button(page, 'Try again'));
  const texts = Object.entries(await unzip(bytes)).map(([path, body]) => [path, String(body)]);
  expect(Object.fromEntries(texts)).toEqual({ ...numbered(20), 'run.sh': 'ls\r\n', link: 'text 1\n' });
  expect((await JSZip.loadAsync(bytes)).file('run.sh').unixPermissions).toBe(0o100755);
  expect(site.fetched().filter((path) => path === 'f12.txt')).toHaveLength(1);
});

test('the ZIP backs off at a rate limit, unless that lasts long', async () => {
  const site = await startStandIn({ HEAD: numbered(20) });
  const page = await openPost(site.post({ repoUrl: REPO_URL }));
  let refuse = RATE_LIMIT;
  const end = site.intercept(/./, (...args) => refuse(...args));
  await button(page, 'Download ZIP').click();
  expect(await alertOf(page)).toContain('no more requests until');

  refuse = answer(429);
  const downloading = downloadWith(page, button(page, 'Try again'));
  await page.getByText('Waiting for a rate limit to pass: 1 of 20').waitFor();
  end();
  expect(Object.keys(await unzip((await downloading).bytes))).toHaveLength(20);
});

test('a lone file keeps its link and Download ZIP', async () => {
  const site = await startStandIn({ HEAD: FILES });
  const page = await openPost(site.post({ files: [{ path: 'a.js', content: site.urlOf('a.js') }] }));
  expect(await page.getByRole('link', { name: 'Raw' }).getAttribute('href')).toBe(site.urlOf('a.js'));
  const { bytes } = await downloadWith(page, button(page, 'Download ZIP'));
  expect(await unzip(bytes)).toEqual({ 'a.js': Buffer.from(FILES['a.js']) });
});

test('cancelling the ZIP aborts its requests', async () => {
  const site = await startStandIn({ HEAD: numbered(3) });
  const page = await openPost(site.post({ repoUrl: REPO_URL }));
  site.hold(/./);
  await button(page, 'Download ZIP').click();
  await expect.poll(() => site.requests.raw).toHaveLength(3);
  await button(page, 'Cancel').click();
  await expect.poll(() => site.aborted).toHaveLength(2);
  expect(await page.getByRole('progressbar').count()).toBe(0);
  expect(await shownLines(page)).toEqual(['text 0']);
});

test('loading files for the search does not end a ZIP that is on its way', async () => {
  const site = await startStandIn({ HEAD: numbered(3) });
  const page = await openPost(site.post({ repoUrl: REPO_URL }));
  await page.locator('input[aria-label="Search in files"]').fill('text');
  const release = site.hold(/./);
  const downloading = downloadWith(page, button(page, 'Download ZIP'));
  await page.getByRole('progressbar').waitFor();
  await button(page, 'Load all files').click();
  release();
  expect(Object.keys(await unzip((await downloading).bytes))).toHaveLength(3);
  await page.getByText('3 results').first().waitFor();
  expect(site.fetched()).toHaveLength(3);
});

test('search says what it has not seen, and loads that when asked', async () => {
  const notebook = JSON.stringify({ nbformat: 4, cells: [{ cell_type: 'code', source: 'text' }] });
  const site = await startStandIn({
    HEAD: { ...numbered(3), 'n.ipynb': notebook, 'logo.png': '\0', data: '\0\0\x01text' },
  });
  const page = await openPost(site.post({ repoUrl: REPO_URL, defaultFile: 'f0.txt' }));
  await page.locator('input[aria-label="Search in files"]').fill('text');
  await page.getByText('Only 1 of 5 files were searched').waitFor();
  expect(site.fetched()).toEqual(['f0.txt']);
  const pathFilter = page.locator('input[aria-label="Filter by path"]');
  await pathFilter.fill('*.txt');
  await page.getByText('Only 1 of 3 files were searched').waitFor();
  await pathFilter.fill('');
  await page.getByText('Only 1 of 5 files were searched').waitFor();

  await button(page, 'Load all files').click();
  await page.getByText('4 results').first().waitFor();
  await page.getByText('were searched').waitFor({ state: 'detached' });
  expect(site.fetched().sort()).toEqual(['data', 'f0.txt', 'f1.txt', 'f2.txt', 'n.ipynb']);
});
