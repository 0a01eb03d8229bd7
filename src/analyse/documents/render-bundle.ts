import { asObject, type JsonObject } from '../../format/base/json-values.js';
import { joinLines } from '../../format/documents/notebook.js';
import { formatJson } from '../../format/documents/read-notebook.js';
import { elementsOf, isSafeUrl, plainText, type RichText } from '../../format/documents/rich-text.js';
import { svgToBase64 } from '../../format/base/svg-to-base64.js';
import { codeBlock } from './code-block.js';
import { renderDiagram, renderFormula, type Document } from './document.js';
import { MAX_ALT_LENGTH } from './embedded.js';
import { needsOfHtml, type Need } from './load-libraries.js';
import { splitAtFormulas } from './maths/find-formula.js';
import { notice } from './notice.js';
import { escapePipesInFormulas } from './pipes-in-tables.js';
import { renderMarkdownInto } from './render-markdown.js';
import { resolveImage } from './resolve-target.js';
import { sanitise } from './sanitise.js';
import { findElements } from './source-tree.js';
import { terminalText } from './terminal-text.js';

const MERMAID = 'text/vnd.mermaid';
const IMAGE_TYPES = ['image/png', 'image/jpeg', 'image/gif', 'image/webp', 'image/bmp', 'image/svg+xml'];

/** Charts and widgets. Editors add other `vnd.` forms to tables and strings, which need nothing. */
const SCRIPTED_TYPE =
  /javascript|^application\/(?:geo\+json|vnd\.(?:plotly|vega|bokeh|holoviews|jupyter\.widget-view))/;

/** What Python prints for an object that has no text of its own. */
const PLACEHOLDER = /^<[\w.]+(?: object)?(?: at 0x[\da-f]+)?>$|^alt\.\w+\(\.\.\.\)$/i;

/** An output comes in several forms, by media type. The richest that can be shown wins, in JupyterLab's order. */
export function renderBundle(bundle: JsonObject, metadata: JsonObject, document: Document): RichText {
  const textOf = (type: string): string => joinLines(bundle[type]);
  const html = renderHtml(textOf('text/html'), document);
  const needsScript = html.needsScript || Object.keys(bundle).some((type) => SCRIPTED_TYPE.test(type));
  const plain = textOf('text/plain');
  const latex = (): RichText => renderLatex(textOf('text/latex'), document);
  const richForms: (() => RichText)[] = [
    () => (bundle[MERMAID] ? renderDiagram(textOf(MERMAID), document) : []),
    () => (html.needsScript ? [] : html.nodes),
    () => renderMarkdownInto(escapePipesInFormulas(textOf('text/markdown')), document),
    () => ifTypeset(latex()),
    () => renderPlot(bundle, metadata, document),
  ];
  const plainForms: (() => RichText)[] = [
    () => html.nodes,
    () => renderJson(bundle['application/json'], document),
    () => (PLACEHOLDER.test(plain.trim()) ? [] : preformatted(plain)),
    () => preformatted(textOf('text/latex')),
    // HTML that shows nothing, such as a stylesheet, shows nothing in Jupyter either.
    () => (needsScript || bundle['text/html'] ? [] : preformatted(plain)),
  ];
  const rich = firstShown(richForms);
  if (rich) return rich;
  const rest = firstShown(plainForms) ?? [];
  if (needsScript) return [notice('outputNeedsScript'), ...rest];
  const hasOtherForm = Object.entries(bundle).some(([type, value]) => value && !type.startsWith('text/'));
  const isLost = hasOtherForm && (rest.length === 0 || PLACEHOLDER.test(plainText(rest).trim()));
  return isLost ? [notice('outputNotShown')] : rest;
}

export function needsOfBundle(bundle: JsonObject): Need[] {
  const needs = bundle['text/html'] ? needsOfHtml(joinLines(bundle['text/html'])) : [];
  if (bundle['text/latex']) needs.push('maths');
  if (bundle[MERMAID]) needs.push('diagrams');
  // Outside Markdown, `:x:` is data.
  return needs.filter((need) => need !== 'emoji');
}

/** Format 3 keeps the forms on the output itself, under short names. */
export function bundleOf(output: JsonObject): JsonObject {
  if (output.data) return asObject(output.data);
  const { text, html, latex, png, jpeg, svg, javascript } = output;
  return {
    'text/plain': text,
    'text/html': html,
    'text/latex': latex,
    'image/png': png,
    'image/jpeg': jpeg,
    'image/svg+xml': svg,
    ...(javascript !== undefined && { 'application/javascript': javascript }),
  };
}

export function imageUrl(bundle: JsonObject): string | undefined {
  const type = IMAGE_TYPES.find((type) => bundle[type]);
  if (!type) return undefined;
  const content = joinLines(bundle[type]);
  // Outputs store SVG as text; attachments store it as base64.
  return `data:${type};base64,${content.includes('<') ? svgToBase64(content) : content}`;
}

export function preformatted(output: string): RichText {
  const { text, ...colours } = terminalText(output);
  return text ? [{ tag: 'pre', children: [text], ...colours }] : [];
}

function firstShown(forms: (() => RichText)[]): RichText | undefined {
  for (const form of forms) {
    const nodes = form();
    if (plainText(nodes).trim() || elementsOf(nodes).some(({ image }) => image)) return nodes;
  }
  return undefined;
}

function renderHtml(html: string, document: Document): { nodes: RichText; needsScript: boolean } {
  const source = html ? (document.libraries.html?.parse(html) ?? []) : [];
  const nodes = sanitise(source, { ...document, libraries: { ...document.libraries, emoji: undefined } });
  // Colab adds a script to every table, which is whole without it.
  const hasSubstance = elementsOf(nodes).some(({ tag, image }) => image || tag === 'table' || tag === 'pre');
  const needsScript =
    !hasSubstance && findElements(source, 'script', 'iframe', 'canvas', 'object', 'embed').length > 0;
  const frames = findElements(source, 'iframe').map(({ attributes }) => attributes.get('src') ?? '');
  const links = frames.filter(isSafeUrl).map((url): RichText[number] => ({
    tag: 'p',
    children: [{ tag: 'a', link: { url }, children: [url] }],
  }));
  return { nodes: [...nodes, ...links], needsScript };
}

function renderLatex(latex: string, document: Document): RichText {
  const text = latex.trim();
  if (!text) return [];
  const pieces = splitAtFormulas(text);
  // An output that is all one formula may look like a price, or lack its dollars.
  const whole = { typed: text, tex: text.replace(/^\$+|\$+$/g, ''), isDisplay: false };
  const isBare = pieces.length === 1 && /^\$|\\[a-zA-Z]|[\^_]/.test(text);
  const children = (isBare ? [whole] : pieces).flatMap((piece): RichText => {
    if (typeof piece !== 'string') return renderFormula(piece, document);
    return piece ? [piece] : [];
  });
  return [{ tag: 'p', children }];
}

/** A plot or the plain text says more than TeX that failed, such as a `tabular`. */
function ifTypeset(nodes: RichText): RichText {
  const formulas = elementsOf(nodes).filter(({ tag }) => tag === 'code');
  return formulas.length > 0 && formulas.every(({ math }) => math) ? nodes : [];
}

function renderPlot(bundle: JsonObject, metadata: JsonObject, document: Document): RichText {
  const image = resolveImage(imageUrl(bundle) ?? '', document);
  if (!image) return [];
  const attributes: Record<string, string> = {
    alt: joinLines(bundle['text/plain']).slice(0, MAX_ALT_LENGTH),
  };
  // A plot for a dense screen has twice the pixels of the size at which it is shown.
  const { width, height } = asObject(metadata[IMAGE_TYPES.find((type) => bundle[type]) ?? '']);
  if (/^\d{1,4}$/.test(String(width))) attributes.width = String(width);
  else if (/^\d{1,4}$/.test(String(height))) attributes.height = String(height);
  return [{ tag: 'img', attributes, image }];
}

function renderJson(value: unknown, { highlight }: Document): RichText {
  return value === undefined ? [] : [codeBlock(formatJson(value), 'json', highlight)];
}
