import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { beforeAll, expect, test } from 'vitest';
import { makeConsumer, runNode } from '../api/support.js';
import { line } from '../support/browser.js';
import { ROOT } from '../support/cli.js';
import { embedOf, hostPage, visitHost } from './support.js';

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
