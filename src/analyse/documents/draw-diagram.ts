import { classDiagram } from '@mermaid-js/diagram-class';
import { er } from '@mermaid-js/diagram-er';
import { flowchart } from '@mermaid-js/diagram-flowchart';
import { sequence } from '@mermaid-js/diagram-sequence';
import { state } from '@mermaid-js/diagram-state';
import { xychart } from '@mermaid-js/diagram-xychart';
import { createMermaid, MermaidError, type RenderResult } from '@mermaid-js/mermaid-base';
import type { Diagram } from '../../format/documents/diagram.js';
import type { Refusal } from '../base/document-libraries.js';

/** The time of a layout grows much faster than its edges. docs/documents.md states these. */
const LIMITS = { maxSourceLength: 20_000, maxNodes: 400, maxEdges: 150 };

/** Mermaid warns of whatever it does not draw. These warnings concern only the look, or a click. */
const HARMLESS_WARNING =
  /^(?:(?:CALLBACK|CONFIG|CURVE|ELK|FRONT_MATTER|LAYOUT|LOOK|STYLE|THEME)_\w+|CLASS_NOT_APPLIED|FLOWCHART_CONFIG_IGNORED|LINK_TARGET_DROPPED|MARKDOWN_NOT_READ|URL_REFUSED)$/;

/** We have no icon font, and the words say enough. */
const ICON_BEFORE_WORDS = /\bfa[bklrs]?:fa-[\w-]+ +(?=[\p{L}\p{N}])/gu;

/** Authors pick the backgrounds of a sequence diagram for dark text. */
const DARK_CSS = '.rect{fill-opacity:.25}';

const MAX_DESCRIPTION_LENGTH = 400;

const mermaid = createMermaid();
// A kind belongs here once test/documents/diagram-oracle.test.js can check it.
const registered = mermaid.registerPlugins([flowchart, sequence, classDiagram, state, er, xychart]);

/** Draws a Mermaid diagram as SVG, once for each theme. */
export async function drawDiagram(source: string): Promise<Diagram | Refusal> {
  await registered;
  try {
    const text = source.replace(ICON_BEFORE_WORDS, '');
    const light = await render(text, 'default');
    const hasLoss = light.warnings.some(({ code }) => !HARMLESS_WARNING.test(code));
    // An SVG that is shown as an image cannot load another.
    if (hasLoss || light.svg.includes('<image')) return 'not-understood';
    const dark = await render(text, 'dark');
    return { svg: toImage(light), darkSvg: toImage(dark, DARK_CSS), description: describe(light.svg) };
  } catch (error) {
    return error instanceof MermaidError && error.code === 'LIMIT' ? 'too-large' : 'not-understood';
  }
}

function render(source: string, theme: 'default' | 'dark'): Promise<RenderResult> {
  return mermaid.render('d', source, {
    config: {
      theme,
      // The reader picks the theme, and an author's would suit only one background.
      secure: ['theme', 'themeVariables', 'themeCSS', 'darkMode', 'fontFamily'],
      deterministic: true,
      limits: LIMITS,
      output: { cssVariables: false, dataAst: false },
    },
  });
}

/** An image needs a size of its own. */
function toImage({ svg, width, height }: RenderResult, css = ''): string {
  return svg.replace(/<svg ([^>]*)>/, (_, attributes: string) => {
    const kept = attributes.replace(/ (?:width|height|style)="[^"]*"/g, '');
    return `<svg width="${width}" height="${height}" ${kept}><style>${css}</style>`;
  });
}

/** The author's text for screen readers, or else the labels. */
function describe(svg: string): string {
  const textsOf = (pattern: RegExp): string[] =>
    [...svg.matchAll(pattern)].map(([, xml = '']) => toText(xml));
  const captions = textsOf(/<(?:title|desc) id=[^>]*>([^<]*)/g);
  const labels = new Set(textsOf(/<text\b[^>]*>([^]*?)<\/text>/g).filter(Boolean));
  const characters = [...(captions.join('. ') || [...labels].join(', '))];
  const isCut = characters.length > MAX_DESCRIPTION_LENGTH;
  return characters.slice(0, MAX_DESCRIPTION_LENGTH).join('') + (isCut ? '…' : '');
}

function toText(xml: string): string {
  const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };
  return xml
    .replace(/<tspan x=[^>]*>/g, ' ')
    .replace(/<[^>]*>/g, '')
    .replace(/&(#?\w+);/g, (entity, name: string) => entities[name] ?? entity)
    .replace(/\s+/g, ' ')
    .trim();
}
