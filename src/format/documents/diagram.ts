import type { Palette } from '../text/palette.js';
import { textToBase64 } from '../base/text-to-base64.js';

/** A drawn diagram. It is only ever shown as an image, in which SVG can neither run nor load anything. */
export interface Diagram {
  svg: string;
  /** Earlier releases stored none. The colours of their `svg` are CSS variables, which `diagramUrl` sets. */
  darkSvg?: string;
  /** What it says, for a reader who cannot see it. */
  description: string;
}

/** The diagram as a `data:` URL, in the colours of one theme. An image inherits nothing from its page. */
export function diagramUrl({ svg, darkSvg }: Diagram, palette: Palette, theme: 'light' | 'dark'): string {
  const { background, text, muted, accent, surface, dim } = palette[theme];
  const variables = `--bg:${background};--fg:${text};--muted:${muted};--line:${muted};--accent:${accent};--surface:${surface};--border:${dim}`;
  const image = darkSvg
    ? { light: svg, dark: darkSvg }[theme]
    : svg.replace('<svg', `<svg style="${variables}"`);
  return `data:image/svg+xml;base64,${textToBase64(image)}`;
}
