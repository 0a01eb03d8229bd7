import { EmbedacodeError } from '../base/errors.js';

/** Options that cannot be given together, with the reason. */
export type Conflict<Options> = [clashes: (options: Options) => unknown, problem: string, remedy: string];

export function refuseConflicts<Options>(conflicts: readonly Conflict<Options>[], options: Options): void {
  for (const [clashes, problem, remedy] of conflicts) {
    if (clashes(options)) throw new EmbedacodeError('bad-option', problem, { remedy });
  }
}
