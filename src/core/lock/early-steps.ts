import { stageNamed } from '../../analyse/places/stage-paths.js';
import { resolvePath } from '../../format/base/tree-path.js';
import type { Settings } from '../config/settings.js';
import type { ReadStage } from '../read/read-stages.js';

type Step = Settings['tour'][number];

export interface EarlySteps {
  /** Each names its stage, since it may have taken it from a step that is now gone. */
  kept: Step[];
  /** Steps whose stage or file does not exist. */
  lost: Step[];
}

/**
 * The tour steps of some stages. A step's stage is chosen as in `StepLocator`, with one
 * difference. A step with a mistyped stage or file may well explain a solution, so it is held back, and so are
 * the steps that take their stage from it.
 */
export function earlySteps(
  steps: readonly Step[],
  stages: readonly ReadStage[],
  isKept: (stage: number) => boolean,
): EarlySteps {
  const found: EarlySteps = { kept: [], lost: [] };
  let stage: number | undefined = 0;
  for (const [position, step] of steps.entries()) {
    if (step.stage !== undefined) stage = stageNamed(step.stage, stages);
    else if (stage !== undefined && step.file !== undefined) stage = stageWith(step.file, stage, stages);
    if (stage === undefined) found.lost.push(step);
    else if (isKept(stage))
      found.kept.push({ ...step, stage: stage + 1, number: step.number ?? position + 1 });
  }
  return found;
}

function stageWith(typed: string, previous: number, stages: readonly ReadStage[]): number | undefined {
  const wanted = resolvePath('', typed.replaceAll('\\', '/')) ?? typed;
  const hasIt = (stage?: ReadStage): boolean =>
    Boolean(stage?.files.some(({ path }) => wanted === '' || `${path}/`.startsWith(`${wanted}/`)));
  if (hasIt(stages[previous])) return previous;
  return stages.some(hasIt) ? stages.findIndex(hasIt) : undefined;
}
