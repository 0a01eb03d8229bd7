import temml, { type Options } from 'temml';
import { safeMathAttributes, safeMathTag, type MathNode } from '../../../format/documents/maths.js';
import { safeDeclarations } from '../../../format/documents/safe-style.js';
import type { Refusal, Typeset } from '../../base/document-libraries.js';
import { fromMathJax, MATHJAX_MACROS } from './mathjax-dialect.js';
import { textOf } from './written-mathml.js';

/** docs/documents.md states these. */
const BOUNDS = { characters: 10_000, elements: 10_000, depth: 100, expandedCharacters: 200_000 };

/** The largest rule or space that a formula may ask for, in em and in points. */
const MAX_SIZE: [number, number] = [30, 400];

const DEFINITION = /\\(?:[gex]?def|let|providecommand)\b/;

/** A node of Temml's tree: an element, a text, a reference, or a fragment that has only children. */
interface TemmlNode {
  type?: string;
  text?: string;
  href?: string;
  attributes?: Record<string, unknown>;
  classes?: string[];
  style?: Record<string, string>;
  children?: TemmlNode[];
}

class TooLarge extends Error {}

/** Typesets the formulas of one document, which share their macros and labels. */
export function createTypesetter(): Typeset {
  let macros: Options['macros'] = { ...MATHJAX_MACROS };
  let longestDefinition = 100;
  const labels = new Labels();

  return (typed, isTypedAsDisplay): MathNode | Refusal => {
    if (typed.length > BOUNDS.characters) return 'too-large';
    const { tex, isDisplay } = fromMathJax(typed, isTypedAsDisplay);
    const defines = DEFINITION.test(tex);
    const longest = Math.max(longestDefinition, defines ? tex.length : 0);
    const options: Options = {
      displayMode: isDisplay,
      throwOnError: true,
      wrap: isDisplay ? 'none' : 'tex',
      maxSize: MAX_SIZE,
      // Each use of a macro may bring in as much as the longest definition.
      maxExpand: Math.ceil(BOUNDS.expandedCharacters / longest),
    };
    try {
      const tree = temml.__renderToMathMLTree(tex, { ...options, macros: { ...macros } }) as TemmlNode;
      const [math] = convert(tree, { labels, elementsLeft: BOUNDS.elements }, 0);
      if (defines) {
        macros = temml.definePreamble(tex, { ...options, macros: { ...macros } });
        longestDefinition = longest;
      }
      return math as MathNode;
    } catch (error) {
      const isTooLarge =
        error instanceof TooLarge || error instanceof RangeError || /Too many expansions/.test(String(error));
      return isTooLarge ? 'too-large' : 'not-understood';
    }
  };
}

interface Conversion {
  labels: Labels;
  elementsLeft: number;
  /** The `\label` of the row that is being converted. */
  label?: string;
}

function convert(node: TemmlNode, conversion: Conversion, depth: number): (MathNode | string)[] {
  if (node.text !== undefined) return node.text ? [node.text] : [];
  if (--conversion.elementsLeft < 0 || depth > BOUNDS.depth) throw new TooLarge();
  const { type, href, classes = [] } = node;
  if (href !== undefined) return [conversion.labels.refer(href.slice(1), classes.includes('tml-eqref'))];
  if (type === 'mtr') conversion.label = node.attributes?.id as string | undefined;
  const { labels, label } = conversion;
  // Neither GitHub nor Jupyter numbers equations, so only one that may be referred to gets a number.
  if (classes.includes('tml-eqn')) return label ? [labels.define(label)] : [];

  const children = (node.children ?? []).flatMap((child) => convert(child, conversion, depth + 1));
  if (label && classes.includes('tml-tag')) labels.define(label, children.map(textOf).join(''));
  // A font's prime is raised and small already. Without Temml's own font, a superscript would do both again.
  if (type === 'msup' && /^[′″‴]+$/.test(children.slice(1).map(textOf).join('')))
    return [['mrow', {}, ...children]];
  if (!type && classes.length === 0) return children;
  return [[safeMathTag(type ?? ''), attributesOf(node), ...children]];
}

function attributesOf({ attributes = {}, classes = [], style = {} }: TemmlNode): Record<string, string> {
  const all = Object.fromEntries(Object.entries(attributes).map(([name, value]) => [name, String(value)]));
  const kept = Object.fromEntries(safeMathAttributes(all));
  // Temml paints a rule black, which a dark page would hide.
  if (kept.mathbackground === 'black') kept.mathbackground = 'currentColor';
  if (classes.some(Boolean)) kept.class = classes.filter(Boolean).join(' ');
  const declared = Object.entries(style).map(
    ([name, value]) => `${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}:${value}`,
  );
  // The stylesheet lightens `--_ink` in the dark theme, where `\color{blue}` could not be read.
  const safe = safeDeclarations([all.style, ...declared].join(';')).map(
    ([name, value]) => `${name === 'color' ? '--_ink' : name}:${withinSize(value)}`,
  );
  if (safe.length > 0) kept.style = safe.join(';');
  return kept;
}

/** Temml bounds the room that a formula takes, but not a negative space, which moves it over other text. */
function withinSize(value: string): string {
  return value.replace(/-([\d.]+)em/g, (_, size: string) => `-${Math.min(Number(size), MAX_SIZE[0])}em`);
}

/** The numbers of labelled equations. A reference may come first, and is filled in when its label does. */
class Labels {
  readonly #numbers = new Map<string, string>();
  readonly #waiting = new Map<string, (() => void)[]>();
  #count = 0;

  /** Returns the text to show beside the equation. */
  define(label: string, tag = `(${++this.#count})`): string {
    this.#numbers.set(label, tag.replace(/^\(|\)$/g, ''));
    for (const fill of this.#waiting.get(label) ?? []) fill();
    this.#waiting.delete(label);
    return tag;
  }

  refer(label: string, hasBrackets: boolean): MathNode {
    const node: MathNode = ['mtext', {}];
    const fill = (): void => {
      const number = this.#numbers.get(label) ?? label;
      node[2] = hasBrackets ? `(${number})` : number;
    };
    fill();
    this.#waiting.set(label, [...(this.#waiting.get(label) ?? []), fill]);
    return node;
  }
}
