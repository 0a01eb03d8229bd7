import { nearest } from '../../../format/base/did-you-mean.js';

export type Marker =
  | { kind: 'begin'; name: string; indent: string; opener: string; closer: string }
  | { kind: 'end'; name: string }
  /** Without `code`, the comment lines that follow are the stub. */
  | { kind: 'stub'; indent: string; opener: string; code?: string }
  /** What is wrong with a line that is nearly a marker. */
  | { kind: 'slip'; problem: string };

/** Signs, or the word of Batch, m4, J, Fortran or COBOL. */
const OPENER = String.raw`\{?\/\*+|<!--|<%--|<%#|@?[Rr][Ee][Mm](?=[ \t])|(?:dnl|NB\.|(?<![^])[Cc])(?=[ \t])|\d{6}\*|[^\w \t\x60\x80-\uffff]{1,40}`;
const CLOSER = String.raw`\*+\/\}{0,2}|--%?>|%>|\*[)@]|-{0,2}\}\}?|#[>}]|=#|\]\]|\|#|"(?<=^\s*".*)|\/\/|[#=*-]{3,}`;
/** A comment on a line of its own, in any language: its indent, what opens it, its text, and perhaps what closes it. */
const COMMENT = new RegExp(String.raw`^([ \t]*)(${OPENER})[ \t]?(.*?)(?:[ \t]*(${CLOSER}))?[ \t]*$`, 's');
/** No marker's line is longer, and the patterns may take quadratic time. */
const LONGEST_MARKER = 500;
const WORDS = ['BEGIN', 'START', 'END', 'STOP'];

/** A quick test, which most files fail. */
export const MAY_HAVE_MARKERS = /sol.{0,4}(?:on|no|in)s?\b|SO?L.{0,3}ION/i;

/** @param isProse In Markdown or plain text, a line may end with a marker that it only speaks of. */
export function readMarker(line: string, isProse: boolean): Marker | undefined {
  if (line.length > LONGEST_MARKER) return undefined;
  const [, indent = '', opener, written = '', closer = ''] = COMMENT.exec(line) ?? [];
  const text = written.trim();
  const [, word, name = ''] = /^(BEGIN|END) +SOLUTION(?:[ \t]*:[ \t]*|[ \t]+|$)(.*)/s.exec(text) ?? [];
  if (opener && word)
    return word === 'END' ? { kind: 'end', name } : { kind: 'begin', name, indent, opener, closer };
  if (opener && text.startsWith('STUB:')) {
    // In a line comment, signs at the end are the code's own.
    const code = (isBlockOpener(opener) ? text : line.slice(line.indexOf('STUB:'))).replace(/^STUB: ?/, '');
    return { kind: 'stub', indent, opener, code: code.trim() === '' ? undefined : code };
  }
  if (isNearMarker(opener ? text : line.trim(), mostWordsOfSlip(opener, isProse)))
    return { kind: 'slip', problem: `"${line.trim()}" is nearly a solution marker` };
  if (
    !isProse &&
    /(?:\S.*(?:#|\/\/|\/\*|--|%|;)[ \t]*|^\s*\S+[ \t]+)(?:BEGIN|END) SOLUTION[^`'"]*$/.test(line)
  )
    return { kind: 'slip', problem: 'a solution marker is not alone in a comment of its own line' };
  return undefined;
}

/** Whether a comment needs signs that close it. */
export function isBlockOpener(opener: string): boolean {
  return /[<{[]|[/(@]\*|#[=|]/.test(opener);
}

/** The code in a comment line that starts with this opener. The line keeps its end. */
export function uncomment(line: string, opener: string): string | undefined {
  const [, indent = '', rest = '', end = ''] = /^([ \t]*)(.*?)([\r\n]*)$/s.exec(line) ?? [];
  if (!rest.startsWith(opener)) return undefined;
  const code = isBlockOpener(opener) ? COMMENT.exec(rest)?.[3] : undefined;
  return indent + (code ?? rest.slice(opener.length).replace(/^ /, '')) + end;
}

/** Whether a comment inside a solution was meant to be a stub. */
export function isNearStub(line: string): boolean {
  const text = (line.length > LONGEST_MARKER ? undefined : COMMENT.exec(line)?.[3]?.trim()) ?? '';
  return /^(?:STUBS?\b|[Ss]tubs? ?:|S[TUB]{2,4}:)/.test(text);
}

/** With more words than this, a line in small letters is a sentence. In prose, `#` and `-` open no comment. */
function mostWordsOfSlip(opener: string | undefined, isProse: boolean): number {
  if (opener === undefined) return 0;
  return isProse && opener !== '<!--' ? 2 : 6;
}

/** Capitals may have slips of spelling. */
function isNearMarker(text: string, mostWords: number): boolean {
  const words = text
    .replace(/^(begin|end|start)(?=sol)/i, '$1 ')
    .split(/[^A-Za-z\d]+/)
    .filter(Boolean);
  const [first = '', second = ''] = words;
  const isCapitals = first + second === (first + second).toUpperCase();
  if (!isCapitals && words.length > (/^begin$/i.test(first) ? mostWords : Math.min(mostWords, 3)))
    return false;
  const isSolution = (word: string): boolean =>
    word.toUpperCase() === 'SOLUTION' || (/^s/i.test(word) && nearest(word, ['solution']) !== undefined);
  const isKeyword = (word: string): boolean =>
    (isCapitals ? WORDS : ['BEGIN', 'END']).includes(word.toUpperCase()) ||
    (isCapitals && /^(?:B[EGIN]{3,6}|E[ND]{1,3})$/.test(word));
  return (
    (isKeyword(first) && isSolution(second)) || (isSolution(first) && isKeyword(second) && words.length <= 3)
  );
}
