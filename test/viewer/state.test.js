import { describe, expect, test } from 'vitest';
import { buildTree } from '../../src/format/files/file-tree.ts';
import { READING_START, READING_TRANSITIONS } from '../../src/viewer/features/reading/reading-state.ts';
import { TreeKeys } from '../../src/viewer/panels/tree/tree-keys.ts';
import { TRANSITIONS } from '../../src/viewer/state/actions.ts';
import { frameFor } from '../../src/viewer/state/frame.ts';
import { orStart, route } from '../../src/viewer/state/route.ts';
import { stageFiles } from '../../src/viewer/state/stage-files.ts';
import { initialState, isCovered } from '../../src/viewer/state/state.ts';
import { Store } from '../../src/viewer/state/store.ts';
import { expandedRows } from '../../src/viewer/state/tree-rows.ts';

const INDEX = {
  start: { stage: 0, file: 'README.md' },
  stages: [{ source: { name: 'app' } }, { source: { name: 'app' } }],
  files: [
    { path: 'README.md' },
    { path: 'docs/README.md' },
    { path: 'old.js', stages: [0, 0] },
    { path: 'src/main.js', stages: [0, 0] },
    { path: 'src/main.js', stages: [1, 1] },
    { path: 'src/new/tide.js', stages: [1, 1] },
  ],
  tours: [
    {
      steps: [
        { stage: 1, file: 'src/main.js', lines: [2, 3] },
        { stage: 1, folder: 'docs' },
      ],
    },
  ],
};

const from = (file, stage = 0) => ({ place: { stage, file }, files: stageFiles(INDEX, stage) });

function makeStore(width = 1280) {
  const store = new Store(initialState(INDEX, frameFor(width), true));
  const actions = store.actions(TRANSITIONS);
  const go = (target) =>
    actions.arrive(route(INDEX, from(store.state.place.file, store.state.place.stage), target));
  return { store, actions, go };
}

describe('a route', () => {
  test.each([
    ['a file', { file: 'old.js' }, { stage: 0, file: 'old.js' }],
    ['a file of a later stage', { file: 'src/new/tide.js' }, { stage: 1, file: 'src/new/tide.js' }],
    ['a file that no stage has', { file: 'gone.js' }, { stage: 0, file: 'gone.js' }],
    ['a stage past the last', { stage: 9, file: 'README.md' }, { stage: 1, file: 'README.md' }],
    [
      'a step',
      { step: 0 },
      { stage: 1, file: 'src/main.js', lines: [2, 3], tour: 0, step: 0, isPointed: true },
    ],
    ['a step that does not exist', { step: 7 }, { stage: 0, file: 'README.md' }],
  ])('to %s', (_, target, place) => {
    expect(route(INDEX, from('README.md'), target).place).toEqual(place);
  });

  test('to a folder opens its README, or keeps the open file', () => {
    expect(route(INDEX, from('old.js'), { file: 'docs' })).toMatchObject({
      place: { folder: 'docs', file: 'docs/README.md' },
    });
    expect(route(INDEX, from('old.js'), { file: 'src' })).toMatchObject({
      place: { folder: 'src', file: 'old.js' },
    });
  });

  test('to a stage opens its first change, or keeps the open file when it has none', () => {
    expect(route(INDEX, from('README.md'), { stage: 1 }).place.file).toBe('src/new/tide.js');
    expect(route(INDEX, from('src/main.js', 1), { stage: 0 }).place.file).toBe('src/main.js');
  });

  test('from an empty link leads to the start, and keeps its lines', () => {
    expect(orStart(INDEX, { lines: [4, 4] })).toMatchObject({ stage: 0, file: 'README.md', lines: [4, 4] });
  });
});

describe('the store', () => {
  test('an action makes a new state and leaves the old one as it was', () => {
    const { store, actions, go } = makeStore();
    const before = store.state;
    const copy = structuredClone(before);
    go({ step: 0 });
    actions.toggleFolder('docs');
    actions.chooseMode('README.md', 'source');
    actions.toggleSwitch('regex');
    expect(before).toEqual(copy);
    expect(store.state).not.toEqual(copy);
  });

  test('a batch is announced once, and an action that changes nothing is not', () => {
    const { store, actions } = makeStore();
    const heard = [];
    store.subscribe((state, before) => heard.push([before.isDark, state.isDark, state.isFullscreen]));
    actions.resize(frameFor(1300));
    store.batch(() => {
      actions.setDark(true);
      actions.setFullscreen(true);
    });
    expect(heard).toEqual([[false, true, true]]);
  });

  test('an action that a listener calls is announced after the round', () => {
    const { store, actions } = makeStore();
    const heard = [];
    store.subscribe((state) => state.isFullscreen || actions.setFullscreen(true));
    store.subscribe((state) => heard.push(state.isFullscreen));
    actions.setDark(true);
    expect(heard).toEqual([false, true]);
  });

  test("a feature's slice is part of the one state", () => {
    const { store } = makeStore();
    const slice = store.slice('reading', READING_START, READING_TRANSITIONS);
    slice.actions.toggle(0);
    slice.actions.visit(0, 1);
    expect(store.state.features).toMatchObject({ reading: { book: 0, pages: { 0: 1 }, isShown: true } });
  });
});

describe('actions', () => {
  test('a new stage opens the folders that it changes, and restarts the search', () => {
    const { store, actions, go } = makeStore();
    go({ file: 'README.md' });
    actions.setFields({ query: 'tide' });
    actions.addHits([{ path: 'old.js', hits: [{}, {}] }]);
    actions.endSearch();
    go({ file: 'old.js' });
    expect(store.state.search).toMatchObject({ count: 2, isRunning: false });
    go({ stage: 1 });
    expect([...store.state.tree.expanded]).toEqual(['src', 'src/new']);
    expect(store.state.search).toEqual({ results: [], count: 0, isRunning: true });
  });

  test('typing in one field clears the other', () => {
    const { store, actions } = makeStore();
    actions.setFields({ query: 'tide' });
    actions.setFields({ filter: 'main' });
    expect(store.state.finder).toMatchObject({ filter: 'main', query: '' });
    expect(store.state.search.isRunning).toBe(false);
  });

  test('the drawer stays open for a folder, and closes for a file', () => {
    const { store, actions, go } = makeStore(360);
    actions.showSidebar(true);
    go({ file: 'docs' });
    expect(isCovered(store.state)).toBe(true);
    expect(store.state.tree).toMatchObject({ active: 'docs', pointedAt: 'docs' });
    go({ file: 'old.js' });
    expect(isCovered(store.state)).toBe(false);
    expect(store.state.tree.pointedAt).toBeUndefined();
  });

  test.each([
    [1280, true],
    [800, false],
  ])('at %i px, a step leaves the description shown: %s', (width, showsAbout) => {
    const { store, go } = makeStore(width);
    go({ step: 0 });
    expect(store.state.choices.showsAbout).toBe(showsAbout);
  });
});

test.each([
  [0, undefined, 'wide', false],
  [1040, 300, 'wide', false],
  [1039, undefined, 'medium', false],
  [699, undefined, 'narrow', false],
  [844, 390, 'narrow', true],
])('a frame of %s by %s is %s', (width, height, size, isLow) => {
  expect(frameFor(width, height)).toEqual({ size, isLow });
});

test("the tree's keys follow the direction of the text, and letters find names", () => {
  const rows = expandedRows(buildTree(stageFiles(INDEX, 0).all), new Set(['src']));
  expect(rows.map(({ node }) => node.path)).toEqual(['docs', 'src', 'src/main.js', 'old.js', 'README.md']);
  const press = (direction, key, row) =>
    new TreeKeys(direction).read({ key, timeStamp: 1_000 }, rows, rows[row]);
  expect(press('ltr', 'ArrowRight', 0)).toEqual({ kind: 'activate' });
  expect(press('rtl', 'ArrowRight', 2)).toEqual({ kind: 'focus', row: rows[1] });
  expect(press('ltr', 'o', 0)).toEqual({ kind: 'focus', row: rows[3] });
  expect(press('ltr', 't', 0)).toBeUndefined();
});
