import { expect, test } from 'vitest';
import { mermaid, render } from './support.js';

test.each([
  ['graph TD; A-->B; B-->C', 'A, B, C'],
  ['flowchart LR\n  a["f(x) [1]"] -- yes --> größe{Ok?<br>Sure?}', 'yes, f(x) [1], Ok? Sure?'],
  // Mermaid 11 takes `link` for a keyword, so the oracle cannot judge this one.
  [
    'sequenceDiagram\n  A-xB: lost\n  link->>B: first\n  A->>B: I #9829; you',
    'A, B, link, lost, first, I ♥ you',
  ],
  ['classDiagram\n  class S {\n  +Map~K, V~ marks\n  }', 'S, +Map<K, V> marks'],
  ['graph TD\n  accTitle: Steps\n  accDescr: From a to b\n  a --> b', 'Steps. From a to b'],
])('draws %j, and describes it', async (source, description) => {
  const [{ diagram, children }] = await render(mermaid(source));
  expect(diagram.description).toBe(description);
  expect(children).toEqual([source]);
  expect(diagram.svg).not.toMatch(/@import|https:|<foreignObject/);
});

test.each([
  ['pie\n  "Dogs": 3', 'diagramAsSource'],
  ['graph TD\n  a --> ', 'diagramAsSource'],
  [`graph TD\n${Array.from({ length: 151 }, (_, at) => `a --> b${at}`).join('\n')}`, 'diagramTooLarge'],
  [`graph TD\n  a[${'x'.repeat(20_000)}]`, 'diagramTooLarge'],
])('shows diagram %# as labelled source', async (source, key) => {
  expect(await render(mermaid(source))).toMatchObject([
    { message: { key } },
    { tag: 'pre', children: [source] },
  ]);
});

test('markup in a label is text, and a click runs nothing', async () => {
  const [{ diagram }] = await render(
    mermaid('graph TD\n  a["#lt;script#gt;"] --> b\n  click a "javascript:x"'),
  );
  expect(diagram.description).toContain('<script>');
  expect(diagram.svg).not.toMatch(/<script|javascript/);
});

test("the reader's theme wins over the author's", async () => {
  const [{ diagram: plain }] = await render(mermaid('graph LR\n  a --> b'));
  expect(plain.darkSvg).not.toBe(plain.svg);
  for (const config of ['{"theme": "forest"}', '{"flowchart": {"theme": "dark"}}']) {
    const [{ diagram }] = await render(mermaid(`%%{init: ${config}}%%\ngraph LR\n  a --> b`));
    expect(diagram).toEqual(plain);
  }
});
