import { createContext, Script, type Context } from 'node:vm';
import { budgetMilliseconds } from '../../analyse/base/time-budget.js';
import { systemCode } from '../base/system-errors.js';
import { threadCpuMilliseconds } from './thread-cpu.js';

/** Even on an idle machine a thread gets a little less CPU time than the clock shows. */
const FIRST_TIMEOUT_PER_BUDGET = 1.1;
/** `node:vm` refuses more. */
const LONGEST_TIMEOUT = 2 ** 32 - 1;

let runner: { script: Script; context: Context } | undefined;

/**
 * Node's `WithinBudget`. Only the timeout of `node:vm` can stop a regex, and that goes by the wall clock. So
 * work is given up only if the thread has really used its budget of CPU time. Otherwise the process was paused
 * or starved, and the work starts again with twice the timeout.
 */
export function withinBudget<T>(characters: number, work: () => T, restarts = 0): { value: T } | undefined {
  const budget = budgetMilliseconds(characters);
  const startedAt = threadCpuMilliseconds();
  const outcome = runWithTimeout(work, budget * FIRST_TIMEOUT_PER_BUDGET * 2 ** restarts);
  if (outcome || threadCpuMilliseconds() - startedAt >= budget) return outcome;
  return withinBudget(characters, work, restarts + 1);
}

function runWithTimeout<T>(work: () => T, milliseconds: number): { value: T } | undefined {
  runner ??= { script: new Script('work()'), context: createContext() };
  const timeout = Math.min(Math.ceil(milliseconds), LONGEST_TIMEOUT);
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
