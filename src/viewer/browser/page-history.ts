import type { Bookmark } from '../state/bookmark.js';

const STORAGE_KEY = 'embedacode-bookmarks';
/** Browsers keep 50 to 100 entries of a tab's history. */
const MOST_BOOKMARKS = 100;

/**
 * The browser's history, for a viewer that is the whole page. Each entry has a bookmark. An entry's own state
 * cannot be written once Back has left it, so that holds only an id, and the tab's storage has the bookmarks.
 */
export class PageHistory {
  readonly #bookmarks = readBookmarks();
  readonly #bookmarkNow: () => Bookmark | undefined;
  #entry = entryId();

  /** @param bookmarkNow Gives nothing while the viewer shows something other than the present entry. */
  constructor(bookmarkNow: () => Bookmark | undefined, onArrive: () => unknown, signal: AbortSignal) {
    this.#bookmarkNow = bookmarkNow;
    const onPop = (): void => {
      this.#leave();
      this.#entry = entryId();
      onArrive();
    };
    const store = (): void => {
      this.#leave();
      writeBookmarks([...this.#bookmarks].slice(-MOST_BOOKMARKS));
    };
    addEventListener('popstate', onPop, { signal });
    addEventListener('pagehide', store, { signal });
    // A phone discards a tab in the background with no further event.
    document.addEventListener('visibilitychange', store, { signal });
    signal.addEventListener('abort', store);
  }

  /** Of the present entry, if the reader has left it before. */
  get bookmark(): Bookmark | undefined {
    return this.#bookmarks.get(this.#entry);
  }

  record(hash: string, isNewEntry: boolean): void {
    if (isNewEntry) {
      this.#leave();
      this.#entry = Math.random();
    }
    try {
      history[isNewEntry ? 'pushState' : 'replaceState']({ entry: this.#entry }, '', linkTo(hash));
    } catch {
      // Some frames and mail viewers forbid it. Browsing works all the same.
    }
  }

  #leave(): void {
    const bookmark = this.#bookmarkNow();
    if (!bookmark) return;
    // The latest go last, so that the oldest are the ones dropped.
    this.#bookmarks.delete(this.#entry);
    this.#bookmarks.set(this.#entry, bookmark);
  }
}

export function linkTo(hash: string): string {
  return location.href.replace(/#.*|$/s, () => hash);
}

function entryId(): number {
  return (history.state as { entry?: number } | null)?.entry ?? Math.random();
}

function readBookmarks(): Map<number, Bookmark> {
  try {
    return new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '[]') as [number, Bookmark][]);
  } catch {
    return new Map();
  }
}

function writeBookmarks(bookmarks: [number, Bookmark][]): void {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(bookmarks));
  } catch {
    // A sandboxed frame has no storage. Back still works there, and a reload goes by the link.
  }
}
