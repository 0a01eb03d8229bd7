/** Where a file was scrolled to. In code, `top` is the offset of `row`, since rows far above have guessed heights. */
export interface ScrollPosition {
  row?: number;
  top: number;
  left: number;
}

/** The browser's history, for a viewer that is the whole page. Each entry remembers its scroll position. */
export class PageHistory {
  readonly #positions = new Map<number, ScrollPosition>();
  readonly #currentPosition: () => ScrollPosition;
  #entry = 0;

  constructor(
    currentPosition: () => ScrollPosition,
    onArrive: (hash: string, position?: ScrollPosition) => unknown,
    signal: AbortSignal,
  ) {
    this.#currentPosition = currentPosition;
    addEventListener(
      'popstate',
      ({ state }: { state: { entry?: number } | null }) => {
        this.#positions.set(this.#entry, currentPosition());
        this.#entry = state?.entry ?? Math.random();
        onArrive(location.hash, this.#positions.get(this.#entry));
      },
      { signal },
    );
  }

  record(hash: string, replaces: boolean): void {
    const isNew = !replaces && hash !== location.hash;
    if (isNew) {
      this.#positions.set(this.#entry, this.#currentPosition());
      this.#entry = Math.random();
    }
    try {
      history[isNew ? 'pushState' : 'replaceState']({ entry: this.#entry }, '', linkTo(hash));
    } catch {
      // Some frames and mail viewers forbid it. Browsing works all the same.
    }
  }
}

export function linkTo(hash: string): string {
  return location.href.replace(/#.*|$/s, () => hash);
}
