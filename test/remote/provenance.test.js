import { expect, test } from 'vitest';
import { attributes, open, openFile, treePaths } from '../support/browser.js';
import { build } from '../support/cli.js';
import { startGitHub } from '../support/github-server.js';
import { makeHistory, manifestWith } from './helpers.js';

const { folder, commits } = makeHistory();
const PAGE = 'https://github.com/acme/shop';
const fileLinks = (page) => attributes(page.locator('.ec-facts a'), 'href');

test('a blob URL opens on its lines, and the viewer shows where the file came from', async () => {
  const github = await startGitHub({ 'acme/shop': folder });
  const page = await open((await build(`${PAGE}/blob/main/src/app.js#L2-L3`, [], github)).output);
  expect(await treePaths(page)).toEqual(['app.js']);
  expect(await page.locator('[data-selected]').allTextContents()).toEqual(['two;', 'three;']);
  expect(await page.getByRole('link', { name: commits.main.slice(0, 7) }).getAttribute('href')).toBe(PAGE);
  expect(await fileLinks(page)).toEqual([
    `${PAGE}/blob/${commits.main}/src/app.js`,
    `https://raw.githubusercontent.com/acme/shop/${commits.main}/src/app.js`,
  ]);
});

test("a file that the manifest supplies does not link to the repository's", async () => {
  const github = await startGitHub({ 'acme/shop': folder });
  const manifest = manifestWith({ repoUrl: PAGE, files: [{ path: 'src/app.js', content: 'mine;\n' }] });
  const page = await open((await build(undefined, ['-m', manifest], github)).output);
  expect(await fileLinks(page)).toHaveLength(2);
  await openFile(page, 'src/app.js');
  expect(await fileLinks(page)).toEqual([]);
});
