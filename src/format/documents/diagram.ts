import type { Colors } from '../text/palette.js';
import { textToBase64 } from '../base/text-to-base64.js';

/** A drawn diagram. It is only ever shown as an image, in which SVG can neither run nor load anything. */
export interface Diagram {
  /** Its colours are CSS variables, which `diagramUrl` sets. */
  svg: string;
  /** What it says, for a reader who cannot see it. */
  description: string;
}

/** The diagram as a `data:` URL, in the colours of one theme. An image inherits nothing from its page. */
export function diagramUrl({ svg }: Diagram, colors: Colors): string {
  const { background, text, muted, accent, surface, dim } = colors;
  const variables = `--bg:${background};--fg:${text};--muted:${muted};--line:${muted};--accent:${accent};--surface:${surface};--border:${dim}`;
  return `data:image/svg+xml;base64,${textToBase64(svg.replace('<svg', `<svg style="${variables}"`))}`;
}
