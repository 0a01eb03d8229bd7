import { createContext, Script, type Context } from 'node:vm';
import { systemCode } from '../base/system-errors.js';

/** Ordinary text of this size takes Prism about a fiftieth of its budget. */
const BUDGET = { milliseconds: 3_000, perCharacters: 200_000 };

let runner: { script: Script; context: Context } | undefined;

/**
 * Runs synchronous work on a text of the given length, and stops it when it takes too long, even in
 * the middle of a regular expression. Stopped work skips its `finally` blocks.
 */
export function withinBudget<T>(characters: number, work: () => T): { value: T } | undefined {
  runner ??= { script: new Script('work()'), context: createContext() };
  const timeout = Math.ceil(BUDGET.milliseconds * Math.max(1, characters / BUDGET.perCharacters));
  runner.context.work = work;
  try {
    return { value: runner.script.runInContext(runner.context, { timeout }) as T };
  } catch (error) {
    if (systemCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    runner.context.work = undefined;
  }
}
