import { expect, test } from 'vitest';
import { renderNotebook } from '../../src/analyse/documents/render-notebook.ts';
import { ENGLISH } from '../../src/format/base/messages.ts';
import { readNotebook } from '../../src/format/documents/read-notebook.ts';
import { faultsOf, highlight, libraries, outline } from './support.js';

function render(notebook) {
  const tree = renderNotebook(readNotebook(JSON.stringify(notebook)), { folder: '', highlight, libraries });
  expect(faultsOf(tree)).toEqual([]);
  return outline(tree);
}

test.each(['', '{"cells": [', 'null', '[]', '{"cells": 3}'])('%j is no notebook', (text) => {
  expect(readNotebook(text)).toBeUndefined();
});

test('renders Markdown cells as one document, with their attachments', () => {
  const attachments = { 'a b.png': { 'image/png': 'AAAA\n' } };
  const cells = [
    { cell_type: 'markdown', source: ['# Plot\n', '![p](attachment:a%20b.png)'], attachments },
    { cell_type: 'markdown', source: '# Plot\n![gone](attachment:constructor)' },
  ];
  expect(render({ cells })).toBe(
    '<div role=cell-markdown id=cell-1><h1 id=plot>Plot</><p><img alt=p data=data:image/png;base64,AAAA></></>' +
      '<div role=cell-markdown id=cell-2><h1 id=plot-1>Plot</><p><img alt=gone></></>',
  );
});

test.each([
  [{ language_info: { name: 'julia' } }, 'x', 'julia'],
  [{ kernelspec: { language: 'R' } }, 'x', 'R'],
  [{}, 'x', 'python'],
  [{}, '%%bash\nls', 'bash'],
])('with the metadata %j, highlights %j as %s', (metadata, source, language) => {
  const asked = [];
  const text = JSON.stringify({ metadata, cells: [{ cell_type: 'code', source }] });
  renderNotebook(readNotebook(text), {
    folder: '',
    libraries,
    highlight: (_, name) => void asked.push(name),
  });
  expect(asked).toEqual([language]);
});

const NEEDS_SCRIPT = `<span role=remark>${ENGLISH.outputNeedsScript}</>`;
const stream = (text) => ({ output_type: 'stream', name: 'stdout', text });
const display = (data) => ({ output_type: 'display_data', data });

test.each([
  [
    [stream(['\x1b[1;31mred\x1b[0m', ' 10%']), stream('\rred 100%\n')],
    '<div role=cell-output><pre>red 100%</></>',
  ],
  [
    [{ output_type: 'error', traceback: ['\x1b[31mA', 'B'] }],
    '<div role=cell-error><pre tokens=yes>A\nB</></>',
  ],
  [[{ output_type: 'error', ename: 'E', evalue: 'v' }], '<div role=cell-error><pre>E: v</></>'],
  [
    [{ output_type: 'execute_result', execution_count: 3, data: { 'text/plain': '4' } }],
    '<div role=cell-output><div role=cell-prompt>Out[3]:</><pre>4</></>',
  ],
  [
    [display({ 'image/svg+xml': ['<svg/>'], 'text/plain': 'Figure' })],
    '<div role=cell-output><img alt=Figure data=data:image/svg+xml;base64,PHN2ZyB4bWxucz0iaHR0cDovL3d3dy53My5vcmcvMjAwMC9zdmciLz4=></>',
  ],
  [
    [display({ 'text/html': '<style>a{}</style>\n\n    <b onclick=x>*a*</b>', 'text/plain': 'a' })],
    '<div role=cell-output><b>*a*</></>',
  ],
  [
    [display({ 'text/html': '<div id=c></div><script>draw()</script>', 'text/plain': 'Chart' })],
    `<div role=cell-output>${NEEDS_SCRIPT}<pre>Chart</></>`,
  ],
  [[display({ 'text/markdown': '*a*' })], '<div role=cell-output><p><em>a</></></>'],
  [
    [display({ 'application/javascript': 'run()', 'image/png': '" onerror="' }), null, 7],
    `<div role=cell-output>${NEEDS_SCRIPT}</>`,
  ],
])('renders the outputs %j', (outputs, expected) => {
  expect(render({ cells: [{ cell_type: 'code', source: 'print(1)', execution_count: 3, outputs }] })).toBe(
    `<div role=cell-code id=cell-1><div role=cell-prompt>In [3]:</><pre tokens=yes>print(1)</></>${expected}`,
  );
});

test('reads format 3', () => {
  const cells = [
    { cell_type: 'heading', level: 2, source: ['Old'] },
    { cell_type: 'code', input: ['x'], outputs: [{ output_type: 'pyout', prompt_number: 1, text: ['2'] }] },
  ];
  expect(render({ worksheets: [{ cells }] })).toBe(
    '<div role=cell-markdown id=cell-1><h2 id=old>Old</></><div role=cell-code id=cell-2><div role=cell-prompt>In [ ]:</><pre>x</></>' +
      '<div role=cell-output><div role=cell-prompt>Out[1]:</><pre>2</></>',
  );
});

test('passes over cells of the wrong shape', () => {
  expect(
    render({ cells: [null, 1, { cell_type: 'markdown', source: {} }, { cell_type: 'raw', source: 'r' }] }),
  ).toBe('<div role=cell-code id=cell-4><pre>r</></>');
});
