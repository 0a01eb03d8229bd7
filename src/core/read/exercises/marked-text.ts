import { fillerFor, indentOf, isCode } from './fillers.js';
import { isBlockOpener, isNearStub, readMarker, uncomment, type Marker } from './markers.js';

/** Lines keep their own line ends here, so that joining them gives the text again. */
interface Region {
  /** As its first marker has it. */
  name: string;
  marker: Extract<Marker, { kind: 'begin' }>;
  lineEnd: string;
  solution: string[];
  stub: string[];
}

export interface Cut {
  text: string;
  /** Where each region that was cut now starts. Lines count from 1. */
  gaps: { name: string; line: number }[];
  /** The lines of the solutions that were cut. */
  cutLines: string[];
}

export interface TextRules {
  /** Prism's id. */
  language: string;
  /** Throws the error for a slip on a line, counted from 1. */
  refuse(line: number, problem: string): never;
}

/** A text with solution markers, which can be written out with any of its solutions cut. */
export class MarkedText {
  readonly #parts: (string | Region)[] = [];
  readonly #language: string;

  constructor(text: string, { language, refuse }: TextRules) {
    this.#language = language;
    let open: { region: Region; line: number } | undefined;
    let stubOpener: string | undefined;
    for (const [position, line] of splitLines(text).entries()) {
      const bare = line.replace(/[\r\n]+$/, '');
      const lineEnd = line.slice(bare.length);
      const marker = readMarker(bare, language === 'markdown' || language === 'plain');
      const fail = (problem: string): never => refuse(position + 1, problem);
      const uncommented = marker || !stubOpener ? undefined : uncomment(line, stubOpener);
      if (uncommented === undefined) stubOpener = undefined;

      if (marker?.kind === 'slip') fail(marker.problem);
      else if (marker?.kind === 'begin') {
        if (open) fail(`a solution begins inside the one of line ${open.line}`);
        open = { region: { name: marker.name, marker, lineEnd, solution: [], stub: [] }, line: position + 1 };
        this.#parts.push(open.region);
      } else if (!open) {
        if (marker?.kind === 'end') fail('a solution ends, but none has begun');
        this.#parts.push(line);
      } else if (marker?.kind === 'end') {
        if (marker.name && marker.name !== open.region.name)
          fail(`this ends another solution than the one of line ${open.line}`);
        open = undefined;
      } else if (marker?.kind === 'stub') {
        if (marker.code === undefined) stubOpener = marker.opener;
        else open.region.stub.push(marker.indent + marker.code + lineEnd);
      } else if (uncommented !== undefined) open.region.stub.push(uncommented);
      else if (isNearStub(bare)) fail(`"${bare.trim()}" is nearly a STUB: marker`);
      else open.region.solution.push(line);
    }
    if (open) refuse(open.line, 'this solution is never ended');
  }

  get names(): string[] {
    return this.#parts.flatMap((part) => (typeof part === 'string' ? [] : part.name));
  }

  write(isSolved: (name: string) => boolean): Cut {
    const pieces = this.#parts.map((part) => {
      if (typeof part === 'string') return [part];
      return isSolved(part.name) ? part.solution : indentedStub(part);
    });
    const lines: string[] = [];
    const cut: Omit<Cut, 'text'> = { gaps: [], cutLines: [] };
    for (const [position, part] of this.#parts.entries()) {
      const start = lines.length;
      for (const line of pieces[position] ?? []) lines.push(line);
      if (typeof part === 'string' || isSolved(part.name)) continue;
      cut.gaps.push({ name: part.name, line: start + 1 });
      cut.cutLines = cut.cutLines.concat(part.solution);
      if (part.stub.some(isCode)) continue;
      const below = pieces.find((piece, at) => at > position && piece.some(isCode))?.find(isCode) ?? '';
      const indent = solutionIndent(part);
      const filler = fillerFor(this.#language, { above: lines, below, indent });
      // The comments of Fortran and COBOL have a column of their own.
      const commentIndent = /^[Cc\d]/.test(part.marker.opener) ? '' : indent;
      if (part.stub.length === 0) lines.push(commentIndent + toDoComment(part) + part.lineEnd);
      if (filler) lines.push(indent + filler + part.lineEnd);
    }
    return { text: lines.join(''), ...cut };
  }
}

function solutionIndent({ solution, marker }: Region): string {
  const first = solution.find(isCode);
  return first === undefined ? marker.indent : indentOf(first);
}

/** Editors put a comment at the margin, where its code could not stand. */
function indentedStub(region: Region): string[] {
  const indent = indentOf(region.stub[0] ?? '') === '' ? solutionIndent(region) : '';
  return region.stub.map((line) => (line.trim() ? indent + line : line));
}

function toDoComment({ name, marker }: Region): string {
  const opener = marker.opener
    .replace(/^#+$/, '#')
    .replace(/^\/\/+$/, '//')
    .replace(/\*+$/, '*');
  const closer = /^[#=*/-]+$/.test(marker.closer) && !isBlockOpener(marker.opener) ? '' : marker.closer;
  return [opener, name ? `TODO: ${name}` : 'TODO', closer].filter(Boolean).join(' ');
}

export function splitLines(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}
