import { beforeAll, describe, expect, test } from 'vitest';
import { symbolsOf } from './support.js';

const FILES = {
  'scopes.js': `export const count = 0;
function outer(count, { size = 1, depth: level }, ...rest) {
  for (const item of rest) use(item, count, size, level);
  if (count) { let count = 2; inner(count); var hoisted = 1; }
  try {} catch (problem) { report(problem); }
  return [hoisted, { count }, "count", \`\${count} count\`]; // count
}
function inner() { return count + 1; }
const pick = (a, b = count) => { var { first } = a; if (b) { var { last } = a; } return [first, last]; };
function pack(load) {
  send({ load });
  return load;
}
`,
  'shop/cart.ts': `import { Base } from './base';
export interface Item { price: number; name: string }
export class Cart extends Base {
  items: Item[] = [];
  constructor(private owner: Owner) { super(); }
  total(): number {
    this.save();
    return this.items.map((item) => item.price).length + this.owner.name.length;
  }
}
export class Owner { name = ''; total() {} }
export default function emptyCart(): Cart { return new Cart(new Owner()); }
export enum Size { Small, Large }
`,
  'shop/base.ts': 'export class Base {\n  save() {}\n}\nexport const push = 1;',
  'shop/index.ts': `export { Cart as Basket, default as fresh } from './cart.js';
export * from './cart';
export * as base from './base';
`,
  'main.ts': `import { Basket as Bag, fresh, Owner, Size, base, type Item } from './shop';
import * as shop from './shop';
import { useState } from 'react';
const bag = new Bag(new Owner());
bag.total(); fresh().items.push(useState(Size.Large), new base.Base(), shop.fresh);
function show(owner: Owner, anything, maybe?: Bag | null) {
  owner.total(); anything.total(); maybe?.save();
  const { items: [head], items } = bag;
  const item: Item = { price: 1, name: '' };
  return items[0].name;
}
async function load(): Promise<Owner> { return (await load()).name; }
`,
  'view.tsx': `import { Button } from './button';
export const View = () => <div><Button label="a" /></div>;
`,
  'button.tsx': `interface Props {
  label: string;
}
export function Button({ label }: Props) { return <b>{label}</b>; }
`,
  'common/lib.js': 'function a() {}\nfunction b() {}\nmodule.exports = { a, renamed: b };',
  'common/one.js': 'exports.only = function () {};',
  'common/use.js': `const { a, renamed } = require('./lib');
const one = require('./one');
a(); renamed(); one.only();
import('./one.js').then((loaded) => loaded);
`,
  'changing.js': `import { Cart, Owner } from './shop';
let thing = new Cart(), same = new Owner();
thing = new Owner(); same = new Owner();
thing.total(); same.total();
`,
  'broken.js': `function before() {}
function exercise(a) {
  const sum = ???;
  return a + ;
}
class After { run() { before(); } }
`,
  'unclosed.ts': `export function first(a: number {
  const x = go(a,
}
export function second() {
  if (first) { return "unclosed;
}
export class Third { run() { second(); } }
`,
  'expected.tsx': `import { Cart, Item, Owner } from './shop';
import type { FC } from 'react';
function each(cart: Cart, visit: (owner: Owner) => void) {}
each(new Cart(), (one) => one.name);
const stock: Item[] = [{ name: 'pen' }];
const Row: FC<{ item: Item }> = ({ item }) => <b>{item.name}</b>;
[...stock].filter(Boolean).map((kept) => kept.name);
class Timer { ring() { later(function () { this.ring(); }); } }
`,
  'site/index.html': `<p>draw</p>
<script src="draw.js"></script>
<script type="text/template">function hidden() {}</script>
<script>function start() { draw(); }</script>
<button onclick="start()">Start</button>
`,
  'site/draw.js': 'function draw() {}',
  'Counter.vue': `<template>
  <Label :text="caption(count)" v-for="row in rows" @click="pick(row)">{{ count }} count</Label>
</template>
<script setup lang="ts">
import { Owner } from './shop';
import Label from './Label.svelte';
const count: number = 1, row = 2;
function caption(owner: Owner) {}
</script>
`,
  'Listed.vue': `<template>{{ heading }} {{ note }}</template>
<script>export default { props: ['note'] };</script>
<script setup>defineProps(['heading']);</script>
`,
  'Twice.svelte': '<script>\nlet once = 1;\n$: twice = once * 2;\n$: once = 2;\n</script>{twice}{once}',
  'wrapped.tsx':
    'const Card = (props: { title: string }) => null;\nconst Kept = memo(Card);\n<Kept title="a" />;',
  'Field.svelte': `<script>
let value, other;
function focus() {}
function fade() {}
</script>
<input bind:value use:focus={other} in:fade|local><input bind:value={other}>`,
  'Label.svelte': `<script>
  import { Button } from './button';
  export let text;
  $: shout(text, $text);
</script>
{#each text as letter}<Button on:click={() => shout(letter)} />{/each}
<style>p { text: none }</style>
`,
};

let found;
beforeAll(async () => {
  found = await symbolsOf(FILES);
});

describe.each([
  [
    'a local goes to its own declaration',
    [
      ['scopes.js', 'use(item, ^count', 'scopes.js:2'],
      ['scopes.js', 'use(^item', 'scopes.js:3'],
      ['scopes.js', 'size, ^level', 'scopes.js:2'],
      ['scopes.js', 'inner(^count)', 'scopes.js:4'],
      ['scopes.js', 'report(^problem', 'scopes.js:5'],
      ['scopes.js', '[^hoisted', 'scopes.js:4'],
      ['scopes.js', '{ ^count }', 'scopes.js:2'],
      ['scopes.js', '${^count}', 'scopes.js:2'],
      ['scopes.js', 'return ^count + 1', 'scopes.js:1'],
      ['scopes.js', 'b = ^count', 'scopes.js:1'],
      ['scopes.js', 'return ^load', 'scopes.js:10'],
      ['scopes.js', 'first, ^last', 'scopes.js:9'],
      ['scopes.js', '"^count"', 'no name'],
      ['scopes.js', '// ^count', 'no name'],
    ],
  ],
  [
    'an import goes through renames and barrels',
    [
      ['main.ts', 'new ^Bag', 'shop/cart.ts:3'],
      ['main.ts', '^fresh()', 'shop/cart.ts:12'],
      ['main.ts', 'shop.^fresh', 'shop/cart.ts:12'],
      ['main.ts', 'new ^Owner', 'shop/cart.ts:11'],
      ['main.ts', 'base.^Base', 'shop/base.ts:1'],
      ['main.ts', '^useState(', 'outside'],
      ['view.tsx', '<^Button', 'button.tsx:4'],
      ['common/use.js', '^a();', 'common/lib.js:1'],
      ['common/use.js', '^renamed()', 'common/lib.js:2'],
      ['common/use.js', 'one.^only', 'common/one.js:1'],
    ],
  ],
  [
    'a member goes by what is written down',
    [
      ['shop/cart.ts', 'this.^save', 'shop/base.ts:2'],
      ['shop/cart.ts', 'item.^price', 'shop/cart.ts:2'],
      ['shop/cart.ts', 'owner.^name', 'shop/cart.ts:11'],
      ['main.ts', 'bag.^total', 'shop/cart.ts:6'],
      ['main.ts', 'owner.^total', 'shop/cart.ts:11'],
      ['main.ts', 'maybe?.^save', 'shop/base.ts:2'],
      ['main.ts', 'fresh().^items', 'shop/cart.ts:4'],
      ['main.ts', 'items.^push', 'outside'],
      ['main.ts', 'Size.^Large', 'shop/cart.ts:13'],
      ['main.ts', 'items[0].^name', 'shop/cart.ts:2'],
      ['main.ts', '{ ^price: 1', 'shop/cart.ts:2 main.ts:9'],
      ['main.ts', 'load()).^name', 'shop/cart.ts:11'],
      ['expected.tsx', 'one.^name', 'shop/cart.ts:11'],
      ['expected.tsx', '{ ^name', 'shop/cart.ts:2 expected.tsx:5'],
      ['expected.tsx', 'kept.^name', 'shop/cart.ts:2'],
      ['expected.tsx', 'this.^ring', '? expected.tsx:8'],
      ['expected.tsx', 'item.^name', 'shop/cart.ts:2'],
      ['changing.js', 'thing.^total', '? shop/cart.ts:6 shop/cart.ts:11'],
      ['changing.js', 'same.^total', 'shop/cart.ts:11'],
      ['view.tsx', '^label=', 'button.tsx:2'],
      ['main.ts', 'anything.^total', '? shop/cart.ts:6 shop/cart.ts:11'],
    ],
  ],
  [
    'pages and components',
    [
      ['site/index.html', '{ ^draw', 'site/draw.js:1'],
      ['site/index.html', '<p>^draw', 'no name'],
      ['site/index.html', '^hidden', 'no name'],
      ['site/index.html', '"^start()', 'site/index.html:4'],
      ['Counter.vue', ': ^Owner', 'shop/cart.ts:11'],
      ['Counter.vue', '"^caption', 'Counter.vue:8'],
      ['Counter.vue', '{{ ^count', 'Counter.vue:7'],
      ['Counter.vue', '}} ^count', 'no name'],
      ['Counter.vue', 'pick(^row', 'Counter.vue:2'],
      ['Counter.vue', '<^Label', 'Label.svelte:1'],
      ['Listed.vue', '{{ ^heading', 'Listed.vue:3'],
      ['Listed.vue', '{{ ^note', '? Listed.vue:2'],
      ['Field.svelte', 'bind:^value use', 'Field.svelte:2'],
      ['Field.svelte', 'bind:^value=', 'no name'],
      ['Field.svelte', 'use:^focus', 'Field.svelte:3'],
      ['Field.svelte', 'focus={^other', 'Field.svelte:2'],
      ['Field.svelte', 'in:^fade', 'Field.svelte:4'],
      ['Twice.svelte', '{^twice', 'Twice.svelte:3'],
      ['Twice.svelte', '{^once', 'Twice.svelte:2'],
      ['wrapped.tsx', '^title=', 'wrapped.tsx:1'],
      ['Label.svelte', 'shout(^text', 'Label.svelte:3'],
      ['Label.svelte', '^$text', 'Label.svelte:3'],
      ['Label.svelte', '#each ^text', 'Label.svelte:3'],
      ['Label.svelte', 'shout(^letter', 'Label.svelte:6'],
      ['Label.svelte', '<^Button', 'button.tsx:4'],
      ['Label.svelte', '{ ^text:', 'no name'],
    ],
  ],
])('%s', (_title, rows) => {
  test.each(rows)('%s: %s', async (path, around, expected) => {
    expect(await found.at(path, around)).toBe(expected);
  });
});

test('references leave out comments, strings and other things of the same name', async () => {
  expect(await found.references('scopes.js', 'const ^count')).toEqual([
    'scopes.js:1=',
    'scopes.js:8',
    'scopes.js:9',
  ]);
  expect(await found.references('shop/cart.ts', '^total(): number')).toEqual([
    'shop/cart.ts:6=',
    'changing.js:4?',
    'main.ts:5',
    'main.ts:7?',
  ]);
});

test('references are found under another name too', async () => {
  expect(new Set(await found.references('shop/cart.ts', '^emptyCart'))).toEqual(
    new Set(['shop/cart.ts:12=', 'main.ts:1', 'main.ts:5', 'shop/index.ts:1']),
  );
});

test('the outline has what a file declares, and no locals', async () => {
  expect(await found.outline('shop/cart.ts')).toEqual([
    'interface Item 2-2',
    '  field price 2-2',
    '  field name 2-2',
    'class Cart 3-10',
    '  field items 4-4',
    '  method constructor 5-5',
    '    field owner 5-5',
    '  method total 6-9',
    'class Owner 11-11',
    '  field name 11-11',
    '  method total 11-11',
    'function emptyCart 12-12',
    'enum Size 13-13',
    '  constant Small 13-13',
    '  constant Large 13-13',
  ]);
});

test('a file with syntax errors keeps what can be found', async () => {
  expect(await found.outline('broken.js')).toEqual(
    expect.arrayContaining(['function before 1-1', 'function exercise 2-5', 'class After 6-6']),
  );
  expect(await found.at('broken.js', '{ ^before')).toBe('broken.js:1');
  expect(await found.outline('unclosed.ts')).toEqual([
    'function first 1-3',
    expect.stringContaining('function second 4-'),
    'class Third 7-7',
    '  method run 7-7',
  ]);
  expect(found.report.warnings).toEqual([]);
});

test('of many literals with one key, a guess starts with the last one above the use', async () => {
  const example = 'run(() => {\n  const api = make({ load: 1 });\n  api.routes.load();\n});\n';
  const { at } = await symbolsOf({ 'examples.js': example.repeat(9).replace(/\(\);(?=\n}\);\n$)/, '(9);') });
  expect(await at('examples.js', 'routes.^load()')).toMatch(/^\? examples\.js:2 /);
  expect(await at('examples.js', 'routes.^load(9)')).toMatch(/^\? examples\.js:34 /);
});
