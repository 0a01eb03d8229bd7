/** Files from beside the script, by name. Each makes its value, and uses nothing outside itself. */
export type Chunks = Record<string, () => unknown>;

export interface Request {
  name: string;
  input: unknown;
  /** The pieces of budgeted work, counted from 0, that took too long when this job was last tried. */
  stopped: number[];
  /** The job runs on the page's own thread, where nothing could stop Prism. */
  isInPage?: boolean;
}

/** Budgeted work has started, or with no `piece` has ended. */
export interface Timing {
  piece?: number;
  milliseconds?: number;
}

export interface Outcome {
  output?: unknown;
  error?: { message: string; isConfigError: boolean };
  warnings: string[];
  /** The chunks that the job had to do without. */
  missing: string[];
}

export type Reply = Timing | Outcome;

/** Starts the analysis, and gives the function that takes requests, one at a time. */
export type Program = (chunks: Chunks, reply: (message: Reply) => void) => (request: Request) => void;
