import { safeMathAttributes, safeMathTag, type MathNode } from '../../../format/documents/maths.js';
import { plainText, type RichElement } from '../../../format/documents/rich-text.js';
import { create } from '../../browser/create.js';
import type { Feature } from '../../contract.js';
import { describe } from '../../draw/rich-text.js';
import { applyStyle } from '../../draw/safe-style.js';
import ink from '../../styles/ink.css';
import css from './maths.css';

const MATHML = 'http://www.w3.org/1998/Math/MathML';

export default { css: css + ink, setUp: () => ({ drawElement: drawFormula }) } satisfies Feature;

function drawFormula(node: RichElement): HTMLElement | undefined {
  if (!node.math) return undefined;
  const math = drawMath(node.math);
  math.setAttribute('alttext', plainText(node.children));
  // A wide formula scrolls, which the keyboard must be able to do too.
  return describe(create('span', '', node.role === 'maths-block' ? { tabindex: 0 } : {}, math), node);
}

function drawMath([tag, attributes, ...children]: MathNode): MathMLElement {
  const element = document.createElementNS(MATHML, safeMathTag(tag));
  for (const [name, value] of safeMathAttributes(attributes)) element.setAttribute(name, value);
  applyStyle(element, attributes.style);
  for (const child of children) element.append(typeof child === 'string' ? child : drawMath(child));
  return element;
}
