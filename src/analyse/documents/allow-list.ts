import { RICH_TAGS, type RichTag } from '../../format/documents/rich-text.js';
import type { Attributes } from './source-tree.js';

const words = (list: string): string[] => list.split(' ');

/** The tag that stands for each HTML tag. Any other leaves only its children. */
export const TAG_BY_NAME = new Map<string, RichTag>([
  ...RICH_TAGS.map((tag) => [tag, tag] as const),
  ...words('address article aside center footer header main nav section').map(
    (name) => [name, 'div'] as const,
  ),
  ['cite', 'i'],
  ['dfn', 'i'],
  ['strike', 's'],
  ['tt', 'code'],
  ['u', 'ins'],
]);

/** These vanish with their content. */
export const DROPPED_NAMES = new Set(
  words(
    'applet canvas frameset head iframe math noembed noframes noscript object script select style svg template ' +
      'textarea title xmp',
  ),
);

export const VOID_NAMES = new Set(
  words('area base br col embed frame hr img input link meta param source track wbr'),
);

export const BLOCK_TAGS = new Set(
  words(
    'blockquote caption dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li ol p pre summary table ' +
      'tbody td tfoot th thead tr ul',
  ),
);

interface AttributeRule {
  /** Absent: on every tag. */
  tags?: string[];
  /** Its first group is kept. Absent: the attribute is a flag, and is kept as `''`. */
  value?: RegExp;
}

const SIZE: AttributeRule = { tags: words('img table td th'), value: /^(\d{1,4}%?)(?:px)?$/ };
const CELL_SPAN: AttributeRule = { tags: words('td th'), value: /^([1-9]\d{0,2})$/ };

const ATTRIBUTE_RULES = new Map<string, AttributeRule>([
  ['align', { value: /^(left|center|right|justify|top|middle|bottom)$/ }],
  ['checked', { tags: ['input'] }],
  ['colspan', CELL_SPAN],
  ['dir', { value: /^(ltr|rtl|auto)$/ }],
  ['height', SIZE],
  ['lang', { value: /^([a-z]{2,3}(?:-[a-z\d]{1,8}){0,4})$/ }],
  ['open', { tags: ['details'] }],
  ['rowspan', CELL_SPAN],
  ['start', { tags: ['ol'], value: /^(\d{1,9})$/ }],
  ['width', SIZE],
]);

/** The attributes that this tag may keep, or undefined for none. */
export function allowedAttributes(tag: RichTag, attributes: Attributes): Record<string, string> | undefined {
  let kept: Record<string, string> | undefined;
  for (const [name, value] of attributes) {
    const allowed =
      name === 'title' ? value || undefined : allowedValue(ATTRIBUTE_RULES.get(name), tag, value);
    if (allowed !== undefined) kept = { ...kept, [name]: allowed };
  }
  return kept;
}

function allowedValue(rule: AttributeRule | undefined, tag: RichTag, value: string): string | undefined {
  if (!rule || rule.tags?.includes(tag) === false) return undefined;
  return rule.value ? rule.value.exec(value.trim().toLowerCase())?.[1] : '';
}
