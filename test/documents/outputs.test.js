import { expect, test } from 'vitest';
import { diffCells } from '../../src/analyse/diff/diff-cells.ts';
import { terminalText } from '../../src/analyse/documents/terminal-text.ts';
import { readNotebook } from '../../src/format/documents/read-notebook.ts';
import { elementsOf, findAnchor, plainText } from '../../src/format/documents/rich-text.ts';
import { code, display, notebook, prose, renderCells, stream } from './support.js';

async function outputOf(data) {
  const [output] = await renderCells(code('', display(data)));
  return output.children;
}
const htmlOf = async (html) => elementsOf(await outputOf({ 'text/html': html }));
const svgOf = ({ image }) => atob(image.data.split(',')[1]);

test('a formula or data wins over the placeholder beside it', async () => {
  const placeholder = { 'text/plain': '<IPython.core.display.Math object>' };
  const [formula] = await outputOf({ ...placeholder, 'text/latex': '$\\displaystyle x^2$' });
  expect(formula.children[0].math[0]).toBe('math');
  expect(plainText(await outputOf({ ...placeholder, 'application/json': { a: 1 } }))).toBe('{\n  "a": 1\n}');
});

test('plain text wins over LaTeX that is no formula', async () => {
  const latex = '\\begin{tabular}{l}a\\end{tabular}';
  expect(plainText(await outputOf({ 'text/latex': latex, 'text/plain': 'a' }))).toBe('a');
});

test('an output with no form that can be shown leaves a note', async () => {
  const pdf = { 'application/pdf': 'JVBERi0=' };
  for (const data of [pdf, { ...pdf, 'text/plain': '<__main__.Paper at 0x7f>' }])
    expect(await outputOf(data)).toMatchObject([{ message: { key: 'outputNotShown' } }]);
});

test('SVG becomes an image, with the namespace that it needs', async () => {
  const [output] = await outputOf({ 'image/svg+xml': '<svg width="9"/>' });
  expect(svgOf(output)).toBe('<svg xmlns="http://www.w3.org/2000/svg" width="9"/>');
  const inline = await htmlOf('<svg width=24><path/></svg><svg viewBox="0 0 9 9"><text>Hi</text></svg>');
  expect(inline.map(({ attributes }) => attributes.alt)).toEqual(['Hi']);
  expect(svgOf(inline[0])).toContain('viewBox="0 0 9 9"');
});

test.each([
  ['background-color: yellow', 'background-color:yellow;color:#000'],
  ['background: #003; font-weight: bold', 'background-color:#003;font-weight:bold;color:#fff'],
  ['color: red', '--_ink:red'],
  ['position: fixed; width: 9999px; font-size: 900px; opacity: 0', undefined],
  ['background: url(https://example.com/a.png)', undefined],
  ['background: linear-gradient(red, blue), url(a.png)', undefined],
])('of the style %j, a cell keeps %j', async (style, kept) => {
  const table = `<style>#a { ${style} }</style><table><tr><td id=a>1<td style="${style}">2</table>`;
  const cells = (await htmlOf(table)).filter(({ tag }) => tag === 'td');
  expect(cells.map((cell) => cell.style)).toEqual([kept, kept]);
});

test('a stream keeps its colours, and the last state of each line', () => {
  const { text, tokens } = terminalText(
    'long line\r\x1b[K\x1b[1;31mbad\x1b[0m 😀\n\x1b[38;5;2mok\x1b[38;5;200m!\n',
  );
  expect(text).toBe('bad 😀\nok!');
  expect(tokens.runs.map((value, at) => (at % 2 ? value : tokens.styles[value]))).toEqual([
    'ansi-red',
    3,
    '',
    4,
    'ansi-green',
    2,
    '',
    1,
  ]);
});

test('links find headings and cells as they do in JupyterLab', async () => {
  const tree = await renderCells(
    prose('[a](#C++) [b](#C#) [c](#Step-1:-Go) [d](#cell-id=x)'),
    prose('# C++\n# C#\n# Step 1: Go', { id: 'x' }),
  );
  expect(elementsOf(tree).flatMap(({ link }) => link?.anchor ?? [])).toEqual([
    'c',
    'c-1',
    'step-1-go',
    'cell-2',
  ]);
});

test('a link finds its heading whether or not it spells out a superscript or a last badge', async () => {
  const tree = await renderCells(prose('# Step 1\n# Step 2\n# Cost: O(n²)\n# Usage ![new](new.svg)'));
  const anchors = elementsOf(tree).flatMap(({ tag, anchor }) => (tag === 'h1' ? anchor : []));
  expect(['Step-2:', 'cost-on²', 'usage-'].map((name) => findAnchor(anchors, name))).toEqual([1, 2, 3]);
});

test('images are found as they are in JupyterLab', async () => {
  const attachments = { 'a%20b.png': { 'image/png': 'AAAA' } };
  const source = '<img src="attachment:a%20b.png"> <img src="img\\a.png"> ![](./b%20c.png?raw=1)';
  expect(
    elementsOf(await renderCells(prose(source, { attachments }))).flatMap(({ image }) => image ?? []),
  ).toEqual([{ data: 'data:image/png;base64,AAAA' }, { file: 'img/a.png' }, { file: 'b c.png' }]);
});

test.each([
  ['an edit', [code('a'), code('# Your turn')], [code('a'), code('x = 1')], '1=1 2~2'],
  ['an insertion before an edit', [code('plot(x, y)')], [code('import z'), code('plot(x, y, 2)')], '+1 1~2'],
  ['a removal', [prose('a'), code('b'), code('c')], [prose('a'), code('c')], '1=1 -2 3=2'],
  ['a change of kind', [prose('a')], [code('a')], '-1 +1'],
  ['a cell with its id', [prose('a', { id: 'x' })], [prose('b'), prose('c', { id: 'x' })], '+1 1~2'],
  ['a new output', [code('a', stream('1'))], [code('a', stream('2'))], '1=1!'],
  [
    'a second run',
    [code('a', stream('1\n2'))],
    [{ ...code('a', stream(['1\n', '2'])), execution_count: 9 }],
    '1=1',
  ],
])('the diff of cells finds %s', (_, before, after, expected) => {
  const cellsOf = (cells) => readNotebook(notebook(...cells)).cells;
  const changes = diffCells(cellsOf(before), cellsOf(after)).map((change) => {
    if (!change.old || !change.new) return change.old ? `-${change.old}` : `+${change.new}`;
    return `${change.old}${change.source ? '~' : '='}${change.new}${change.outputs ? '!' : ''}`;
  });
  expect(changes.join(' ')).toBe(expected);
});
