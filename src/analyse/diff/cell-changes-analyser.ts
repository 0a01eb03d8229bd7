import { isNotebook } from '../../format/documents/notebook.js';
import { readNotebook } from '../../format/documents/read-notebook.js';
import type { ProjectAnalyser } from '../analyser.js';

/** Where it finds nothing, as for a file that is no valid notebook, the lines of the JSON are compared instead. */
export const cellChangesAnalyser: ProjectAnalyser<'cellChanges'> = {
  scope: 'project',
  field: 'cellChanges',
  async analyse(file, { preview }, { cached, host }) {
    const { content, previous } = file;
    if (!content || !previous || !preview || !isNotebook(file)) return undefined;
    const { diffCells } = await import('./diff-cells.js');
    return cached(`cells ${previous.key} ${content.key}`, () => {
      const [old, notebook] = [readNotebook(previous.text), readNotebook(content.text)];
      if (!old || !notebook) return undefined;
      return host.withinBudget(previous.text.length + content.text.length, () =>
        diffCells(old.cells, notebook.cells),
      )?.value;
    });
  },
};
