import { drawRichText } from '../../draw/rich-text.js';
import { registerFeature } from '../registry.js';
import css from './prose.css';

// Draws descriptions and notes, and has the styles that all rich text shares.
registerFeature({ css, setUp: () => ({ drawProse: drawRichText }) });
