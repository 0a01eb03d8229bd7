import type { AnalysisHost } from '../base/host.js';
import type { PlaceStage } from '../base/place-file.js';
import type { AnalysisAdvice, AnalysisWarn } from '../base/warning.js';
import type { ReadAtRef } from './carry-lines.js';

/** All that looking up the places of tours, guides and other prose needs. */
export interface PlaceTools {
  stages: readonly PlaceStage[];
  host: AnalysisHost;
  warn: AnalysisWarn;
  advise(advice: AnalysisAdvice): void;
  /** Without it, pinned lines are taken as they stand. */
  readAtRef?: ReadAtRef;
}
