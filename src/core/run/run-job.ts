import { analyseContent, type ContentResult } from '../../analyse/analyse-content.js';
import type { Analyser, AnalysisTools, NamedFile } from '../../analyse/analyser.js';
import { ANALYSERS } from '../../analyse/analysers.js';
import { symbolsAnalyser } from '../../analyse/symbols/symbols-analyser.js';
import type { Caps } from '../../format/snapshot/payload.js';
import { decodeText } from '../text/decode-text.js';

/** The content analysis of one file, in a form that can be sent to another thread. */
export interface Job extends NamedFile {
  bytes: Uint8Array;
  encoding: string;
  caps: Partial<Caps>;
  hasSymbols: boolean;
}

export function runJob(
  { bytes, encoding, hasSymbols, ...file }: Job,
  tools: AnalysisTools,
): Promise<ContentResult> {
  return analyseContent({ ...file, text: decodeText(bytes, encoding) }, tools, analysersWith(hasSymbols));
}

/** The symbols are not in `ANALYSERS`, so that the live element, which cannot parse, carries none of their code. */
export function analysersWith(hasSymbols: boolean): readonly Analyser[] {
  return hasSymbols ? [...ANALYSERS, symbolsAnalyser] : ANALYSERS;
}
