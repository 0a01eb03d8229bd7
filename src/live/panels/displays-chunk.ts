// The entry of the chunk `displays`.
import media from '../../viewer/features/media/index.js';
import notebooks from '../../viewer/features/notebooks/index.js';
import tables from '../../viewer/features/tables/index.js';

export default [notebooks, media, tables];
