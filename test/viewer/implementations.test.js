import { beforeAll, expect, test } from 'vitest';
import { open, openFile } from '../support/browser.js';
import { build, makeFolder } from '../support/cli.js';
import { clickName } from './support.js';

const FILES = {
  'py/base.py': 'class Shape:\n    def area(self):\n        return 0\n',
  'py/kinds.py':
    'from base import Shape\nclass Square(Shape):\n    def area(self):\n        return 1\nclass Tile(Square):\n    def area(self):\n        return Shape()\nclass Field:\n    def area(self, other: Shape):\n        return 2\n',
  'ts/base.ts': 'export interface Store {\n  load(): string;\n}\n',
  'ts/kinds.ts':
    "import type { Store } from './base';\nexport class Disk implements Store {\n  load() { return ''; }\n}\nexport class Shelf extends Array<Store> {\n  load() { return ''; }\n}\n",
  'java/Animal.java': 'abstract class Animal {\n  abstract void speak();\n}\n',
  'java/Dog.java':
    'class Dog extends Animal {\n  void speak() {}\n  void speak(int times) {}\n}\nclass Vet<T extends Animal> {\n  void speak() {}\n}\n',
  'cs/A.cs':
    'interface IMill { void Grind(int n); }\nclass W<T> where T : IMill { void Grind(int n) {} }\nclass M : IMill {\n  public void Grind(string s) {}\n  public void Grind(int count) {}\n}\n',
  'rs/lib.rs':
    'trait Greet {\n    fn hello(&self);\n}\nstruct Cat;\nimpl Greet for Cat {\n    fn hello(&self) {}\n}\n',
  'go/a.go':
    'package a\ntype Reader interface {\n\tRead() int\n}\ntype Tape struct{}\nfunc (t Tape) Read() int { return 1 }\ntype Pen struct{}\n',
};

let output;
beforeAll(async () => ({ output } = await build(makeFolder(FILES))));

test.for([
  ['py/base.py', 1, 'Shape', ['py/kinds.py 2', 'py/kinds.py 5']],
  ['py/base.py', 2, 'area', ['py/kinds.py 3', 'py/kinds.py 6']],
  ['ts/base.ts', 1, 'Store', ['ts/kinds.ts 2']],
  ['ts/base.ts', 2, 'load', ['ts/kinds.ts 3']],
  ['java/Animal.java', 1, 'Animal', ['java/Dog.java 1']],
  ['java/Animal.java', 2, 'speak', ['java/Dog.java 2']],
  ['cs/A.cs', 1, 'Grind', ['cs/A.cs 5']],
  ['rs/lib.rs', 2, 'hello', ['rs/lib.rs 6']],
  ['go/a.go', 2, 'Reader', ['go/a.go 5']],
])('%s, line %i: the implementations of %s', async ([path, row, name, places]) => {
  const page = await open(output);
  await openFile(page, path);
  await clickName(page, row, name);
  const links = page.getByRole('list', { name: 'Implementations' }).getByRole('link');
  const placesShown = async () =>
    (await links.evaluateAll((all) => all.map(({ hash }) => hash.slice(1))))
      .map((hash) => new URLSearchParams(hash))
      .map((place) => `${place.get('file')} ${place.get('lines')}`);
  await expect.poll(placesShown).toEqual(places);
});

test('a name with none has no such list', async () => {
  const page = await open(output);
  await openFile(page, 'py/kinds.py');
  await clickName(page, 8, 'Field');
  await page.getByRole('list', { name: 'Definitions' }).waitFor();
  expect(await page.getByRole('list', { name: 'Implementations' }).count()).toBe(0);
});
