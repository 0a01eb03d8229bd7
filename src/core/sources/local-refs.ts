import type { LocalRefs } from '../config/resolve-stages.js';
import { findRepositoryRoot } from './folder/repository.js';

export const LOCAL_REFS: LocalRefs = {
  isInCheckout: (folder) => findRepositoryRoot(folder) !== undefined,
  async isRef(folder, name) {
    const { isLocalRef } = await import('./git/open-commit.js');
    return isLocalRef(folder, name);
  },
};
