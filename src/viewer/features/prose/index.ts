import type { Feature } from '../../contract.js';
import { drawRichText } from '../../draw/rich-text.js';
import css from './prose.css';

// Draws descriptions and notes, and has the styles that all rich text shares.
export default { css, setUp: () => ({ drawProse: drawRichText }) } satisfies Feature;
