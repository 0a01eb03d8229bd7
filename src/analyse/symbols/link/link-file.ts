import type { Span } from '../../../format/snapshot/payload.js';
import type { Target } from '../../../format/symbols/stored.js';
import type { Expression, FileUses, ImportSite } from '../facts.js';
import { isInside, type Found, type Thing } from './found.js';
import { Guesser } from './guess.js';
import { hashText } from './hash-text.js';
import { Ranking } from './ranking.js';
import { Resolver } from './resolver.js';
import type { CodeFile } from './code-file.js';
import type { StageIndex } from './stage-index.js';

/** What a file's names and imports lead to in one stage. It points into no other file's facts. */
export interface LinkedFile {
  /** One for each of the file's `references`. Equal meanings are one object. */
  meanings: LinkedMeaning[];
  imports: { span: Span; path: string; levelsUp: number }[];
  /** Equal for two linkings of one file when they are alike. */
  digest: number;
}

export interface LinkedMeaning {
  targets: (Omit<Target, 'file'> & { path: string })[];
  isExact: boolean;
}

export function linkFile(
  file: CodeFile,
  { references, imports: sites }: FileUses,
  index: StageIndex,
): LinkedFile {
  const resolver = new Resolver(index, file);
  const resolved = references.map((reference) => resolver.resolve(file, reference));
  const guesser = new Guesser(resolver, new Ranking(resolver, references, resolved));
  const distinct = new Map<string, LinkedMeaning & { place: number }>();
  const order: number[] = [];
  const meanings = references.map((reference, position) => {
    let found = resolved[position] as Found;
    if (found.things.length === 0) found = guesser.guess(reference);
    else if (!isInside(found)) found = guesser.guessBeyondOutside(reference);
    const targets = targetsOf(found, index);
    // With no targets, this tells a member, which could be anything, from a plain name.
    const isExact =
      targets.length > 0
        ? found.isExact
        : (reference.is !== 'member' && reference.is !== 'keyword') || isImported(reference);
    let key = isExact ? '!' : '?';
    for (const { path, name, kind, ordinal } of targets) key += `${path}\0${name} ${kind} ${ordinal}\0`;
    let meaning = distinct.get(key);
    if (!meaning) distinct.set(key, (meaning = { targets, isExact, place: distinct.size }));
    order.push(meaning.place);
    return meaning;
  });
  const imports = sites.flatMap((site) => linkImport(site, resolver) ?? []);
  return { meanings, imports, digest: hashText([...distinct.keys(), order, JSON.stringify(imports)].join()) };
}

function isImported(reference: Expression): boolean {
  return reference.is === 'member' && reference.space === 'any';
}

function targetsOf({ things }: Found, index: StageIndex): LinkedMeaning['targets'] {
  const targets: LinkedMeaning['targets'] = [];
  for (const thing of things) {
    if (thing.is !== 'definition') continue;
    const { name, kind, ordinal } = thing.definition;
    if (kind !== 'import') targets.push({ path: thing.file.path, name, kind, ordinal });
  }
  if (targets.length > 0) return targets;
  return things.flatMap((thing) =>
    thing.is === 'module' && index.has(thing.path)
      ? { path: thing.path, name: '', kind: 'module', ordinal: 0 }
      : [],
  );
}

function linkImport(
  { span, source, named }: ImportSite,
  resolver: Resolver,
): LinkedFile['imports'][number] | undefined {
  const { home, index } = resolver;
  const target = resolver.importTarget(home, source.specifier);
  if (!target) return undefined;
  const fileOf = ({ things }: Found): string | undefined =>
    things.map(pathOf).find((path) => path !== undefined);
  let path = target.members?.length ? fileOf(resolver.resolve(home, source)) : undefined;
  path ??= target.path ?? (named && fileOf(resolver.resolve(home, named)));
  if (path !== undefined && index.has(path)) return { span, path, levelsUp: 0 };

  // A folder is stored as a file in it, and the way up from there.
  if (path) {
    const first = index.firstInFolder(path);
    return first
      ? { span, path: first, levelsUp: first.split('/').length - path.split('/').length }
      : undefined;
  }
  const [thing] = resolver.resolve(home, source).things;
  const first = thing?.is === 'package' ? index.firstInPackage(home.language.family, thing.name) : undefined;
  if (!first || thing?.is !== 'package') return undefined;
  // That file may lie in a package within this one.
  const folders = first.split('/').slice(0, -1);
  const level = folders.lastIndexOf(thing.name.split('.').at(-1) ?? '');
  return folders.length === 0
    ? undefined
    : { span, path: first, levelsUp: level < 0 ? 1 : folders.length - level };
}

function pathOf(thing: Thing): string | undefined {
  if (thing.is === 'module') return thing.path;
  return 'file' in thing ? thing.file.path : undefined;
}
