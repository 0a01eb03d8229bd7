/** The warnings that an analysis can give. Each is one of the report's codes. */
export interface AnalysisWarning {
  code:
    | 'time-budget'
    | 'highlight-failed'
    | 'preview-failed'
    | 'symbols-failed'
    | 'bad-mark'
    | 'bad-place'
    | 'tour-step'
    | 'tour-unreadable';
  path?: string;
  /** Stands on its own: it names the file and what to do. */
  message: string;
}

export type AnalysisWarn = (warning: AnalysisWarning) => void;

/** Something worth knowing about what an author wrote, which is no fault. */
export interface AnalysisAdvice {
  code: 'broken-link' | 'several-matches' | 'ref-unreadable';
  message: string;
}
