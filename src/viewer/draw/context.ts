import type { Translate } from '../../format/base/messages.js';
import type { RichElement, RichText } from '../../format/documents/rich-text.js';
import type { Source } from '../../format/snapshot/source.js';
import type { StageFiles } from '../state/stage-files.js';
import type { Links } from './links.js';

/** What code and rich text are drawn with. */
export interface DrawContext {
  t: Translate;
  source: Source;
  links: Links;
  /** False in an embed, whose address is its host's. */
  isPage: boolean;
  copy(text: string): void;
  /** Draws a description or a note. A snapshot that has one also has the feature for it. */
  drawProse(text: RichText): HTMLElement | undefined;
  /** Lets the features draw an element of rich text. Undefined when none does. */
  drawElement(node: RichElement, context: DrawContext): HTMLElement | undefined;
  /** The stage that links and images are looked up in. */
  files: StageFiles;
  /** The file that the text belongs to, if any. */
  path?: string;
}
