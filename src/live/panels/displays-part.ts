// The entry of the part `displays`. It has its own copy of the registry, and hands over what is in that.
import '../../viewer/features/notebooks/index.js';
import '../../viewer/features/media/index.js';
import '../../viewer/features/tables/index.js';

export { features as default } from '../../viewer/features/registry.js';
