import { expect, test } from 'vitest';
import { mermaid, render } from './support.js';

test.each([
  ['graph TD; A-->B; B-->C', 'A, B, C'],
  ['flowchart LR\n  a["f(x) [1]"] -- yes --> größe{Ok?}', 'yes, f(x) [1], Ok?'],
  ['graph TD\n  subgraph s [Inner]\n    a\n  end\n  b --> s', 'Inner, b, a'],
  ['sequenceDiagram\n  autonumber\n  A->>B: Hi\n  B-->>A: Bye', '1. Hi, 2. Bye, A, B'],
  ['stateDiagram-v2\n  state c <<choice>>\n  [*] --> c\n  c --> Done', '◇, Done'],
  [
    'stateDiagram-v2\n  [*] --> A\n  A --> B\n  A : waits\n  A : here\n  state "Done" as B',
    'waits here, Done',
  ],
  [
    'classDiagram\n  class S {\n  +List~List~int~~ xs\n  +area()* double\n  }\n  S : ~Set~T~ ys',
    'S, + xs : List<List<int>>, ~ ys : Set<T>, + area() : double',
  ],
  ['erDiagram\n  A {\n  int org PK, FK "its owner"\n  }', 'A, PK,FK, int, org (its owner)'],
  ['classDiagram\n  Animal<|--Duck', 'Animal, Duck'],
  ['erDiagram\n  A ||--o{ B : has', 'A, (no attributes), B, has'],
  ['---\ntitle: Steps\n---\ngraph TD\n  accDescr: From a to b\n  a --> b', 'Steps. From a to b'],
])('draws %j, and describes it', async (source, description) => {
  const [{ diagram, children }] = await render(mermaid(source));
  expect(diagram.description).toBe(description);
  expect(children).toEqual([source]);
  expect(diagram.svg).not.toMatch(/@import|https:/);
});

test.each([
  ['pie\n  "Dogs": 3', 'diagramAsSource'],
  ['sequenceDiagram\n  Note over A: Would be lost\n  A->>B: Hi', 'diagramAsSource'],
  ['graph TD\n  a --> ', 'diagramAsSource'],
  ['classDiagram\n  class A\n  note for A "Would be lost"', 'diagramAsSource'],
  [`graph TD\n${Array.from({ length: 151 }, (_, at) => `a --> b${at}`).join('\n')}`, 'diagramTooLarge'],
  [`graph TD\n  a[${'x'.repeat(20_000)}]`, 'diagramTooLarge'],
])('shows diagram %# as labelled source', async (source, key) => {
  expect(await render(mermaid(source))).toMatchObject([
    { message: { key } },
    { tag: 'pre', children: [source] },
  ]);
});

test('markup in a label is text, and a click leads nowhere', async () => {
  const [{ diagram }] = await render(
    mermaid('graph TD\n  a["<script>x</script>"] --> b\n  click a "javascript:x"'),
  );
  expect(diagram.svg).toContain('&lt;script&gt;');
  expect(diagram.svg).not.toMatch(/<script|javascript/);
});

test('an arrow both ways has a head that points back at its start', async () => {
  const [{ diagram }] = await render(mermaid('graph LR\n  a <--> b'));
  expect(diagram.svg).toContain('marker-start="url(#arrowhead-start)"');
  // Its tip is at x = 0, so it must keep the line's direction.
  expect(diagram.svg).toMatch(/<marker id="arrowhead-start"[^>]* orient="auto"><polygon points="\d+ 0, 0 /);
});
