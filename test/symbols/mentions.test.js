import { beforeAll, expect, test } from 'vitest';
import { plainText } from '../../src/format/documents/rich-text.ts';
import { attributes, button, open } from '../support/browser.js';
import { build, makeFolder } from '../support/cli.js';
import { symbolsOf } from './support.js';

const FILES = {
  'cart.ts': `export class Cart {
  total(): number { return 0; }
  get size() { return 0; }
  set size(value) {}
}
export function round(value: number): number;
export function round(value: string): number;
export function round(value: unknown) { const digits = 2; return { exact: digits }; }
`,
  'shop/order.py': `class Order:
    def __init__(self):
        self.paid = False
    def total(self):
        self.paid = True
def ship(): pass
`,
};

const MENTIONS = [
  ['Cart', 'cart.ts:1'],
  ['<Cart />', 'cart.ts:1'],
  ['Cart.total()', 'cart.ts:2'],
  ['Order#total', 'shop/order.py:4'],
  ['size', 'cart.ts:3'],
  ['round(1.5)', 'cart.ts:6'],
  ['self.paid', 'shop/order.py:3'],
  ['shop.order.ship', 'shop/order.py:6'],
  ['total', undefined],
  ['digits', undefined],
  ['exact', undefined],
  ['Math.round', undefined],
  ['Cart + 1', undefined],
];

const linksIn = (nodes = []) =>
  nodes.flatMap((node) =>
    node.tag === 'a' ? [[plainText(node.children), node.link]] : linksIn(node.children),
  );
const placesIn = (nodes) =>
  Object.fromEntries(
    linksIn(nodes).map(([text, { file, lines, url }]) => [text, url ?? `${file}:${lines[0]}`]),
  );

let reader;
beforeAll(async () => {
  const manifest = {
    description: MENTIONS.map(([code]) => `\`${code}\``).join(' '),
    files: [{ path: 'cart.ts', description: 'See `Order`.', notes: [{ lines: 2, text: 'Unlike `ship`.' }] }],
    include: ['**'],
    tour: [
      { file: 'cart.ts', description: '**`Cart`** and [`ship`](https://example.com)\n\n```\nOrder\n```' },
    ],
  };
  ({ reader } = await symbolsOf({ ...FILES, 'embedacode.json': JSON.stringify(manifest) }));
});

test.each(MENTIONS)('`%s` leads to %s', (code, place) => {
  expect(placesIn(reader.index.description)[code]).toBe(place);
});

test('tours, notes and the descriptions of files get links, but not in a link or a fence', async () => {
  const { view } = await reader.file(reader.index.files.find(({ path }) => path === 'cart.ts'));
  expect(placesIn(view.description)).toEqual({ Order: 'shop/order.py:1' });
  expect(placesIn(view.notes[0].text)).toEqual({ ship: 'shop/order.py:6' });
  expect(placesIn(reader.index.tours[0].steps[0].text)).toEqual({
    Cart: 'cart.ts:1',
    ship: 'https://example.com',
  });
});

test('a link follows its definition from stage to stage', async () => {
  const folder = makeFolder({
    '1/a.js': 'let a;',
    '2/a.js': 'function go() {}',
    '3/b.js': '\nfunction go() {}',
    'embedacode.json': JSON.stringify({
      description: '`go`',
      stages: [{ folder: '1' }, { folder: '2', description: '`go`' }, { folder: '3' }],
    }),
  });
  const { output } = await build(folder);
  const page = await open(output, { hash: '#stage=1' });
  const hrefs = () => attributes(page.locator('.ec-prose').getByRole('link', { name: 'go' }), 'href');
  expect(await hrefs()).toEqual([]);
  await button(page, 'Next stage').click();
  await expect.poll(hrefs).toEqual(['#stage=2&file=a.js&lines=1', '#stage=2&file=a.js&lines=1']);
  await button(page, 'Next stage').click();
  await expect.poll(hrefs).toEqual(['#stage=3&file=b.js&lines=2']);
});
