import { textToBase64 } from './text-to-base64.js';

const NAMESPACES = { xmlns: 'http://www.w3.org/2000/svg', 'xmlns:xlink': 'http://www.w3.org/1999/xlink' };

/** An image is strict XML, and needs the namespaces that SVG inside HTML can do without. JupyterLab adds them too. */
export function svgToBase64(svg: string): string {
  const mended = svg.trimStart().replace(/<svg\b[^>]*/, (tag) => {
    const missing = Object.entries(NAMESPACES).filter(
      ([name]) => !new RegExp(`${name}\\s*=`).test(tag) && (name === 'xmlns' || svg.includes('xlink:')),
    );
    return `<svg${missing.map(([name, value]) => ` ${name}="${value}"`).join('')}${tag.slice('<svg'.length)}`;
  });
  return textToBase64(mended);
}
