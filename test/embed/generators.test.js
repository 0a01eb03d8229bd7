import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { beforeAll, expect, test } from 'vitest';
import { docBlocks, makeConsumer, readRepoFile, runNode } from '../api/support.js';
import { item, line } from '../support/browser.js';
import { ROOT } from '../support/cli.js';
import { embedOf, embeds, hostPage, script, visitHost } from './support.js';

const TEMPLATE = '{{ a }} {% raw %} {# b #} *c* `d` -- "é" 😀\n\n    indented\n\n</pre></div></script><!--\n';

let embed;
beforeAll(async () => (embed = await embedOf({ '{{é}}.txt': TEMPLATE }, ['--title', '{% 日本 %}\n\n# x'])));

async function eleventy(folder) {
  await runNode([join(ROOT, 'node_modules/@11ty/eleventy/cmd.cjs'), '--quiet'], folder);
  return (path) => readFileSync(join(folder, '_site', path), 'utf8');
}

test('an embed is three lines of ASCII that start with its comment', () => {
  expect(/^<!-- embedacode [ -~]+\n[ -~]+\n[ -~]+\n$/.test(embed)).toBe(true);
});

test('markdown-it passes an embed through as it is', async () => {
  const markdown = new MarkdownIt({ html: true, linkify: true, typographer: true, breaks: true });
  const html = markdown.render(`Before\n\n${embed}\n*After*\n`);
  expect(html.replace(embed, () => 'EMBED')).toBe('<p>Before</p>\nEMBED<p><em>After</em></p>\n');
  const page = await visitHost(hostPage(html));
  expect(await line(page, 1).textContent()).toBe(TEMPLATE.split('\n')[0]);
});

test('Eleventy passes a pasted embed through Markdown, Liquid and Nunjucks', async () => {
  const post = `{{ "Before" }}\n\n${embed}\nAfter\n`;
  const built = await eleventy(
    makeConsumer({ 'liquid.md': post, 'nunjucks.md': `---\ntemplateEngineOverride: njk,md\n---\n${post}` }),
  );
  for (const path of ['liquid/index.html', 'nunjucks/index.html']) {
    expect(built(path).replace(embed, () => 'EMBED')).toBe('<p>Before</p>\nEMBED<p>After</p>\n');
  }
});

test('the Eleventy example builds a site with two embeds and one viewer', async () => {
  expect(docBlocks('embedding', 'Eleventy', 'js')).toEqual([
    readRepoFile('examples/eleventy/eleventy.config.js'),
  ]);
  expect(readRepoFile('examples/eleventy/index.md')).toContain(
    docBlocks('embedding', 'Eleventy', 'liquid')[0],
  );
  const site = makeConsumer();
  cpSync(join(ROOT, 'examples/eleventy'), site, { recursive: true });
  const built = await eleventy(site);
  expect(built('index.html').match(/<script/g)).toHaveLength(1);

  const page = await visitHost(built('index.html'), { routes: { '/viewer.js': script(built('viewer.js')) } });
  const [project, file] = await embeds(page);
  await item(project, 'main.js').click();
  await expect.poll(() => line(project, 3).textContent()).toBe("console.log(greet('world'));");
  await file.scrollIntoViewIfNeeded();
  expect(await line(file, 1).textContent()).toBe('export function greet(name) {');
  expect(await page.locator('p > em').textContent()).toBe('one');
});
