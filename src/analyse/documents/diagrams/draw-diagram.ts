import { renderMermaidSVG } from 'beautiful-mermaid';
import type { Diagram } from '../../../format/documents/diagram.js';
import type { Refusal } from '../../base/document-libraries.js';
import { restoreLabels } from './labels.js';
import { prepareLines } from './other-kinds.js';
import { readFlowchart } from './read-flowchart.js';
import { writeFlowchart } from './write-flowchart.js';

/** The time of a layout grows much faster than its edges. docs/documents.md states these. */
const BOUNDS = { characters: 20_000, lines: 400, edges: 150 };

const MAX_DESCRIPTION_LENGTH = 400;

/** Draws a Mermaid diagram as SVG. */
export function drawDiagram(source: string): Diagram | Refusal {
  if (source.length > BOUNDS.characters) return 'too-large';
  const { body, caption } = splitCaption(source);
  const lines = body
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith('%%'));
  const isFlowchart = /^(?:graph|flowchart)\b/.test(lines[0] ?? '');
  const chart = isFlowchart ? readFlowchart(lines.join('\n')) : undefined;
  if (chart && chart.edges.length > BOUNDS.edges) return 'too-large';
  const prepared = chart ? writeFlowchart(chart) : prepareLines(lines);
  if (!prepared || prepared.length < 2) return 'not-understood';
  const edgeCount =
    prepared[0] === 'sequenceDiagram' ? 0 : prepared.filter((line) => /--|\.\./.test(line)).length;
  if (prepared.length > BOUNDS.lines || edgeCount > BOUNDS.edges) return 'too-large';
  try {
    const svg = tidySvg(renderMermaidSVG(prepared.join('\n'), { transparent: true, padding: 12 }));
    if (/="[^"]*\b(?:NaN|Infinity)\b/.test(svg)) return 'not-understood';
    return { svg, description: caption || labelsOf(svg) };
  } catch {
    return 'not-understood';
  }
}

/** Takes out the front matter and the lines for screen readers, which the renderer does not know. */
function splitCaption(source: string): { body: string; caption: string } {
  const captions: string[] = [];
  const body = source
    .replace(/^\s*---\n([^]*?)\n\s*---\s*\n/, (_, matter: string) => {
      captions.push(/^\s*title:(.*)/m.exec(matter)?.[1] ?? '');
      return '';
    })
    .replace(/%%\{[^]*?\}%%/g, '')
    .replace(/^[ \t]*acc(?:Title|Descr)\s*(?::(.*)|\{([^}]*)\})/gm, (_, short?: string, long?: string) => {
      captions.push(short ?? long ?? '');
      return '';
    });
  return {
    body,
    caption: captions
      .map((text) => text.trim().replace(/\s+/g, ' '))
      .filter(Boolean)
      .join('. '),
  };
}

function tidySvg(svg: string): string {
  const tidied = svg
    // Its web fonts, and its colours, which the reader's theme gives.
    .replace(/^\s*@import .*$/gm, '')
    .replace(/ style="[^"]*"/, '')
    .replace(/font-family: 'Inter', system-ui/, "font-family: Inter, Helvetica, Arial, 'Liberation Sans'")
    // The head at the start of `<-->` is turned twice, and would lie hidden under its node.
    .replace(/(<marker id="arrowhead-start[^>]*orient="auto)-start-reverse/g, '$1')
    // Its faintest text, such as the `+` of a public member, could not be read.
    .replace(/(--_text-faint:)[^;]*/, '$1var(--muted)')
    .replace(/^\s*\/\*.*\*\/$|<circle [^>]*xychart-grid"\/>/gm, '')
    .replace(/<[a-z][^<>]*>/g, (tag) =>
      tag.replace(/ data-[\w-]+="[^"]*"/g, '').replace(/(\.\d\d)\d+/g, '$1'),
    )
    .replace(/\s*\n\s*/g, '');
  // XML forbids control characters, and one would cost the whole image.
  return restoreLabels(tidied).replace(/\p{Cc}/gu, ' ');
}

function labelsOf(svg: string): string {
  const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };
  const labels = [...svg.matchAll(/<text\b[^>]*>([^]*?)<\/text>/g)].map(([, content = '']) =>
    content
      .replace(/<[^>]*>/g, ' ')
      .replace(/&(#?\w+);/g, (entity, name: string) => entities[name] ?? entity)
      .replace(/\s+/g, ' ')
      .trim(),
  );
  const text = [...new Set(labels)].filter(Boolean).join(', ');
  return text.length > MAX_DESCRIPTION_LENGTH
    ? `${[...text].slice(0, MAX_DESCRIPTION_LENGTH).join('')}…`
    : text;
}
