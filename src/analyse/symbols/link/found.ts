import { fitsSpace, type NameUse, type Scope } from '../facts.js';
import type { CodeFile, PlacedDefinition } from './code-file.js';

/** What an expression can stand for. All but a definition are values, which have members. */
export type Thing =
  | PlacedDefinition
  | { is: 'scope'; file: CodeFile; scope: Scope }
  | { is: 'module'; path: string }
  | { is: 'package'; name: string }
  /** `name` is that of the type that holds them, where it is written. */
  | { is: 'holder'; items: Found; name: string | undefined }
  | { is: 'outside' };

/** No things means that nothing is known. */
export interface Found {
  things: readonly Thing[];
  isExact: boolean;
}

export const NOTHING: Found = { things: [], isExact: true };
export const OUTSIDE: Found = { things: [{ is: 'outside' }], isExact: true };

/** Unions of unions grow without end, and nobody reads a longer list. */
export const MOST_THINGS = 24;

export function exactly(things: readonly Thing[]): Found {
  return { things, isExact: true };
}

export function doubted({ things }: Found): Found {
  return { things, isExact: false };
}

export function join(all: readonly Found[]): Found {
  const parts = all.filter(({ things }) => things.length > 0);
  if (parts.length <= 1) return parts[0] ?? NOTHING;
  const things: Thing[] = [];
  for (const thing of parts.flatMap((part) => part.things))
    if (things.length < MOST_THINGS && !things.some((other) => isSameThing(thing, other))) things.push(thing);
  return { things, isExact: parts.every(({ isExact }) => isExact) };
}

/** Follows each thing a step further. The result is no surer than the start. */
export function follow(found: Found, step: (thing: Thing) => Found): Found {
  const next = found.things.length === 1 ? step(found.things[0] as Thing) : join(found.things.map(step));
  return found.isExact ? next : doubted(next);
}

export function itemsOf(holders: Found): Found {
  return follow(holders, (thing) => (thing.is === 'holder' ? thing.items : NOTHING));
}

export function isInside({ things }: Found): boolean {
  return things.some(({ is }) => is !== 'outside');
}

/** Keeps the definitions that suit a use by their kind, as long as some do. */
export function narrow(found: Found, { space }: NameUse): Found {
  if (found.things.length < 2) return found;
  const things = found.things.filter(
    (thing) => thing.is !== 'definition' || fitsSpace(thing.definition.kind, space),
  );
  return things.some(({ is }) => is === 'definition') ? { things, isExact: found.isExact } : found;
}

export function isSameThing(a: Thing, b: Thing): boolean {
  if (a.is === 'definition') return b.is === a.is && a.definition === b.definition && a.file === b.file;
  if (a.is === 'scope') return b.is === a.is && a.scope === b.scope && a.file === b.file;
  if (a.is === 'module') return b.is === a.is && a.path === b.path;
  if (a.is === 'package') return b.is === a.is && a.name === b.name;
  return a.is === 'outside' ? b.is === a.is : a === b;
}
