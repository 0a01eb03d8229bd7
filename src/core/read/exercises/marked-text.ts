import { isNearStub, readMarker, type Marker } from './markers.js';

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
}

export interface TextRules {
  /** Prism's id. */
  language: string;
  /** Throws the error for a slip on a line, counted from 1. */
  refuse(line: number, problem: string): never;
}

/** What must stand in a block that would be empty, by the line that opens it and the line after it. */
const FILLERS: Record<string, (before: string, after: string, indent: string) => string | undefined> = {
  python(before, after, indent) {
    if (
      !/:\s*(?:#[^'"]*)?$/.test(before) ||
      (after && indentOf(after).length >= indent.length && indent !== '')
    )
      return undefined;
    return /^\s*match\b/.test(before) ? 'case _: pass' : 'pass';
  },
  bash: (before, after) =>
    /(?:\bthen|\bdo|\belse|\{)\s*(?:#.*)?$/.test(before) && /^\s*(?:(?:fi|done|else|elif)\b|\})/.test(after)
      ? ':'
      : undefined,
};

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
      return isSolved(part.name) ? part.solution : part.stub;
    });
    const lines: string[] = [];
    const gaps: Cut['gaps'] = [];
    for (const [position, part] of this.#parts.entries()) {
      if (typeof part !== 'string' && !isSolved(part.name)) {
        gaps.push({ name: part.name, line: lines.length + 1 });
        const after = pieces
          .slice(position + 1)
          .find((piece) => piece.some(isCode))
          ?.find(isCode);
        if (part.stub.length === 0) lines.push(...this.#placeholder(part, lines.findLast(isCode), after));
      }
      for (const line of pieces[position] ?? []) lines.push(line);
    }
    return { text: lines.join(''), gaps };
  }

  #placeholder({ name, marker, lineEnd, solution }: Region, before = '', after = ''): string[] {
    const first = solution.find(isCode);
    const indent = first === undefined ? marker.indent : indentOf(first);
    const opener = marker.opener
      .replace(/^#+$/, '#')
      .replace(/^\/\/+$/, '//')
      .replace(/\*+$/, '*');
    const closer = /^[#=*-]+$/.test(marker.closer) ? '' : marker.closer;
    const comment = [opener, name ? `TODO: ${name}` : 'TODO', closer].filter(Boolean).join(' ');
    const filler = Object.hasOwn(FILLERS, this.#language)
      ? FILLERS[this.#language]?.(before, after, indent)
      : undefined;
    return [comment, ...(filler ? [filler] : [])].map((line) => indent + line + lineEnd);
  }
}

export function splitLines(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}

function uncomment(line: string, opener: string): string | undefined {
  const indent = indentOf(line);
  return line.startsWith(opener, indent.length)
    ? indent + line.slice(indent.length + opener.length).replace(/^ /, '')
    : undefined;
}

function indentOf(line: string): string {
  return /^[ \t]*/.exec(line)?.[0] ?? '';
}

function isCode(line: string): boolean {
  return /^\s*[^\s#]/.test(line);
}
