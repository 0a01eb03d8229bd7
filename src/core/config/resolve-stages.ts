import { basename, isAbsolute, resolve } from 'node:path';
import type { Placed } from '../../analyse/base/author-options.js';
import { didYouMean } from '../../format/did-you-mean.js';
import { EmbedacodeError, type ErrorCode } from '../../format/errors.js';
import { realPathOf, realPathWithin, statOf } from '../base/disk-path.js';
import type { SnapshotOptions, StageOptions } from './options.js';
import { localOrigin, siblingsOf, type Origin } from './resolve-origin.js';

export interface StagePlan {
  title: string;
  origin: Origin;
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
  code: ErrorCode;
  /** The untrusted manifest that `manifestStages` comes from, if any. */
  foundAs?: string;
}

/** The versions to pack: those of `--diff`, of `--stage` or of the manifest, else just the source. */
export async function resolveStages(
  { diff, ref, stage = [] }: SnapshotOptions,
  from: StageSources,
): Promise<StagePlan[]> {
  const { origin } = from;
  if (diff !== undefined) {
    const current = origin.ref ?? (origin.kind === 'local' ? 'Work tree' : 'Latest');
    return [
      { title: diff, origin: { ...origin, ref: diff } },
      { title: current, origin },
    ];
  }
  if (stage.length > 0) return Promise.all(stage.map((text) => stageFromFlag(text, from)));
  // --ref asks for one version, and a flag wins over the manifest.
  return from.manifestStages.length > 0 && ref === undefined
    ? from.manifestStages.map((item) => stageFromManifest(item, from))
    : [{ title: '', origin }];
}

async function stageFromFlag(text: string, { origin, root, refs }: StageSources): Promise<StagePlan> {
  const equals = text.lastIndexOf('=');
  const name = text.slice(equals + 1);
  const title = text.slice(0, Math.max(0, equals));
  if (name === '') {
    throw new EmbedacodeError('bad-option', `--stage "${text}" names no ref or folder.`, {
      remedy: 'Write it like --stage Start=step-1 or --stage Done=./final.',
    });
  }
  const folder = [resolve(root, name), resolve(name)].find((path) => statOf(path)?.isDirectory());
  const isWrittenAsPath = isAbsolute(name) || /^\.\.?(?:[\\/]|$)|[\\/]$/.test(name);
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

function stageFromManifest(
  { title, ref, folder, place }: Placed<StageOptions>,
  from: StageSources,
): StagePlan {
  if (ref && folder === undefined) return { title: title ?? ref, origin: { ...from.origin, ref } };
  if (!folder || ref !== undefined) {
    throw new EmbedacodeError(from.code, `${place()}: a stage needs either "ref" or "folder".`, {
      remedy: 'Write it like { "title": "Start", "ref": "step-1" }.',
    });
  }
  const real = realPathWithin(from.root, folder.replaceAll('\\', '/'));
  if (!real || !statOf(real)?.isDirectory()) {
    throw new EmbedacodeError('path-not-found', `${place('folder')}: the source has no folder "${folder}".`, {
      remedy: 'Give a folder inside the source, relative to its root.',
    });
  }
  const chosenBy = from.foundAs ? { foundAs: from.foundAs, place: place('folder') } : undefined;
  return {
    title: title ?? basename(real),
    origin: { ...localOrigin(real), top: realPathOf(from.root), chosenBy },
  };
}
