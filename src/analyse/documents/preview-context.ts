import type { RichLink } from '../../format/rich-text.js';
import type { HighlightSnippet } from '../highlight/tokenize.js';

export interface PreviewContext {
  /** The tree folder that relative links start from. */
  folder: string;
  highlight: HighlightSnippet;
  /** Where `[label]` and `[text][label]` lead without a definition. The label comes in upper case. */
  reference?: (label: string) => RichLink | undefined;
  /** The `data:` URL of an image that a notebook cell calls `attachment:name`. */
  attachment?: (name: string) => string | undefined;
}
