import type * as Capping from '../../../analyse/documents/cap-notebook.js';
import type * as Rendering from '../../../analyse/documents/render-notebook.js';
import { requirePart } from '../parts.js';

type Notebooks = typeof Capping & typeof Rendering;

const notebooks = (): Notebooks => requirePart('notebooks');

export const loadNotebookLibraries: Notebooks['loadNotebookLibraries'] = (...args) =>
  notebooks().loadNotebookLibraries(...args);
export const renderNotebook: Notebooks['renderNotebook'] = (...args) => notebooks().renderNotebook(...args);
export const capNotebook: Notebooks['capNotebook'] = (...args) => notebooks().capNotebook(...args);
