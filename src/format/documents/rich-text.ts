import type { Diagram } from './diagram.js';
import type { MathNode } from './maths.js';
import type { MessageKey } from '../base/messages.js';
import type { LineRange } from '../snapshot/payload.js';
import type { TokenRuns } from '../text/token-runs.js';

/**
 * Markdown after rendering and sanitising. It is a tree and never HTML text, so no reader parses
 * markup that came from a source. An element's tag and children always make sense alone, so a reader
 * that does not know its role or one of its keys still shows something true, such as a formula's TeX.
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
  /**
   * On `img`, and on a player whose clip is in the document itself: a tree path, or a base64 `data:` URL.
   * An `img` without it is a missing image.
   */
  image?: { file: string; stage?: number } | { data: string };
  /** On a `figure` of a guide, whose one child is a link to the same lines. */
  listing?: Listing;
  /** On `pre`, whose one child is then its text: the colours of that text. */
  tokens?: TokenRuns;
  /** The name that `link.anchor` finds this element by. */
  anchor?: string;
  /** Selects one of our own styles for the element. */
  role?: RichRole;
  /** It shows in this theme only. */
  theme?: 'light' | 'dark';
  /** CSS declarations from a notebook. Only those that `safeDeclarations` passes may be applied. */
  style?: string;
  /** On a formula, whose one child is its TeX as typed. Absent when that could not be typeset. */
  math?: MathNode;
  /** On a diagram, whose one child is its source. */
  diagram?: Diagram;
  /** On a notice, whose one child is the same message in English. */
  message?: { key: MessageKey; count?: number };
}

/** Lines of a file that a guide shows in its text. They are read from the file, and not stored again. */
export interface Listing {
  file: string;
  /** From 0. */
  stage: number;
  ranges: LineRange[];
  /** The lines that the author highlights. */
  marked?: LineRange[];
}

export type RichLink =
  /** http, https or mailto. */
  | { url: string }
  /** A file or folder of the tree. It need not exist. With no `file`, the document itself. */
  | {
      file?: string;
      anchor?: string;
      lines?: LineRange;
      /** In a guide: the stage that is meant, from 0. */
      stage?: number;
      /** For a definition that moves: its place in each stage, or null where it has none. */
      byStage?: ({ file: string; lines: LineRange } | null)[];
    }
  /** Both from 0. */
  | { tour: number; step: number }
  /** A chapter of the guide, from 0, and perhaps an anchor in it. */
  | { chapter: number; section?: string };

export type RichRole =
  | 'task'
  /** The text that stands in for a remote image. */
  | 'image-text'
  | 'footnotes'
  /** A guide's link to code, or its listing. */
  | 'pointer'
  /** It stands for a pointer or an image of a locked stage, and its link names only that stage. */
  | 'locked'
  /** A notice that something is missing, or is shown as source. */
  | 'remark'
  | 'maths'
  | 'maths-block'
  | 'diagram'
  /** A table that stands for a CSV file. It is never stored. */
  | 'sheet'
  /** A player. Its children are links to the forms of its clip, and perhaps a poster. */
  | 'video'
  | 'audio'
  | `alert-${'note' | 'tip' | 'important' | 'warning' | 'caution'}`
  | `cell-${'markdown' | 'code' | 'prompt' | 'output' | 'stderr' | 'error'}`;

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

/** What a placeholder calls an image that cannot be shown. */
export function imageName({ attributes, image }: RichElement): string {
  return attributes?.alt || (image && 'file' in image ? image.file : '');
}

/** The text of a tree, without its markup. */
export function plainText(nodes: RichText = []): string {
  return nodes.map((node) => (typeof node === 'string' ? node : plainText(node.children))).join('');
}

/** What a tree has in common with its stored form, in which a span may stand for a string. */
type Branch<Element> = readonly (string | readonly number[] | Element)[];

/** Every element of a tree, in reading order. */
export function elementsOf<Element extends { tag: RichTag; children?: Branch<Element> }>(
  nodes: Branch<Element> = [],
  found: Element[] = [],
): Element[] {
  for (const node of nodes) {
    if (typeof node === 'string' || !('tag' in node)) continue;
    found.push(node);
    elementsOf(node.children, found);
  }
  return found;
}

/**
 * Which of a document's anchors a link means, or -1. GitHub and Jupyter make different names of one
 * heading (`what-is-pca` and `What-is-PCA?`), so at last only letters and digits count.
 */
export function findAnchor(anchors: readonly string[], wanted: string): number {
  const forms = [
    (name: string) => name,
    (name: string) => name.toLowerCase(),
    (name: string) => name.toLowerCase().replace(/[^\p{L}\p{Nd}\p{Nl}]/gu, ''),
  ];
  for (const formOf of forms) {
    const form = formOf(wanted);
    const position = form ? anchors.findIndex((name) => formOf(name) === form) : -1;
    if (position >= 0) return position;
  }
  return -1;
}
