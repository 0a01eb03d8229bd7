import { expect, test } from 'vitest';
import { textOf } from '../../src/analyse/documents/maths/written-mathml.ts';
import { elementsOf, plainText } from '../../src/format/documents/rich-text.ts';
import { prose, render, renderCells } from './support.js';

const formulasOf = async (markdown) =>
  elementsOf(await render(markdown)).filter(({ role }) => role?.startsWith('maths'));
const signsOf = ({ math }) => textOf(math).replace(/\s|\u2061|\ufe00|\ufe01/g, '');

test.each([
  ['$x^*$ and $y^*$', 'maths', ['x∗', 'y∗']],
  ['$a_{i} + b_{j}$', 'maths', ['ai+bj']],
  [String.raw`$k \in \{1\}$`, 'maths', ['k∈{1}']],
  ['$`x_1`$', 'maths', ['x1']],
  [String.raw`\\(x\\)`, 'maths', ['x']],
  ['$ x = 1 $', 'maths', ['x=1']],
  ['the $n$th of $2$', 'maths', ['n', '2']],
  ['| a |\n| - |\n| $x<y$ |', 'maths', ['x<y']],
  ['<div>$x_1$</div>', 'maths', ['x1']],
  ['<math><mi onclick=x>x</mi><annotation>y</annotation></math>', 'maths', ['x']],
  [String.raw`$\text{n_samples} + \textrm{50% a\_b} + \textstyle{x_1}$`, 'maths', ['n_samples+50%a_b+x1']],
  ['${\\cal AB}C {\\scr AB}C {\\frak AB}C {\\bbFont AB}C {\\mit AB}$', 'maths', ['𝒜ℬC𝒜ℬC𝔄𝔅C𝔸𝔹C𝐴𝐵']],
  [String.raw`$\left(\frak a_{b}\right) c \begin{matrix}\frak de & f\end{matrix}$`, 'maths', ['(𝔞𝔟)c𝔡𝔢f']],
  [String.raw`$\newcommand{\frak}[1]{\mathfrak{#1}}$ $\frak ab$`, 'maths', ['', '𝔞b']],
  ['$$x$$', 'maths-block', ['x']],
  ['$$\na\n- b\n=\nc\n$$', 'maths-block', ['a−b=c']],
  ['> $$\n> a\n> $$', 'maths-block', ['a']],
  [String.raw`\\[x\\]`, 'maths-block', ['x']],
  ['```math\nx_1\n```', 'maths-block', ['x1']],
  ['\\begin{align}\na &= b \\\\\nc &= d\n\\end{align}', 'maths-block', ['a=bc=d']],
  [String.raw`\begin{eqnarray}a &=& \mbox{b}\end{eqnarray}`, 'maths-block', ['a=b']],
  [String.raw`$\newcommand{\R}{r}$ $\R$`, 'maths', ['', 'r']],
])('typesets %j', async (markdown, role, signs) => {
  const formulas = await formulasOf(markdown);
  expect(formulas.map(signsOf)).toEqual(signs);
  expect(formulas.map((formula) => formula.role)).toEqual(signs.map(() => role));
  expect(JSON.stringify(formulas)).not.toContain('onclick');
});

test.each([
  'A spring costs $5 and a weight $8.',
  'From $5-$10, or 5$ and 8$.',
  'Set $HOME and $PATH, or $HOME/$USER, or ${a}${b}.',
  'Use df$height and df$width.',
  'It is $$ or more, even $$ a night.',
])('leaves %j as text', async (markdown) => {
  expect(await render(markdown)).toEqual([{ tag: 'p', children: [markdown] }]);
});

test('leaves code and escaped dollars alone', async () => {
  expect(await formulasOf('`$x$` \\$x\\$ <code>$x$</code>\n\n    $x$')).toEqual([]);
});

test('a reference gets the number of its equation, even from before it', async () => {
  const formulas = await formulasOf(String.raw`$\eqref{e}$ \begin{equation}x\label{e}\end{equation}`);
  expect(formulas.map(signsOf)).toEqual(['(1)', 'x(1)']);
});

test.each([
  String.raw`$\nope{a_1} * \{b_2\} *$`,
  String.raw`$\href{javascript:x}{a}$`,
  String.raw`$\style{position:fixed}{a}$`,
  String.raw`$\includegraphics{https://example.com/a.png}$`,
])('shows %s exactly as typed', async (typed) => {
  expect(await formulasOf(typed)).toEqual([{ tag: 'code', role: 'maths', children: [typed] }]);
});

test.each([
  ['long', `$${'x+'.repeat(5_001)}x$`],
  ['deep', `$${'\\frac1{'.repeat(200)}x${'}'.repeat(200)}$`],
  ['endless', String.raw`$\def\a{\a\a}\a$`],
])('shows a formula that is too %s as typed, with a notice', async (_, typed) => {
  const tree = await render(typed);
  expect(plainText(tree)).toBe(`${typed}This formula is too large to typeset.`);
  expect(elementsOf(tree).some(({ math }) => math)).toBe(false);
});

test('bounds rules and spaces', async () => {
  const [{ math }] = await formulasOf(String.raw`$\rule{999em}{1em}\kern-999em x$`);
  expect(JSON.stringify(math).match(/-?\d+em/g)).toEqual(['30em', '1em', '-30em']);
});

test('replaces emoji shortcodes, but not in code, times or unknown names', async () => {
  expect(plainText(await render(':tada: `:tada:` 10:100:20 :nope:'))).toBe('🎉 :tada: 10:100:20 :nope:');
});

test.each([
  ['| $P(A|B)$ | b |\n| - | - |\n| $|x|$ | $\\|y\\|$ |', ['$P(A|B)$', 'b', '$|x|$', '$\\|y\\|$']],
  ['| a | b |\n| - | - |\n| $5 | $6 |\n| 5 $ | 8 $ |', ['a', 'b', '$5', '$6', '5 $', '8 $']],
])('in a notebook, the bar of a formula ends no cell: %j', async (table, cells) => {
  const all = elementsOf(await renderCells(prose(`${table}\n\n$a|b$`)));
  expect(all.filter(({ tag }) => /^t[hd]$/.test(tag)).map((cell) => plainText([cell]))).toEqual(cells);
  expect(plainText([all.findLast(({ role }) => role === 'maths')])).toBe('$a|b$');
});
