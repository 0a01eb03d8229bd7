import { foldersAbove } from '../../format/base/tree-path.js';

/** People exclude these out of habit, so a `build.js` or a `logs.md` beside none of them is no sign of a slip. */
const GENERATED_NAME =
  /^(bin|build|cache|coverage|debug|dist|env|logs?|obj|out|output|public|release|site|target|te?mp|vendor|venv)$/;

const WORD = /[\p{L}\p{N}]+/gu;
const WHOLE_NAME = /(?<=^|\/)[^/*?[{]+(?=\/|$)/g;

/**
 * Offers what a pattern that matches nothing may have been meant to be. A wrong guess would fail `--strict`,
 * so this is far stricter than `didYouMean`: `dist` is no slip for `list`, nor `*.pyc` for `*.py`.
 */
export class PatternSlips {
  readonly #names: Set<string>;
  readonly #words: Set<string>;

  constructor(paths: readonly string[]) {
    this.#names = new Set(paths.flatMap((path) => path.normalize().split('/')));
    this.#words = new Set([...this.#names].flatMap((name) => name.match(WORD) ?? []));
  }

  /** The patterns that differ from this one by a single slip. */
  *corrections(pattern: string): Generator<string> {
    if (pattern.trim() !== pattern) yield pattern.trim();
    // Other tools take a list with commas.
    if (/^[^{]+,[^{]+$/.test(pattern)) yield `{${pattern.split(/\s*,\s*/).join(',')}}`;
    // A slash ties a pattern to the root, which only `/a` and `./a` show plainly.
    if (/^(?!\.?\/|\*\*)/.test(pattern) && foldersAbove(pattern.replace(/\/$/, '')).length > 0)
      yield `**/${pattern}`;
    if (pattern.endsWith('/')) yield pattern.slice(0, -1);
    yield* replacements(pattern, WHOLE_NAME, this.#names, isSameName);
    yield* replacements(pattern, WORD, this.#words, isSameWord);
  }
}

type IsMeant = (typed: string, known: string, isExtension: boolean) => boolean;

function* replacements(
  pattern: string,
  part: RegExp,
  known: Set<string>,
  isMeant: IsMeant,
): Generator<string> {
  for (const { 0: typed, index } of pattern.matchAll(part)) {
    const [before, after] = [pattern.slice(0, index), pattern.slice(index + typed.length)];
    const isExtension = before.endsWith('.') && /^\/?$/.test(after);
    for (const candidate of known) {
      if (candidate !== typed && isMeant(typed, candidate, isExtension)) yield before + candidate + after;
    }
  }
}

/** `answer_key` for `Answer-Key`, `week1` for `week-01`, or `answers` for `answers.md`. */
function isSameName(typed: string, known: string): boolean {
  const fold = (name: string): string => name.toLowerCase().replace(/(?<=.)[ _-]|(?<!\d)0+(?=\d)/g, '');
  if (fold(typed) === fold(known)) return true;
  return (
    !GENERATED_NAME.test(typed) && !typed.includes('.') && fold(typed) === fold(known.replace(/\.\w+$/, ''))
  );
}

function isSameWord(typed: string, known: string, isExtension: boolean): boolean {
  if (Math.abs(typed.length - known.length) > 2) return false;
  const [a, b] = [typed.toLowerCase(), known.toLowerCase()];
  if (a === b) return true;
  // `lesson4` is another lesson than `lesson3`, and `.jsonl` another kind of file than `.jsonc`.
  if (isExtension || GENERATED_NAME.test(a) || a.replace(/\d/g, '') === b.replace(/\d/g, '')) return false;
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a];
  if (shorter.length >= 3 && [`${shorter}s`, `${shorter}es`].includes(longer)) return true;
  return shorter.length >= 5 && isOneSlipApart(a, b);
}

/** One letter is wrong, missing or extra, or two have changed places. */
function isOneSlipApart(a: string, b: string): boolean {
  let at = 0;
  while (a[at] === b[at]) at++;
  const restsAgree = (skipInA: number, skipInB: number): boolean =>
    a.slice(at + skipInA) === b.slice(at + skipInB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && restsAgree(2, 2);
  return isSwap || restsAgree(1, 1) || restsAgree(1, 0) || restsAgree(0, 1);
}
