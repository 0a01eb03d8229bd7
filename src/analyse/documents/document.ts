import type { RichElement } from '../../format/documents/rich-text.js';
import type { Typeset } from '../base/document-libraries.js';
import { Anchors } from './anchors.js';
import { codeBlock } from './code-block.js';
import type { Formula } from './maths/find-formula.js';
import type { PreviewContext } from './preview-context.js';
import { notice } from './notice.js';

/** A document that is being rendered. The cells of a notebook share one. */
export interface Document extends PreviewContext {
  anchors: Anchors;
  typeset?: Typeset;
}

export function startDocument(context: PreviewContext): Document {
  return { ...context, anchors: new Anchors(), typeset: context.libraries.createTypesetter?.() };
}

/** A formula, or its TeX exactly as typed if it cannot be typeset. */
export function renderFormula({ typed, tex, isDisplay }: Formula, { typeset }: Document): RichElement[] {
  const math = typeset?.(tex, isDisplay);
  const element: RichElement = { tag: 'code', role: isDisplay ? 'maths-block' : 'maths', children: [typed] };
  if (typeof math !== 'object') return math === 'too-large' ? [element, notice('mathsTooLarge')] : [element];
  return [{ ...element, role: math[1].display === 'block' ? 'maths-block' : element.role, math }];
}

/** A Mermaid diagram, or its source under a label that says why. */
export function renderDiagram(source: string, { libraries, highlight }: Document): RichElement[] {
  if (source.trim() === '') return [{ tag: 'pre' }];
  const diagram = libraries.drawDiagram?.(source);
  if (typeof diagram === 'object') return [{ tag: 'pre', role: 'diagram', children: [source], diagram }];
  return [
    notice(diagram === 'too-large' ? 'diagramTooLarge' : 'diagramAsSource'),
    codeBlock(source, 'mermaid', highlight),
  ];
}
