import type { TreeRow } from '../../state/tree-rows.js';

const TYPE_AHEAD_MILLISECONDS = 600;

/** What a key asks of the tree. A move to no row is still the tree's key, and does nothing. */
export type TreeMove =
  | { kind: 'focus'; row: TreeRow | undefined }
  | { kind: 'activate' }
  | { kind: 'expand'; folders: string[] }
  | { kind: 'leave-top' };

/** Reads the keys of the WAI-ARIA tree pattern. */
export class TreeKeys {
  readonly #outward: string;
  readonly #inward: string;
  #typed = { text: '', at: 0 };

  constructor(direction: 'ltr' | 'rtl') {
    this.#outward = direction === 'rtl' ? 'ArrowRight' : 'ArrowLeft';
    this.#inward = direction === 'rtl' ? 'ArrowLeft' : 'ArrowRight';
  }

  /** Undefined for a key that is not the tree's. */
  read(
    { key, timeStamp }: Pick<KeyboardEvent, 'key' | 'timeStamp'>,
    rows: TreeRow[],
    row: TreeRow,
  ): TreeMove | undefined {
    const index = rows.indexOf(row);
    const { children } = row.node;
    const isOpen = (rows[index + 1]?.level ?? 0) > row.level;
    const jump = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: rows.length - 1 }[key];
    if (jump !== undefined) return jump < 0 ? { kind: 'leave-top' } : { kind: 'focus', row: rows[jump] };
    if (key === 'Enter' || key === ' ') return { kind: 'activate' };
    if (key === this.#inward) {
      return children && !isOpen
        ? { kind: 'activate' }
        : { kind: 'focus', row: isOpen ? rows[index + 1] : undefined };
    }
    if (key === this.#outward) {
      return isOpen ? { kind: 'activate' } : { kind: 'focus', row: row.parent };
    }
    if (key === '*') {
      const siblings = rows.filter(({ node, parent }) => node.children && parent === row.parent);
      return { kind: 'expand', folders: siblings.map(({ node }) => node.path) };
    }
    return this.#typeAhead(key, timeStamp, rows, index);
  }

  /** `t`, `@`, `/` and `?` stay shortcuts unless a name is being typed; `T` finds a name that starts with t. */
  #typeAhead(key: string, now: number, rows: TreeRow[], index: number): TreeMove | undefined {
    const earlier = now - this.#typed.at < TYPE_AHEAD_MILLISECONDS ? this.#typed.text : '';
    if (key.length > 1 || '/?'.includes(key) || ('t@'.includes(key) && !earlier)) return undefined;
    const text = (earlier === key ? key : earlier + key).toLowerCase();
    this.#typed = { text, at: now };
    // A first letter looks past the present row; a later one may still match it.
    const from = text.length === 1 ? index + 1 : index;
    const rotated = [...rows.slice(from), ...rows.slice(0, from)];
    return { kind: 'focus', row: rotated.find(({ node }) => node.name.toLowerCase().startsWith(text)) };
  }
}
