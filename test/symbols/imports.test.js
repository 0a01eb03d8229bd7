import { beforeAll, expect, test } from 'vitest';
import { symbolsOf } from './support.js';

/** The importing file, its text, the part of that which is a link, and where it leads. */
const IMPORTS = [
  ['js/a.js', "export * from './b'", './b', 'js/b.js'],
  ['js/c.js', "await import('./b.js')", './b.js', 'js/b.js'],
  ['js/d.js', 'await import(`./b.js`)', './b.js', 'js/b.js'],
  ['js/e.cjs', "require('./data')", './data', 'js/data.json'],
  ['js/f.cjs', 'require(`./b`)', './b', 'js/b.js'],
  ['js/g.cjs', "require.resolve('./b')", './b', 'js/b.js'],
  ['js/h.js', "new Worker(new URL('./b.js', import.meta.url))", './b.js', 'js/b.js'],
  ['js/i.ts', "import b = require('./b')", './b', 'js/b.js'],
  ['js/j.ts', "import type { B } from './b'", './b', 'js/b.js'],
  ['js/k.ts', "type B = import('./b').B", './b', 'js/b.js'],
  ['js/l.tsx', "import {\n  B,\n} from '.'", '.', 'js/index.js'],
  ['js/m.vue', "<script>import B from './b'</script>", './b', 'js/b.js'],
  ['js/n.svelte', "<script>import M from './m.vue'</script>", './m.vue', 'js/m.vue'],
  ['js/o.html', "<script type=module>import './b.js'</script>", './b.js', 'js/b.js'],
  ['js/p.js', "vi.mock('./b.js')", './b.js', 'js/b.js'],

  ['c/src/a.c', '#include "b.h"', 'b.h', 'c/src/b.h'],
  ['c/src/c.cpp', '#include <lib/d.hpp>', 'lib/d.hpp', 'c/include/lib/d.hpp'],
  ['c/src/e.ino', '#ifdef A\n#else\n# include "b.h"\n#endif', 'b.h', 'c/src/b.h'],
  ['c/src/f.c', 'int a[] = {\n#include "rows.inc"\n};', 'rows.inc', 'c/src/rows.inc'],
  ['c/src/h.cpp', 'enum A { B,\n#include "rows.inc"\n};', 'rows.inc', 'c/src/rows.inc'],
  ['c/src/g.c', '#include <stdio.h>', 'stdio.h', undefined],

  ['py/src/hive/a.py', 'import os, hive.typing as t', 'hive.typing', 'py/src/hive/typing.py'],
  ['py/src/hive/b.py', 'from .typing import Weight', '.typing', 'py/src/hive/typing.py'],
  ['py/src/hive/c.py', 'import typing as t', 'typing', undefined],
  ['py/src/hive/d.py', 'import secrets', 'secrets', undefined],
  ['py/src/hive/e.py', 'from . import a\nimport celery', 'celery', undefined],
  ['py/src/hive/f.py', 'import a', 'a', 'py/src/hive/a.py'],
  ['py/src/hive/celery.py', 'from celery import Celery', 'celery', undefined],
  ['py/src/hive/bare/g.py', 'import typing', 'typing', undefined],
  ['py/scripts/h.py', 'import html', 'html', undefined],
  ['py/scripts/i.py', 'import queue', 'queue', 'py/scripts/queue.py'],
];

const OTHERS = [
  'py/src/hive/__init__.py',
  'py/src/hive/secrets.py',
  'py/src/hive/bare/typing.py',
  'py/scripts/html/page.txt',
];

let found;
beforeAll(async () => {
  const empty = [...OTHERS, ...IMPORTS.flatMap(([, , , to]) => to ?? [])].map((path) => [path, '\n']);
  const written = IMPORTS.map(([path, text]) => [path, `${text}\n`]);
  found = await symbolsOf(Object.fromEntries([...empty, ...written]));
});

test.each(IMPORTS)('%s: %s', async (from, _text, specifier, to) => {
  expect((await found.imports(from))[specifier]).toBe(to);
});
