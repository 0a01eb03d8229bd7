import { treePathWithin } from '../base/disk-path.js';
import type { Warn } from '../base/report.js';
import type { OpenStage } from '../sources/open-stages.js';
import type { SelectedStage } from '../sources/select-entries.js';

/** With the stages `.` and `./solution`, the first holds the second, and holding the second back hides nothing. */
export function warnOfNestedStages(
  stages: readonly SelectedStage[],
  isOpen: (stage: number) => boolean,
  warn: Warn,
): void {
  for (const hidden of stages.filter((_, stage) => !isOpen(stage))) {
    const inner = folderOf(hidden);
    if (inner === undefined) continue;
    for (const open of stages.filter((_, stage) => isOpen(stage))) {
      const path = open.origin.kind === 'local' && treePathWithin(open.origin.root, inner);
      if (!path || !open.entries.some((entry) => entry.path.startsWith(`${path}/`))) continue;
      const message = `The stage "${hidden.title}" is held back, but anyone can read it in the stage "${open.title}", as ${path}/. Add --exclude ${path}/.`;
      warn({ code: 'stage-exposed', message });
    }
  }
}

function folderOf({ origin }: OpenStage): string | undefined {
  return origin.kind === 'local' && origin.ref === undefined ? origin.root : undefined;
}
