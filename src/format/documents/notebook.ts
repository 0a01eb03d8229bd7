import type { RichElement, RichText } from './rich-text.js';
import { extensionOf } from '../base/tree-path.js';

export function isNotebook({ path, language }: { path: string; language?: string }): boolean {
  return language === 'json' && extensionOf(path) === 'ipynb';
}

/** What a link to a cell names. Cells count from 1, empty ones included. */
export function cellAnchor(cellNumber: number): string {
  return `cell-${cellNumber}`;
}

/** The number of the cell that this anchor names, if it names one. */
export function cellNumberOf(anchor = ''): number | undefined {
  return /^cell-\d+$/.test(anchor) ? Number(anchor.slice('cell-'.length)) : undefined;
}

/** A notebook's preview is a flat list. This gives the sections of each cell by its number: its input, then its outputs. */
export function cellsOf(preview: RichText = []): Map<number, RichElement[]> {
  const cells = new Map<number, RichElement[]>();
  let sections: RichElement[] = [];
  for (const node of preview) {
    if (typeof node === 'string') continue;
    const cellNumber = cellNumberOf(node.anchor);
    if (cellNumber !== undefined) cells.set(cellNumber, (sections = []));
    sections.push(node);
  }
  return cells;
}

/** Any text in a notebook may be one string or a list of them. */
export function joinLines(value: unknown, separator = ''): string {
  const lines = [value].flat().filter((line) => typeof line === 'string');
  return lines.join(separator).replaceAll('\r\n', '\n');
}
