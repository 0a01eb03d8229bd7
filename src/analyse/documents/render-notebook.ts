import { asArray, asObject, asString, type JsonObject } from '../../format/base/json-values.js';
import { cellAnchor, joinLines } from '../../format/documents/notebook.js';
import type { Cell, Notebook } from '../../format/documents/read-notebook.js';
import type { RichElement, RichRole, RichText } from '../../format/documents/rich-text.js';
import type { AnalysisHost } from '../base/host.js';
import { codeBlock } from './code-block.js';
import { startDocument, type Document } from './document.js';
import { loadLibraries } from './load-libraries.js';
import type { Libraries, PreviewContext } from './preview-context.js';
import { bundleOf, imageUrl, needsOfBundle, preformatted, renderBundle } from './render-bundle.js';
import { escapePipesInFormulas } from './pipes-in-tables.js';
import { renderMarkdownInto } from './render-markdown.js';

/**
 * Renders a notebook with the outputs stored in it. The result is a flat list: a cell's input has its
 * anchor and is followed by its outputs, and a prompt is the first child of the section that it labels.
 */
export function renderNotebook(notebook: Notebook, context: PreviewContext): RichText {
  const document = startDocument({ ...context, keepsStyles: true });
  const nodes = notebook.cells.flatMap((cell, index) => {
    const [first, ...rest] = renderCell(cell, notebook, document);
    const anchor = cellAnchor(index + 1);
    // This is how JupyterLab links to a cell.
    if (asString(cell.json.id)) document.anchors.addAlias(`cell-id=${asString(cell.json.id)}`, anchor);
    return first ? [{ ...first, anchor }, ...rest] : [];
  });
  document.anchors.mendLinks();
  return nodes;
}

export function loadNotebookLibraries(notebook: Notebook, host: AnalysisHost): Promise<Libraries> {
  const { cells } = notebook;
  const bundles = cells.flatMap(({ json }) =>
    asArray(json.outputs).map((output) => bundleOf(asObject(output))),
  );
  const markdowns = [
    ...cells.filter(({ kind }) => kind === 'markdown').map(({ source }) => source),
    ...bundles.map((bundle) => joinLines(bundle['text/markdown'])),
  ];
  return loadLibraries(markdowns, host, bundles.flatMap(needsOfBundle), (context) =>
    renderNotebook(notebook, context),
  );
}

/** Cell magics under which the cell is in another language, by that language. */
const LANGUAGE_MAGIC = /^%%(bash|sh|html|javascript|js|latex|markdown|perl|ruby|sql|svg|R)\b/;

function languageOfCell({ kind, source, json }: Cell, notebook: Notebook): string | undefined {
  if (kind !== 'code') return kind === 'markdown' ? 'markdown' : undefined;
  return LANGUAGE_MAGIC.exec(source)?.[1] ?? asString(json.language) ?? notebook.language;
}

function renderCell(cell: Cell, notebook: Notebook, document: Document): RichElement[] {
  const { kind, source, json } = cell;
  if (kind === 'markdown') {
    const attachment = (name: string): string | undefined =>
      imageUrl(asObject(asObject(json.attachments)[name]));
    return sectionOf(
      'cell-markdown',
      renderMarkdownInto(escapePipesInFormulas(source), { ...document, attachment }),
    );
  }
  if (kind === 'raw') return sectionOf('cell-code', preformatted(source));

  const code = source.trim()
    ? [codeBlock(source.trimEnd(), languageOfCell(cell, notebook), document.highlight)]
    : [];
  const outputs = joinStreams(asArray(json.outputs).map(asObject));
  return [
    ...sectionOf('cell-code', code, `In [${countOf(json) ?? ' '}]:`),
    ...withoutRepeatedNotices(outputs.flatMap((output) => renderOutput(output, document))),
  ];
}

function renderOutput(output: JsonObject, document: Document): RichElement[] {
  if (output.output_type === 'stream') {
    const role = streamOf(output) === 'stderr' ? 'cell-stderr' : 'cell-output';
    return sectionOf(role, preformatted(joinLines(output.text)));
  }
  if (output.output_type === 'error' || output.output_type === 'pyerr') {
    const summary = [output.ename, output.evalue].filter(asString).join(': ');
    return sectionOf('cell-error', preformatted(joinLines(output.traceback, '\n') || summary));
  }
  const count = countOf(output);
  const content = renderBundle(bundleOf(output), asObject(output.metadata), document);
  return sectionOf('cell-output', content, count === undefined ? undefined : `Out[${count}]:`);
}

/** A kernel stores each flush of a stream apart, even in the middle of a line. */
function joinStreams(outputs: JsonObject[]): JsonObject[] {
  const joined: JsonObject[] = [];
  for (const output of outputs) {
    const last = joined.at(-1);
    if (
      output.output_type === 'stream' &&
      last?.output_type === 'stream' &&
      streamOf(last) === streamOf(output)
    ) {
      last.text = joinLines(last.text) + joinLines(output.text);
    } else joined.push({ ...output });
  }
  return joined;
}

/** Format 3 calls it `stream`. */
function streamOf(output: JsonObject): unknown {
  return output.name ?? output.stream;
}

/** One chart may be several outputs: its library, its place and its data. */
function withoutRepeatedNotices(sections: RichElement[]): RichElement[] {
  const isOnlyNotice = (section: RichElement | undefined): boolean =>
    section?.children?.every((child) => typeof child !== 'string' && child.role === 'remark') ?? false;
  return sections.filter((section, index) => !(isOnlyNotice(section) && isOnlyNotice(sections[index - 1])));
}

function sectionOf(role: RichRole, content: RichText, prompt?: string): RichElement[] {
  if (content.length === 0) return [];
  const label: RichText = prompt ? [{ tag: 'div', role: 'cell-prompt', children: [prompt] }] : [];
  return [{ tag: 'div', role, children: [...label, ...content] }];
}

function countOf(holder: JsonObject): number | undefined {
  const count = holder.execution_count ?? holder.prompt_number;
  return typeof count === 'number' ? count : undefined;
}
