import { createContext, Script, type Context } from 'node:vm';
import { budgetMilliseconds } from '../../analyse/base/time-budget.js';
import { systemCode } from '../base/system-errors.js';

let runner: { script: Script; context: Context } | undefined;

/**
 * Runs synchronous work on a text of the given length, and stops it when it takes too long, even in
 * the middle of a regular expression. Stopped work skips its `finally` blocks.
 */
export function withinBudget<T>(characters: number, work: () => T): { value: T } | undefined {
  runner ??= { script: new Script('work()'), context: createContext() };
  const timeout = budgetMilliseconds(characters);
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
