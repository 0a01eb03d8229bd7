import { beforeAll, expect, test } from 'vitest';
import { symbolsOf } from './support.js';

const FILES = {
  'src/tides/__init__.py': 'from .gauge import Gauge as Meter\nfrom .units import *\n',
  'src/tides/units.py': 'METRE = 1\ndef convert(value, to=METRE): pass\n',
  'src/tides/base.py': `class Device:
    def __init__(self, name):
        self.name = name
    def reset(self): pass
`,
  'src/tides/gauge.py': `from typing import Optional
from . import units
from .base import Device
level = 0
class Gauge(Device):
    level = 1
    def read(self, level):
        self.reset()
        super().reset()
        return units.convert(level, to=self.level)
    def other(self):
        return [level for level in range(3)], level, self.name
    @property
    def clock(self) -> "Clock": ...
class Clock:
    def reset(self): pass
def bump():
    global level
    level = 2
`,
  'tests/test_gauge.py': `import os
import tides.gauge
from tides import Meter, convert
from tides.gauge import Clock
from typing import Optional
def check(clock: Optional[Clock], clocks: list[Clock], thing):
    meter = Meter(name="a")
    meter.read(convert(1)); clock.reset(); meter.clock.reset(); thing.reset()
    for each in clocks: each.reset()
    with Clock() as held: held.reset()
    print(f"{meter} meter", tides.gauge.bump, os.name)
    if isinstance(thing, Meter): thing.other()
    changing = Clock()
    changing = Meter()
    changing.reset()
    for nth, timer in enumerate(sorted(clocks)): timer.reset()
`,
  'again.py': `def tidy(text, flag):
    text = strip(
        text)
    if flag:
        text = "short"
        show(text)
    return text
text = 1
def later(): return [text]
`,
  'diamond.py': `class Store:
    def save(self): pass
    def load(self): pass
class Logged(Store):
    def load(self): pass
class Cached(Store):
    def save(self): pass
    def load(self): pass
class Both(Logged, Cached):
    def sync(self): self.save(); self.load()
def each(row, later: "Optional[Both]"):
    return [row for row in row], later.sync()
`,
  'sums.py': `def size(): pass
class Box(Outside):
    first = size()
    size = staticmethod(size)
    def fill(self, rows):
        self.width = total = 0
        for row in rows:
            total += row
        return total, Box(width=1)
`,
  'exercise.py':
    'def first():\n    return ___ +\n\ndef second(:\n    pass\n\nclass Third:\n    def run(self): first()\n',
};

let found;
beforeAll(async () => {
  found = await symbolsOf(FILES);
});

const [GAUGE, TEST] = ['src/tides/gauge.py', 'tests/test_gauge.py'];

test.each([
  [GAUGE, 'convert(^level', `${GAUGE}:7`],
  [GAUGE, '[^level for', `${GAUGE}:12`],
  [GAUGE, '], ^level', `${GAUGE}:4 ${GAUGE}:19`],
  [GAUGE, '^level = 2', `${GAUGE}:4 ${GAUGE}:19`],
  [GAUGE, 'self.^level', `${GAUGE}:6`],
  [GAUGE, 'self.^reset', 'src/tides/base.py:4'],
  [GAUGE, 'super().^reset', 'src/tides/base.py:4'],
  [GAUGE, 'self.^name', 'src/tides/base.py:3'],
  [GAUGE, 'units.^convert', 'src/tides/units.py:2'],
  [GAUGE, '^to=', 'src/tides/units.py:2'],
  [GAUGE, '"^Clock"', `${GAUGE}:15`],
  [TEST, '= ^Meter', `${GAUGE}:5`],
  [TEST, '^name="a"', 'src/tides/base.py:2'],
  [TEST, '^convert(1)', 'src/tides/units.py:2'],
  [TEST, 'meter.^read', `${GAUGE}:7`],
  [TEST, ' clock.^reset', `${GAUGE}:16`],
  [TEST, 'meter.clock.^reset', `${GAUGE}:16`],
  [TEST, 'each.^reset', `${GAUGE}:16`],
  [TEST, 'held.^reset', `${GAUGE}:16`],
  [TEST, 'thing.^reset', `? ${GAUGE}:16 src/tides/base.py:4`],
  [TEST, 'changing.^reset', `? ${GAUGE}:16 src/tides/base.py:4`],
  [TEST, 'timer.^reset', `${GAUGE}:16`],
  [TEST, '{^meter}', `${TEST}:7`],
  [TEST, '} ^meter', 'no name'],
  [TEST, 'gauge.^bump', `${GAUGE}:17`],
  [TEST, 'os.^name', 'outside'],
  ['again.py', '  ^text)', 'again.py:1'],
  ['again.py', 'show(^text', 'again.py:5 again.py:1'],
  ['again.py', 'return ^text', 'again.py:2 again.py:5 again.py:1'],
  ['again.py', '[^text]', 'again.py:8'],
  ['sums.py', '= ^size()', 'sums.py:1'],
  ['sums.py', '(^size)', 'sums.py:1'],
  ['sums.py', 'return ^total', 'sums.py:6 sums.py:8'],
  ['sums.py', '(^width', '? sums.py:6'],
  ['diamond.py', 'self.^save', 'diamond.py:7'],
  ['diamond.py', 'self.^load', 'diamond.py:5'],
  ['diamond.py', '[^row', 'diamond.py:12'],
  ['diamond.py', 'in ^row', 'diamond.py:11'],
  ['diamond.py', 'later.^sync', '? diamond.py:10'],
  ['exercise.py', ': ^first', 'exercise.py:1'],
])('%s: %s', async (path, around, expected) => {
  expect(await found.at(path, around)).toBe(expected);
});

test('a local that is set again is still one thing', async () => {
  const lines = (await found.references('again.py', 'return ^text')).map((place) => place.split(':')[1]);
  expect(lines).toEqual(['1=', '2', '3', '5', '6', '7']);
});

test('import lines lead to modules and packages', async () => {
  expect(await found.imports(TEST)).toEqual({ 'tides.gauge': GAUGE, tides: 'src/tides/__init__.py' });
  expect(await found.imports(GAUGE)).toEqual({ '.': 'src/tides/__init__.py', '.base': 'src/tides/base.py' });
});

test('the outline has the attributes of a class, but not those that its methods assign', async () => {
  const levels = (await found.outline(GAUGE)).filter((row) => row.includes(' level '));
  expect(levels).toEqual(['variable level 4-4', '  field level 6-6']);
  expect((await found.outline('src/tides/base.py')).join()).not.toContain('field');
});

test('a file with syntax errors keeps its outline', async () => {
  const names = (await found.outline('exercise.py')).map((row) => row.trim().split(' ')[1]);
  expect(names).toEqual(['first', 'second', 'Third', 'run']);
});
