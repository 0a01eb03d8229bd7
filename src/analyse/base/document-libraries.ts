import type * as Parse5 from 'parse5';
import type { Diagram } from '../../format/documents/diagram.js';
import type { MathNode } from '../../format/documents/maths.js';

/** The heavy parts of rendering a document. Where a host leaves one out, the source is shown instead. */
export interface DocumentLibraries {
  /** Without it, raw HTML shows only its text. */
  html(): Promise<HtmlParser | undefined>;
  maths(): Promise<CreateTypesetter>;
  diagrams(): Promise<(source: string) => Promise<Diagram | Refusal>>;
  /** Emoji by shortcode, without its colons. */
  emoji(): Promise<Record<string, string>>;
}

export type HtmlParser = Pick<typeof Parse5, 'parseFragment' | 'serializeOuter'>;

/** Why a formula or a diagram stays as source. */
export type Refusal = 'too-large' | 'not-understood';

/** Each document has its own, since a formula may use the macros and labels of the others. */
export type CreateTypesetter = () => Typeset;
export type Typeset = (tex: string, isDisplay: boolean) => MathNode | Refusal;

export type DrawDiagram = (source: string) => Diagram | Refusal;
