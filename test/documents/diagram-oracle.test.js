// Mermaid 11 draws in a browser, and shares no parser or layout with the Mermaid 13 that draws at build time.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { drawDiagram } from '../../src/analyse/documents/draw-diagram.ts';
import { visit } from '../support/browser.js';
import { makeFolder, ROOT } from '../support/cli.js';
import { DRAWN, SHOWN_AS_SOURCE } from './diagram-samples.js';
import { readDrawing } from './read-drawing.js';

test('each drawing shows the nodes, lines and words that Mermaid shows in a browser', async () => {
  const page = await visit(join(makeFolder({ 'blank.html': '<!doctype html>' }), 'blank.html'));
  await page.addScriptTag({ path: join(ROOT, 'node_modules/mermaid/dist/mermaid.min.js') });
  expect(DRAWN.length).toBeGreaterThan(100);
  for (const source of DRAWN) {
    const { svg } = await drawDiagram(source);
    expect(svg, source).toBeDefined();
    const oracle = await page.evaluate((text) => window.mermaid.render('m', text), source);
    expect
      .soft(await page.evaluate(readDrawing, svg), source)
      .toEqual(await page.evaluate(readDrawing, oracle.svg));
  }
}, 240_000);

test.each(SHOWN_AS_SOURCE)('does not draw %j', async (source) => {
  expect(await drawDiagram(source)).toBe('not-understood');
});
