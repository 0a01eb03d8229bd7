import { readFileSync } from 'node:fs';
import { serve, visit } from '../support/browser.js';
import { build, makeFolder } from '../support/cli.js';

export const LONG = Array.from({ length: 300 }, (_, index) => `const v${index + 1} = ${index + 1};\n`).join(
  '',
);
export const FILES = { 'greet.js': 'export const greet = "héllo ✓";\n', 'main.js': LONG };

export async function embedOf(files = FILES, args = []) {
  const { output } = await build(makeFolder(files), ['--format', 'embed', ...args]);
  return readFileSync(output, 'utf8');
}

export const hostPage = (body, head = '') =>
  `<!doctype html><html lang="en"><title>Host</title>${head}<body>${body}</body></html>`;

/** Serves a page on loopback and opens it. The page may ask for its other `routes`. */
export async function visitHost(html, { routes = {}, headers, ...options } = {}) {
  const origin = await serve({ '/': { body: html, headers }, ...routes });
  const expected = new RegExp(`^request: ${origin}(${['/favicon.ico', ...Object.keys(routes)].join('|')})$`);
  return visit(origin, { expected, ...options });
}

export const script = (body) => ({ body, headers: { 'content-type': 'text/javascript' } });
export const stylesheet = (body) => ({ body, headers: { 'content-type': 'text/css' } });
export const embeds = (page) => page.locator('embeda-code').all();
export const styleOf = (locator, name) =>
  locator.first().evaluate((element, key) => getComputedStyle(element)[key], name);
export const fileOf = (embed) => embed.evaluate((element) => element.file);

/** Says whether a line lies within the part of the code that is on show. */
export async function isInView(embed, lineNumber) {
  const view = await embed.locator('.ec-scroll').boundingBox();
  const row = await embed.locator(`[data-line="${lineNumber}"]`).boundingBox();
  return row.y >= view.y && row.y + row.height <= view.y + view.height;
}
