import { cellsOf } from '../documents/notebook.js';
import type { CellChange, Changes } from '../snapshot/payload.js';
import { readNotebook } from '../documents/read-notebook.js';
import { plainText, type RichElement } from '../documents/rich-text.js';
import type { OpenFile } from '../snapshot/snapshot-reader.js';
import { StyledText } from '../text/styled-text.js';

/** A cell of a changed notebook, as the viewer and the static format show it. */
export interface DiffedCell {
  /** Absent when the cell is unchanged. */
  status?: 'added' | 'changed' | 'removed';
  /** In the new version, unless the cell is removed. */
  cellNumber: number;
  /** Its source, when that has changed. */
  lines?: DiffedLine[];
  /** What is shown rendered: its input, unless `lines` stands for that, and its outputs, unless those differ. */
  parts: RichElement[];
  outputs?: { before: RichElement[]; now: RichElement[] };
}

export interface DiffedLine {
  text: StyledText;
  lineNumber: number;
  change?: 'ins' | 'del';
}

export function hasChangedCells(changes: CellChange[] = []): boolean {
  return changes.some((change) => !change.old || !change.new || change.source || change.outputs);
}

export function diffedCells(oldFile: OpenFile, file: OpenFile): DiffedCell[] {
  const [oldCellAt, cellAt] = [cellReader(oldFile), cellReader(file)];
  return (file.view.cellChanges ?? []).map((change): DiffedCell => {
    const [old, cell] = [oldCellAt(change.old), cellAt(change.new)];
    if (!change.new) return { status: 'removed', cellNumber: change.old ?? 0, parts: old.parts };
    const whole = { cellNumber: change.new, parts: cell.parts };
    if (!change.old) return { ...whole, status: 'added' };
    if (!change.source && !change.outputs) return whole;
    const lines = change.source && linesOf(change.source, old.styled(), cell.styled());
    const outputs = change.outputs && { before: old.outputs, now: cell.outputs };
    const parts = [...(lines ? [] : cell.inputs), ...(outputs ? [] : cell.outputs)];
    return { ...whole, status: 'changed', lines, parts, outputs };
  });
}

interface ReadCell {
  parts: RichElement[];
  inputs: RichElement[];
  /** What a Markdown cell renders as counts as its output. */
  outputs: RichElement[];
  styled(): StyledText;
}

function cellReader({ text, view }: OpenFile): (cellNumber?: number) => ReadCell {
  const sources = readNotebook(text)?.cells ?? [];
  const rendered = cellsOf(view.preview);
  return (cellNumber = 0) => {
    const parts = rendered.get(cellNumber) ?? [];
    const inputs = parts.filter(({ role }) => role === 'cell-code');
    const source = sources[cellNumber - 1]?.source.trimEnd() ?? '';
    const block = inputs[0]?.children?.at(-1);
    const tokens =
      typeof block === 'object' && plainText(block.children) === source ? block.tokens : undefined;
    return {
      parts,
      inputs,
      outputs: parts.filter((part) => !inputs.includes(part)),
      styled: () => new StyledText(source, tokens ?? { styles: [''], runs: [] }),
    };
  };
}

function linesOf(
  { hunks, oldWords, newWords }: Changes,
  oldText: StyledText,
  text: StyledText,
): DiffedLine[] {
  oldText.overlay('changed', oldWords);
  text.overlay('changed', newWords);
  const lines: DiffedLine[] = [];
  const add = (from: StyledText, start: number, end: number, change?: DiffedLine['change']): void => {
    for (let index = start; index < end; index++) lines.push({ text: from, lineNumber: index + 1, change });
  };
  let next = 0;
  for (const [oldStart, oldCount, newStart, newCount] of hunks) {
    add(text, next, newStart);
    add(oldText, oldStart, oldStart + oldCount, 'del');
    add(text, newStart, (next = newStart + newCount), 'ins');
  }
  add(text, next, text.lines.count);
  return lines;
}
