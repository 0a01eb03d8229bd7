import { safeDeclarations } from '../../format/documents/safe-style.js';

/** The page's policy forbids a `style` attribute, and allows this. */
export function applyStyle(element: ElementCSSInlineStyle, style = ''): void {
  for (const [name, value] of safeDeclarations(style)) element.style.setProperty(name, value);
}
