import type { RichElement, RichRole, RichText } from '../../format/rich-text.js';
import { asArray, asObject, asString, type JsonObject } from '../base/json-values.js';
import { Anchors } from './anchors.js';
import { codeBlock } from './code-block.js';
import type { PreviewContext } from './preview-context.js';
import { renderMarkdown } from './render-markdown.js';
import { resolveImage } from './resolve-target.js';
import { scanHtml } from './scan-html.js';
import { terminalText } from './terminal-text.js';
import { TreeBuilder } from './tree-builder.js';

/**
 * Renders a Jupyter notebook of format 3 or 4, with the outputs stored in it. Undefined when the text
 * is no notebook. The result is a flat list: a code cell is followed by its outputs, and a prompt is
 * the first child of the cell that it labels.
 */
export function renderNotebook(text: string, context: PreviewContext): RichText | undefined {
  const root = parseJson(text);
  const sheets = Array.isArray(root.cells) ? [root] : asArray(root.worksheets).map(asObject);
  if (sheets.length === 0) return undefined;
  const metadata = asObject(root.metadata);
  const language =
    asString(asObject(metadata.language_info).name) ??
    asString(asObject(metadata.kernelspec).language) ??
    'python';
  const notebook: Notebook = { context, language, anchors: new Anchors() };
  return sheets
    .flatMap((sheet) => asArray(sheet.cells))
    .flatMap((cell) => renderCell(asObject(cell), notebook));
}

interface Notebook {
  context: PreviewContext;
  language: string;
  anchors: Anchors;
}

/** Cell magics under which the cell is in another language, by that language. */
const LANGUAGE_MAGIC = /^%%(bash|sh|html|javascript|js|latex|markdown|perl|ruby|sql|svg|R)\b/;

function renderCell(cell: JsonObject, notebook: Notebook): RichText {
  const { context, anchors } = notebook;
  const source = joinLines(cell.source ?? cell.input);
  if (cell.cell_type === 'markdown' || cell.cell_type === 'heading') {
    const attachment = (name: string): string | undefined =>
      imageUrl(asObject(asObject(cell.attachments)[name]));
    const hashes = cell.cell_type === 'heading' ? `${'######'.slice(0, Number(cell.level) || 1)} ` : '';
    return cellOf('cell-markdown', renderMarkdown(hashes + source, { ...context, attachment }, anchors));
  }
  if (cell.cell_type !== 'code') return cellOf('cell-code', preformatted(source));

  const language = LANGUAGE_MAGIC.exec(source)?.[1] ?? asString(cell.language) ?? notebook.language;
  const code = source.trim() ? [codeBlock(source.trimEnd(), language, context.highlight)] : [];
  const outputs = joinStreams(asArray(cell.outputs).map(asObject));
  return [
    ...cellOf('cell-code', code, `In [${countOf(cell) ?? ' '}]:`),
    ...outputs.flatMap((output) => renderOutput(output, notebook)),
  ];
}

function renderOutput(output: JsonObject, notebook: Notebook): RichText {
  if (output.output_type === 'stream') return cellOf('cell-output', preformatted(joinLines(output.text)));
  if (output.output_type === 'error' || output.output_type === 'pyerr') {
    const summary = [output.ename, output.evalue].filter(asString).join(': ');
    return cellOf('cell-error', preformatted(joinLines(output.traceback, '\n') || summary));
  }
  const count = countOf(output);
  const content = renderBundle(bundleOf(output), notebook);
  return cellOf('cell-output', content, count === undefined ? undefined : `Out[${count}]:`);
}

/** An output comes in several forms. The first that shows anything wins: a chart's HTML is only a script. */
function renderBundle(bundle: JsonObject, { context, anchors }: Notebook): RichText {
  const plain = joinLines(bundle['text/plain']);
  const forms: (() => RichText)[] = [
    () => {
      const image = resolveImage(imageUrl(bundle) ?? '', context);
      return image ? [{ tag: 'img', attributes: { alt: plain.slice(0, MAX_ALT_LENGTH) }, image }] : [];
    },
    () => {
      const tree = new TreeBuilder(context, anchors);
      scanHtml(joinLines(bundle['text/html']), tree);
      return tree.finish();
    },
    () => renderMarkdown(joinLines(bundle['text/markdown']), context, anchors),
    () => preformatted(plain),
    () => preformatted(joinLines(bundle['text/latex'])),
    () => preformatted(JSON.stringify(bundle['application/json'], undefined, 2) ?? ''),
  ];
  for (const form of forms) {
    const content = form();
    if (showsAnything(content)) return content;
  }
  return [];
}

const MAX_ALT_LENGTH = 200;
const IMAGE_TYPES = ['image/png', 'image/jpeg', 'image/gif', 'image/webp', 'image/svg+xml'];

function imageUrl(bundle: JsonObject): string | undefined {
  const type = IMAGE_TYPES.find((type) => bundle[type]);
  if (!type) return undefined;
  const content = joinLines(bundle[type]);
  // Outputs store SVG as text; attachments store it as base64.
  return `data:${type};base64,${content.includes('<') ? toBase64(content) : content}`;
}

/** `btoa` takes a character for each byte, so the text is encoded as UTF-8 first. */
function toBase64(text: string): string {
  const bytes = new TextEncoder().encode(text);
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

/** Format 3 keeps the forms on the output itself, under short names. */
function bundleOf(output: JsonObject): JsonObject {
  if (output.data) return asObject(output.data);
  const { text, html, latex, png, jpeg, svg } = output;
  return {
    'text/plain': text,
    'text/html': html,
    'text/latex': latex,
    'image/png': png,
    'image/jpeg': jpeg,
    'image/svg+xml': svg,
  };
}

/** A kernel stores each flush of a stream apart, even in the middle of a line. */
function joinStreams(outputs: JsonObject[]): JsonObject[] {
  const joined: JsonObject[] = [];
  for (const output of outputs) {
    const last = joined.at(-1);
    if (output.output_type === 'stream' && last?.output_type === 'stream' && last.name === output.name) {
      last.text = joinLines(last.text) + joinLines(output.text);
    } else joined.push(output);
  }
  return joined;
}

function showsAnything(nodes: RichText = []): boolean {
  return nodes.some((node) => typeof node === 'string' || node.image || showsAnything(node.children));
}

function cellOf(role: RichRole, content: RichText, prompt?: string): RichElement[] {
  if (content.length === 0) return [];
  const label: RichText = prompt ? [{ tag: 'div', role: 'cell-prompt', children: [prompt] }] : [];
  return [{ tag: 'div', role, children: [...label, ...content] }];
}

function preformatted(text: string): RichText {
  const shown = terminalText(text).trimEnd();
  return shown ? [{ tag: 'pre', children: [shown] }] : [];
}

function countOf(holder: JsonObject): number | undefined {
  const count = holder.execution_count ?? holder.prompt_number;
  return typeof count === 'number' ? count : undefined;
}

/** Any text in a notebook may be one string or a list of them. */
function joinLines(value: unknown, separator = ''): string {
  const parts = [value].flat().filter((part) => typeof part === 'string');
  return parts.join(separator).replaceAll('\r\n', '\n');
}

function parseJson(text: string): JsonObject {
  try {
    return asObject(JSON.parse(text));
  } catch {
    return {};
  }
}
