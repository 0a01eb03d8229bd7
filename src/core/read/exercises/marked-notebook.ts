import {
  applyEdits,
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  type Edit,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import { cellAnchor } from '../../../format/documents/notebook.js';
import { Lines } from '../../../format/text/lines.js';
import { MarkedText, splitLines, type TextRules } from './marked-text.js';

interface MarkedCell {
  number: number;
  cell: Node;
  source: Node;
  marked: MarkedText;
}

/** A notebook with solution markers in its cells. Only those cells are written anew, in the file's own layout. */
export class MarkedNotebook {
  readonly #json: string;
  readonly #cells: MarkedCell[] = [];
  readonly #outputs: Node[] = [];

  constructor(json: string, refuse: TextRules['refuse']) {
    this.#json = json;
    const errors: ParseError[] = [];
    const root = parseTree(json, errors);
    const lines = new Lines(json);
    const at = (...path: (string | number)[]): Node | undefined => root && findNodeAtLocation(root, path);
    const cells = at('cells') ?? at('worksheets', 0, 'cells');
    if (errors.length > 0 || !cells) {
      const marker = json.indexOf('BEGIN SOLUTION');
      if (marker >= 0)
        refuse(lines.numberAt(marker), 'this notebook is not valid, so its solutions cannot be cut');
      return;
    }
    const kernel = String(
      at('metadata', 'kernelspec', 'language')?.value ??
        at('metadata', 'language_info', 'name')?.value ??
        'python',
    );
    for (const [position, cell] of (cells.children ?? []).entries()) {
      const source = findNodeAtLocation(cell, ['source']) ?? findNodeAtLocation(cell, ['input']);
      if (!source) continue;
      const outputs = findNodeAtLocation(cell, ['outputs']);
      if (outputs) this.#outputs.push(outputs);
      const items = source.children ?? [source];
      const marked = new MarkedText(items.map(({ value }) => String(value)).join(''), {
        language:
          findNodeAtLocation(cell, ['cell_type'])?.value === 'code'
            ? kernel.toLowerCase().replace(/^i?python.*/, 'python')
            : 'markdown',
        refuse: (line, problem) =>
          refuse(
            lines.numberAt((items[line - 1] ?? source).offset),
            `${problem} (cell ${position + 1}, line ${line})`,
          ),
      });
      if (marked.names.length > 0) this.#cells.push({ number: position + 1, cell, source, marked });
    }
  }

  get names(): string[] {
    return this.#cells.flatMap(({ marked }) => marked.names);
  }

  write(isSolved: (name: string) => boolean): { text: string; gaps: { name: string; fragment: string }[] } {
    const edits: Edit[] = [];
    const replace = (node: Node | undefined, content: string): unknown =>
      node && edits.push({ offset: node.offset, length: node.length, content });
    const emptied = new Set<Node | undefined>();
    const gaps = this.#cells.flatMap(({ number, cell, source, marked }) => {
      const cut = marked.write(isSolved);
      const endsLine = /\n$/.test(String((source.children?.at(-1) ?? source).value));
      replace(source, this.#sourceJson(source, endsLine ? cut.text : cut.text.replace(/\r?\n$/, '')));
      if (cut.gaps.length > 0) {
        emptied.add(findNodeAtLocation(cell, ['outputs']));
        for (const outputs of this.#outputs) if (quotesAny(outputs, cut.cutLines)) emptied.add(outputs);
        replace(findNodeAtLocation(cell, ['execution_count']), 'null');
        const attachments = findNodeAtLocation(cell, ['attachments']);
        const isShown = ({ children }: Node): boolean =>
          cut.text.includes(`attachment:${String(children?.[0]?.value)}`);
        const shown = attachments?.children?.filter(isShown) ?? [];
        if (shown.length !== attachments?.children?.length)
          replace(attachments, `{${shown.map((node) => this.#raw(node)).join(', ')}}`);
      }
      return cut.gaps.map(({ name }) => ({ name, fragment: cellAnchor(number) }));
    });
    for (const outputs of emptied) replace(outputs, '[]');
    return { text: applyEdits(this.#json, edits), gaps };
  }

  /** A line that stays keeps its own escapes. */
  #sourceJson(source: Node, text: string): string {
    const items = source.children ?? [];
    const [first, second, last] = [items[0], items[1], items.at(-1)];
    if (!first || !last) return JSON.stringify(text);
    const between = (from: number, to: number): string => this.#json.slice(from, to);
    const opening = between(source.offset, first.offset);
    const separator = second ? between(first.offset + first.length, second.offset) : `,${opening.slice(1)}`;
    const written = new Map(items.map((item) => [item.value, this.#raw(item)]));
    const lines = splitLines(text).map((line) => written.get(line) ?? JSON.stringify(line));
    return (
      opening + lines.join(separator) + between(last.offset + last.length, source.offset + source.length)
    );
  }

  #raw({ offset, length }: Node): string {
    return this.#json.slice(offset, offset + length);
  }
}

/** A shorter line, such as `else:`, gives nothing away. */
const SHORTEST_QUOTE = 8;

/** A traceback in another cell may quote a solution, in colour. */
function quotesAny(outputs: Node, lines: string[]): boolean {
  const plain = JSON.stringify(getNodeValue(outputs)).replace(/\\u001b\[[\d;]*m/g, '');
  const quotes = lines.map((line) => JSON.stringify(line.trim()).slice(1, -1));
  return quotes.some((quote) => quote.length >= SHORTEST_QUOTE && plain.includes(quote));
}
