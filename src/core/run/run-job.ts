import { analyseContent, type ContentResult } from '../../analyse/analyse-content.js';
import type { AnalysisTools, NamedFile } from '../../analyse/analyser.js';
import type { Caps } from '../../format/payload.js';
import { decodeText } from '../text/decode-text.js';

/** The content analysis of one file, in a form that can be sent to another thread. */
export interface Job extends NamedFile {
  bytes: Uint8Array;
  encoding: string;
  caps: Partial<Caps>;
}

export function runJob({ bytes, encoding, ...file }: Job, tools: AnalysisTools): Promise<ContentResult> {
  return analyseContent({ ...file, text: decodeText(bytes, encoding) }, tools);
}
