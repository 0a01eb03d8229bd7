import { EmbedacodeError } from '../../format/base/errors.js';

/** Options that cannot be given together. */
export interface Conflict<Options> {
  /** Truthy when these options have the conflict. */
  when(options: Options): unknown;
  problem: string;
  remedy: string;
}

export function refuseConflicts<Options>(conflicts: readonly Conflict<Options>[], options: Options): void {
  for (const { when, problem, remedy } of conflicts) {
    if (when(options)) throw new EmbedacodeError('bad-option', problem, { remedy });
  }
}
