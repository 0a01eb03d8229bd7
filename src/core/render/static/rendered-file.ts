import { fileFacts } from '../../../format/files/file-facts.js';
import type { Translate } from '../../../format/base/messages.js';
import { isNotebook } from '../../../format/documents/notebook.js';
import type { Caps } from '../../../format/snapshot/payload.js';
import { readNotebook } from '../../../format/documents/read-notebook.js';
import { isTable, type Table } from '../../../format/tables/read-table.js';
import type { RichElement, RichText } from '../../../format/documents/rich-text.js';
import { MAX_COLUMNS, showTable } from '../../../format/tables/shown-table.js';
import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';

export interface RenderedFile {
  nodes: RichText;
  facts: string[];
  /** Absent: those of its source. */
  notices?: string[];
}

/** A Markdown file, a notebook or a table as rich text. Undefined for any other file. */
export function renderedFile(file: OpenFile, caps: Partial<Caps>, t: Translate): RenderedFile | undefined {
  const { entry, view, text } = file;
  if (isTable(entry) && text.trim()) {
    const { table, notices } = showTable(file, caps, t);
    return { nodes: tableNodes(table), facts: fileFacts(file, t), notices };
  }
  if (!view.preview?.length) return undefined;
  if (!isNotebook(entry)) return { nodes: view.preview, facts: fileFacts(file, t) };
  return {
    nodes: view.preview,
    facts: fileFacts(file, t, t('cellCount', { count: readNotebook(text)?.cells.length ?? 0 })),
    notices: [],
  };
}

function tableNodes({ title, header, rows, columnCount }: Table): RichText {
  const rowOf = (tag: 'th' | 'td', cells: string[]): RichElement => ({
    tag: 'tr',
    children: cells.slice(0, MAX_COLUMNS).map((cell) => ({ tag, children: [cell] })),
  });
  const head = rowOf(
    'th',
    Array.from({ length: columnCount }, (_, column) => header[column] ?? ''),
  );
  const body: RichElement = { tag: 'tbody', children: rows.map(({ cells }) => rowOf('td', cells)) };
  return [
    ...title.map((line): RichElement => ({ tag: 'p', children: [line] })),
    {
      tag: 'table',
      role: 'sheet',
      children: header.length > 0 ? [{ tag: 'thead', children: [head] }, body] : [body],
    },
  ];
}
