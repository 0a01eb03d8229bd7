/**
 * Prism's tokens, flattened. A style is the path from the outermost token to the innermost, such as
 * `tag>attr-value>punctuation attr-equals`: levels part at `>`, and the classes of a level at spaces.
 */
export interface TokenRuns {
  /** Index 0 is always `''`, for text outside any token. */
  styles: string[];
  /** Pairs of an index into `styles` and a length in UTF-16 units. Text past the last run is plain. */
  runs: number[];
}

/** Runs that are decoded only as far as they are drawn, so that a long file's first screen need not wait. */
export interface LazyTokenRuns extends TokenRuns {
  /** Gives the runs that follow `runs`, up to at least an offset. The caller appends them. */
  more?(offset: number): number[];
}

export const STYLE_LEVEL_SEPARATOR = '>';

/** Collects runs, joining neighbours of one style. */
export class RunBuilder {
  readonly tokens: TokenRuns = { styles: [''], runs: [] };
  readonly #ids = new Map([['', 0]]);

  idOf(style: string): number {
    let id = this.#ids.get(style);
    if (id === undefined) {
      id = this.tokens.styles.length;
      this.tokens.styles.push(style);
      this.#ids.set(style, id);
    }
    return id;
  }

  add(styleId: number, length: number): void {
    if (length === 0) return;
    const { runs } = this.tokens;
    const last = runs.length - 1;
    if (last > 0 && runs[last - 1] === styleId) runs[last] = (runs[last] ?? 0) + length;
    else runs.push(styleId, length);
  }
}

/** Calls `visit` for each run, in order. */
export function forEachRun(
  { styles, runs }: TokenRuns,
  visit: (style: string, start: number, end: number) => void,
): void {
  for (let at = 0, start = 0; at < runs.length; at += 2) {
    const end = start + (runs[at + 1] ?? 0);
    visit(styles[runs[at] ?? 0] ?? '', start, end);
    start = end;
  }
}

/** The style of a token inside another. */
export function nestStyle(outer: string, inner: string): string {
  return outer && inner ? outer + STYLE_LEVEL_SEPARATOR + inner : outer || inner;
}

/** The length of the text that these runs cover. */
export function coveredLength(runs: readonly number[]): number {
  let length = 0;
  for (let at = 1; at < runs.length; at += 2) length += runs[at] ?? 0;
  return length;
}
