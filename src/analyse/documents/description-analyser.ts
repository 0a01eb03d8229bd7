import { folderOf } from '../../format/base/tree-path.js';
import type { ProjectAnalyser } from '../analyser.js';
import { renderProse } from './prose.js';

export const descriptionAnalyser: ProjectAnalyser<'description'> = {
  scope: 'project',
  field: 'description',
  async analyse({ path, options }, _earlier, context) {
    if (!options?.description) return undefined;
    return renderProse(options.description, folderOf(path), context);
  },
};
