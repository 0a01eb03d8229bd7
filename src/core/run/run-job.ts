import { analyseContent, type ContentResult } from '../../analyse/analyse-content.js';
import type { Analyser, AnalysisTools, NamedFile } from '../../analyse/analyser.js';
import { ANALYSERS } from '../../analyse/analysers.js';
import { symbolsAnalyser } from '../../analyse/symbols/symbols-analyser.js';
import type { Caps } from '../../format/snapshot/payload.js';
import { decodeText } from '../text/decode-text.js';

/** Content analysis of one file, in a form that can be sent to another thread. */
export interface Job extends NamedFile {
  /** A file's symbols are a job of their own, so that linking can start before the views are done. */
  kind: 'symbols' | 'view';
  bytes: Uint8Array;
  encoding: string;
  caps: Partial<Caps>;
}

export function runJob(
  { kind, bytes, encoding, ...file }: Job,
  tools: AnalysisTools,
): Promise<ContentResult> {
  return analyseContent({ ...file, text: decodeText(bytes, encoding) }, tools, analysersOf(kind));
}

/** The symbols are not in `ANALYSERS`, so that the live element, which cannot parse, carries none of their code. */
export function analysersOf(kind: Job['kind']): readonly Analyser[] {
  return kind === 'symbols' ? [symbolsAnalyser] : ANALYSERS;
}
