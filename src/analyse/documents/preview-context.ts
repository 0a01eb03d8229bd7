import type { RichLink } from '../../format/documents/rich-text.js';
import type { CreateTypesetter, DrawDiagram } from '../base/document-libraries.js';
import type { HighlightSnippet } from '../highlight/tokenize.js';
import type { AuthorStyles } from './author-styles.js';
import type { SourceNode } from './source-tree.js';

export interface PreviewContext {
  /** The tree folder that relative links start from. */
  folder: string;
  highlight: HighlightSnippet;
  /** From `loadLibraries`. */
  libraries: Libraries;
  /** Where `[label]` and `[text][label]` lead without a definition. The label comes in upper case. */
  reference?: (label: string) => RichLink | undefined;
  /** The `data:` URL of an image that a notebook cell calls `attachment:name`. */
  attachment?: (name: string) => string | undefined;
  /** For a guide, whose paths are looked up later: a link's or an image's `file` is then its address as written. */
  keepsAddresses?: boolean;
  /** A description, a note or a tour step, where a tag that is no HTML is shown as typed. */
  isProse?: boolean;
  /** Jupyter shows an author's colours, and GitHub does not. */
  keepsStyles?: boolean;
}

export interface HtmlLibrary {
  parse(html: string): SourceNode[];
  readStyles(nodes: SourceNode[]): AuthorStyles;
}

/** Each is absent when the text has no use for it, or the host lacks it. */
export interface Libraries {
  html?: HtmlLibrary;
  createTypesetter?: CreateTypesetter;
  drawDiagram?: DrawDiagram;
  emoji?: Record<string, string>;
}
