import type { Translate } from '../../../format/base/messages.js';
import { cellAnchor, cellsOf } from '../../../format/documents/notebook.js';
import { readNotebook } from '../../../format/documents/read-notebook.js';
import type { RichText } from '../../../format/documents/rich-text.js';
import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import type { Searched } from '../../contract.js';

const ENDS_A_LINE = /^(?:br|caption|d[dt]|div|h\d|li|p|pre|summary|tr)$/;

/** What a reader sees of each cell and its outputs. A cell that a cap leaves out is searched by its source. */
export function searchableCells({ text, view }: OpenFile, t: Translate): Searched | undefined {
  const rendered = cellsOf(view.preview);
  // In a snapshot of release 0.1.0, no section names its cell.
  const notebook = view.preview?.length && rendered.size === 0 ? undefined : readNotebook(text);
  if (!notebook) return undefined;
  let joined = '';
  const starts = notebook.cells.map(({ source }, index) => {
    const start = joined.length;
    joined += `${textOfParts(rendered.get(index + 1) ?? [source])}\n`;
    return start;
  });
  return {
    text: joined,
    locate(hit) {
      const earlier = starts.filter((start) => start <= hit.span[0]);
      const start = earlier.at(-1) ?? 0;
      const section = {
        anchor: cellAnchor(earlier.length),
        label: t('cellLabel', { number: earlier.length }),
      };
      return { ...hit, span: [hit.span[0] - start, hit.span[1] - start], section };
    },
  };
}

export function textOfParts(nodes: RichText = []): string {
  const texts = nodes.map((node) => {
    if (typeof node === 'string') return node;
    if (node.role === 'cell-prompt' || node.role === 'remark') return '';
    return (
      textOfParts(node.children) + (ENDS_A_LINE.test(node.tag) ? '\n' : /^t[dh]$/.test(node.tag) ? ' ' : '')
    );
  });
  return texts.join('');
}
