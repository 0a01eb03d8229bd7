/** An element of MathML. Its `style` may be applied only through `safeDeclarations`. */
export type MathNode = [tag: string, attributes: Record<string, string>, ...children: (MathNode | string)[]];

// prettier-ignore
const MATH_TAGS = [
  'math', 'menclose', 'mfrac', 'mi', 'mmultiscripts', 'mn', 'mo', 'mover', 'mpadded', 'mphantom', 'mprescripts',
  'mroot', 'mrow', 'mspace', 'msqrt', 'mstyle', 'msub', 'msubsup', 'msup', 'mtable', 'mtd', 'mtext', 'mtr',
  'munder', 'munderover', 'none',
];

// prettier-ignore
const MATH_ATTRIBUTES = [
  'accent', 'accentunder', 'class', 'columnalign', 'depth', 'display', 'displaystyle', 'fence', 'form', 'height',
  'largeop', 'linebreak', 'linethickness', 'lspace', 'mathbackground', 'mathcolor', 'mathsize', 'mathvariant',
  'maxsize', 'minsize', 'movablelimits', 'notation', 'rowspacing', 'rspace', 'scriptlevel', 'separator',
  'stretchy', 'symmetric', 'voffset', 'width',
];

/** The tag, or one that only groups its children if the tag is not on the allow-list. */
export function safeMathTag(tag: string): string {
  return MATH_TAGS.includes(tag) ? tag : 'mrow';
}

/** The attributes that can neither load nor run anything. */
export function safeMathAttributes(attributes: Record<string, string>): [name: string, value: string][] {
  return Object.entries(attributes).filter(([name]) => MATH_ATTRIBUTES.includes(name));
}
