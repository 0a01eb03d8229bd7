import type { ProjectAnalyser } from '../analyser.js';

export const changesAnalyser: ProjectAnalyser<'changes'> = {
  scope: 'project',
  field: 'changes',
  async analyse({ path, content, previous, firstStage }, { cellChanges }, context) {
    if (!content || !previous || cellChanges) return undefined;
    const { diffKey, diffTexts } = await import('./diff-texts.js');
    const changes = context.cached(diffKey(previous.key, content.key), () =>
      diffTexts(previous.text, content.text),
    );
    if (!changes) {
      const message = `${path} is shown whole in stage ${firstStage + 1}: finding its changes took too long.`;
      context.warn({ code: 'time-budget', path, message });
    }
    return changes;
  },
};
