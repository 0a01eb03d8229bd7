import type { Placed } from '../../analyse/base/author-options.js';

/** Gives each item of the list under `key` its own place. */
export function placeItems<Item extends object>(
  items: readonly Item[] | undefined,
  parent: Placed<unknown>,
  key: string,
): Placed<Item>[] {
  return (items ?? []).map((item, position) => ({
    ...item,
    place: (...keys) => parent.place(key, position, ...keys),
  }));
}
