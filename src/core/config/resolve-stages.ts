import { basename, isAbsolute, resolve } from 'node:path';
import type { Placed } from '../../analyse/base/author-options.js';
import { nameOfRef } from '../../analyse/remote/remote.js';
import { didYouMean } from '../../format/base/did-you-mean.js';
import { EmbedacodeError, type ErrorCode } from '../../format/base/errors.js';
import { formatNumber } from '../../format/base/format-number.js';
import { realPathOf, realPathWithin, statOf } from '../base/disk-path.js';
import { hasGlobSyntax } from '../base/glob.js';
import { enforceStageLimit } from '../base/limits.js';
import { matchFolders, type MatchedFolder } from './match-folders.js';
import type { Manifest, SnapshotOptions, StageOptions } from './options.js';
import { parseRange } from './parse-range.js';
import { localOrigin, siblingsOf, type Origin } from './resolve-origin.js';

export interface StagePlan {
  title: string;
  /** Markdown. */
  description?: string;
  origin: Origin;
  /** The manifest gives it a lock of its own. */
  hasLock?: boolean;
  /** A range. The plan then stands for a stage of each of its commits, which only the source can list. */
  commits?: string;
  /** Set on the old side of `--diff`. */
  comparison?: Comparison;
}

export interface Comparison {
  /** The old side, as it was written. */
  ref: string;
  /** The new side, when that was written too. */
  to?: string;
  head: Origin;
  isFromMergeBase: boolean;
}

/** What git knows of a local folder. A `--stage` may name a ref or a folder, and only git can tell which. */
export interface LocalRefs {
  isInCheckout(folder: string): boolean;
  isRef(folder: string, name: string): Promise<boolean>;
}

interface StageSources {
  refs: LocalRefs;
  origin: Origin;
  /** The folder that a manifest's paths start from. */
  root: string;
  manifestStages: Placed<StageOptions>[];
  manifest: Placed<Manifest>;
  code: ErrorCode;
  /** The untrusted manifest that `manifestStages` comes from, if any. */
  foundAs?: string;
}

/** What `--diff` says, or else what the URL of a page that compares two refs does. */
function diffOf(options: SnapshotOptions, origin: Origin): string | undefined {
  const { diff, stage, stages, commits } = options;
  if (diff !== undefined || stage?.length || stages?.length || commits !== undefined) return diff;
  return origin.kind === 'remote' && 'diff' in origin.remote.target ? origin.remote.target.diff : undefined;
}

/** The versions to pack: those of `--diff`, `--commits`, `--stage` or the manifest, else just the source. */
export async function resolveStages(options: SnapshotOptions, from: StageSources): Promise<StagePlan[]> {
  const { origin, manifestStages, manifest } = from;
  const diff = diffOf(options, origin);
  if (diff !== undefined) return stagesOfDiff(diff, origin);
  if (options.commits !== undefined) return [{ title: '', origin, commits: options.commits }];
  if (options.stage?.length) return planEach(options.stage, (text) => stagesFromFlag(text, from));
  // --ref asks for one version, and a flag wins over the manifest.
  if (options.ref !== undefined) return [{ title: '', origin }];
  if (!options.stages) {
    refuseRivalKeys(manifest);
    if (manifest.diff) return stagesOfDiff(manifest.diff, origin);
    if (manifest.commits) return [{ title: '', origin, commits: manifest.commits }];
  }
  if (manifestStages.length === 0) return [{ title: '', origin }];
  return planEach(manifestStages, async (item) =>
    (await stagesFromManifest(item, from)).map((plan) => ({ ...plan, hasLock: item.locked })),
  );
}

function refuseRivalKeys(manifest: Placed<Manifest>): void {
  const [first, second] = (['diff', 'commits', 'stages'] as const).filter((key) => manifest[key]?.length);
  if (!first || !second) return;
  const message = `${manifest.place(first)}: "${first}" and "${second}" both set the stages.`;
  throw new EmbedacodeError('bad-manifest', message, { remedy: 'Use one of them.' });
}

function stagesOfDiff(diff: string, origin: Origin): StagePlan[] {
  const { from: ref, to, dots } = parseRange(diff) ?? { from: diff };
  const head = { ...origin, ref: to ?? origin.ref };
  const comparison = { ref, to, head, isFromMergeBase: dots === '...' };
  return [
    { title: ref, origin: { ...origin, ref }, comparison },
    { title: titleOfHead(head), origin: head },
  ];
}

function titleOfHead(origin: Origin): string {
  if (origin.ref !== undefined) return origin.ref;
  if (origin.kind === 'local') return 'Work tree';
  const { target } = origin.remote;
  return ('ref' in target && nameOfRef(target.ref)) || 'Latest';
}

async function planEach<Item>(
  items: Item[],
  plan: (item: Item) => Promise<StagePlan[]>,
): Promise<StagePlan[]> {
  const refuseTooMany = (count: number): void =>
    enforceStageLimit(count, `${formatNumber(count)} were given`);
  refuseTooMany(items.length);
  let plans: StagePlan[] = [];
  for (const item of items) plans = plans.concat(await plan(item));
  refuseTooMany(plans.length);
  return plans;
}

async function stagesFromFlag(text: string, from: StageSources): Promise<StagePlan[]> {
  const { root } = from;
  const equals = text.lastIndexOf('=');
  const name = text.slice(equals + 1);
  const title = text.slice(0, Math.max(0, equals));
  if (name === '') {
    throw new EmbedacodeError('bad-option', `--stage "${text}" names no ref or folder.`, {
      remedy: 'Write it like --stage Start=step-1 or --stage Done=./final.',
    });
  }
  const folder = [resolve(root, name), resolve(name)].find((path) => statOf(path)?.isDirectory());
  if (folder || !hasGlobSyntax(name)) return [await oneStageFromFlag({ text, title, name, folder }, from)];

  let matches = await matchFolders(name, root);
  if (matches.length === 0) matches = await matchFolders(name, process.cwd());
  // A ref may hold braces, as `main@{1}` does.
  if (matches.length === 0 && /[@^]\{/.test(name))
    return [await oneStageFromFlag({ text, title, name }, from)];
  if (matches.length === 0) {
    throw new EmbedacodeError('path-not-found', `--stage "${text}": no folder matches "${name}".`, {
      remedy: 'A glob starts at the source, or else at the working folder. It matches folders, and no refs.',
    });
  }
  return matches.map((match) => ({
    title: titleOfMatch(title, match),
    origin: { ...localOrigin(match.diskPath), top: realPathOf(root) },
  }));
}

function titleOfMatch(given: string | undefined, { title }: MatchedFolder): string {
  return given ? `${given} ${title}` : title;
}

async function oneStageFromFlag(
  { text, title, name, folder }: { text: string; title: string; name: string; folder?: string },
  { origin, root, refs }: StageSources,
): Promise<StagePlan> {
  const isWrittenAsPath = isAbsolute(name) || /^\.\.?(?:[\\/]|$)|[\\/]$/.test(name);
  if (!folder && !isWrittenAsPath) refuseRange(name, `--stage "${text}"`);
  const isRef = (): Promise<boolean> => refs.isRef(root, name);
  // A bare repository has no checkout, and still has refs.
  if (
    !folder &&
    origin.kind === 'local' &&
    (isWrittenAsPath || (!refs.isInCheckout(root) && !(await isRef())))
  ) {
    const hint = didYouMean(basename(name), siblingsOf(resolve(root, name)));
    throw new EmbedacodeError('path-not-found', `--stage "${text}": there is no folder "${name}".${hint}`, {
      remedy: 'Give a folder, or a ref of the repository that holds the source.',
    });
  }
  if (!isWrittenAsPath && (!folder || origin.kind === 'remote')) {
    return { title: title || name, origin: { ...origin, ref: name } };
  }
  if (!isWrittenAsPath && (await isRef())) {
    throw new EmbedacodeError('ambiguous-stage', `The stage "${name}" is both a folder and a git ref.`, {
      remedy: `Write ./${name} for the folder, or the full ref: refs/heads/${name} or refs/tags/${name}.`,
    });
  }
  return {
    title: title || basename(folder ?? name),
    origin: { ...localOrigin(folder ?? name), top: realPathOf(root) },
  };
}

async function stagesFromManifest(
  { title, description, ref, folder, place }: Placed<StageOptions>,
  from: StageSources,
): Promise<StagePlan[]> {
  if (ref && folder === undefined) {
    refuseRange(ref, place('ref'));
    return [{ title: title ?? ref, description, origin: { ...from.origin, ref } }];
  }
  if (!folder || ref !== undefined) {
    throw new EmbedacodeError(from.code, `${place()}: a stage needs either "ref" or "folder".`, {
      remedy: 'Write it like { "title": "Start", "ref": "step-1" }.',
    });
  }
  const noFolder = (): EmbedacodeError =>
    new EmbedacodeError('path-not-found', `${place('folder')}: the source has no folder "${folder}".`, {
      remedy: 'Give a folder inside the source, relative to its root.',
    });
  const planFolder = (path: string, ownTitle?: string): StagePlan => {
    const real = realPathWithin(from.root, path);
    if (!real || !statOf(real)?.isDirectory()) throw noFolder();
    const chosenBy = from.foundAs ? { foundAs: from.foundAs, place: place('folder') } : undefined;
    return {
      title: ownTitle ?? basename(real),
      description,
      origin: { ...localOrigin(real), top: realPathOf(from.root), chosenBy },
    };
  };
  const path = folder.replaceAll('\\', '/');
  if (!hasGlobSyntax(folder) || statOf(resolve(from.root, path))) return [planFolder(path, title)];
  const matches = await matchFolders(folder, from.root, true);
  if (matches.length === 0) throw noFolder();
  return matches.map((match) => planFolder(match.diskPath, titleOfMatch(title, match)));
}

/** No ref has two dots in a row. */
function refuseRange(name: string, place: string): void {
  if (!parseRange(name)) return;
  throw new EmbedacodeError('ref-not-found', `${place}: a stage is one version, and "${name}" is a range.`, {
    remedy: `Write --commits ${name} for a stage of each commit, or --diff ${name} for its two ends.`,
  });
}
