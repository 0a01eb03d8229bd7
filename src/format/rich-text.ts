import type { LineRange } from './payload.js';
import type { TokenRuns } from './token-runs.js';

/**
 * Markdown after rendering and sanitising. It is a tree and never HTML text, so no reader parses
 * markup that came from a source.
 */
export type RichText = RichNode[];
export type RichNode = string | RichElement;

export interface RichElement {
  tag: RichTag;
  /** Only names from `RICH_ATTRIBUTES`. */
  attributes?: Record<string, string>;
  children?: RichNode[];
  /** On `a`: where it leads. */
  link?: RichLink;
  /** On `img`: a tree path, or a `data:image/…;base64,` URL. */
  image?: { file: string } | { data: string };
  /** On `pre`, whose one child is then its text: the colours of that text. */
  tokens?: TokenRuns;
  /** The name that `link.anchor` finds this element by. */
  anchor?: string;
  /** Selects one of our own styles for the element. */
  role?: RichRole;
}

export type RichLink =
  /** http, https or mailto. */
  | { url: string }
  /** A file or folder of the tree. It need not exist. With no `file`, the document itself. */
  | {
      file?: string;
      anchor?: string;
      lines?: LineRange;
      /** For a definition that moves: its place in each stage, or null where it has none. */
      byStage?: ({ file: string; lines: LineRange } | null)[];
    }
  /** Both from 0. */
  | { tour: number; step: number };

export type RichRole =
  | 'task'
  /** The text that stands in for a remote image. */
  | 'image-text'
  | 'footnotes'
  | `alert-${'note' | 'tip' | 'important' | 'warning' | 'caution'}`
  | `cell-${'markdown' | 'code' | 'prompt' | 'output' | 'error'}`;

// prettier-ignore
export const RICH_TAGS = [
  'a', 'abbr', 'b', 'blockquote', 'br', 'caption', 'code', 'dd', 'del', 'details', 'div', 'dl', 'dt', 'em',
  'figcaption', 'figure', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6', 'hr', 'i', 'img', 'input', 'ins', 'kbd', 'li',
  'mark', 'ol', 'p', 'pre', 'q', 's', 'samp', 'small', 'span', 'strong', 'sub', 'summary', 'sup', 'table',
  'tbody', 'td', 'tfoot', 'th', 'thead', 'tr', 'ul', 'var',
] as const;
/** `input` is always drawn as a disabled checkbox. */
export type RichTag = (typeof RICH_TAGS)[number];

/** None of these can load, run or restyle anything. */
// prettier-ignore
export const RICH_ATTRIBUTES: readonly string[] = [
  'align', 'alt', 'checked', 'colspan', 'dir', 'height', 'lang', 'open', 'rowspan', 'start', 'title', 'width',
];

/** Says whether a URL is one that a reader may be offered as a link. */
export function isSafeUrl(url: string): boolean {
  return /^(https?:\/\/|mailto:)/i.test(url);
}

/** The text of a tree, without its markup. */
export function plainText(nodes: RichText = []): string {
  return nodes.map((node) => (typeof node === 'string' ? node : plainText(node.children))).join('');
}
