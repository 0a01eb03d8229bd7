import { dirname } from 'node:path';
import type { Caps } from '../../format/payload.js';
import { statOf } from '../base/disk-path.js';
import { EmbedacodeError } from '../base/errors.js';
import type { Plugin } from '../base/plugin.js';
import type { Warn } from '../base/report.js';
import { refuseConflicts, type Conflict } from './conflicts.js';
import {
  findManifest,
  loadManifest,
  NO_MANIFEST,
  untrustedManifest,
  type LoadedManifest,
} from './load-manifest.js';
import { loadPlugins } from './load-plugins.js';
import type { Manifest, OutputFormat, Placed, SnapshotOptions, StepOptions } from './options.js';
import { placeItems } from './place-items.js';
import { parseRemote } from './remote/parse-remote.js';
import { resolveLook, type Look } from './resolve-look.js';
import { localOrigin, resolveOrigin, type Origin } from './resolve-origin.js';
import { resolveSelection } from './resolve-selection.js';
import { resolveStages, type StagePlan } from './resolve-stages.js';
import { optionsSchema } from './schema.js';
import type { Selection } from './selection.js';
import { formatKeys, validate } from './validate.js';

export const DEFAULT_CAPS: Caps = {
  maxBytes: 450_000,
  maxLines: 12_000,
  maxHighlightChars: 200_000,
  maxFiles: 2_500,
};

/** The options and the manifest, checked and joined. */
export interface Settings {
  /** As given, for the ones that no manifest can set. */
  options: SnapshotOptions;
  origin: Origin;
  /** Set when the manifest chose a remote origin, and so may do without it. */
  isOriginOptional: boolean;
  stages: StagePlan[];
  selection: Selection;
  title?: string;
  description?: string;
  defaultFile?: Placed<{ path: string }>;
  look: Look;
  caps: Partial<Caps>;
  languages: Placed<{ glob: string; name: string }>[];
  usesNotations: boolean;
  tour: Placed<StepOptions>[];
  format: OutputFormat;
  plugins: Plugin[];
}

const CONFLICTS: Conflict<SnapshotOptions>[] = [
  [
    (o) => o.diff !== undefined && o.stage?.length,
    '--diff and --stage both set the stages.',
    'Use one of them.',
  ],
  [
    (o) => o.viewer === false && o.format !== 'embed',
    '--no-viewer is only for embeds.',
    'Add --format embed.',
  ],
  [
    (o) => o.ref !== undefined && (o.stage?.length || o.stages?.length),
    '--ref asks for one version, and --stage for several.',
    'Give that ref as a --stage too.',
  ],
  [(o) => o.diff?.includes('..'), '--diff takes one ref, not a range.', 'Write A..B as --diff A --ref B.'],
  [(o) => o.check && o.dryRun, '--check and --dry-run ask different questions.', 'Use one of them.'],
  [(o) => o.check && o.output === '-', '--check needs a file to compare with.', 'Give its path with -o.'],
  [(o) => o.output === '', 'The output path is empty.', 'Give a file name, or - for standard output.'],
  [(o) => o.source === '', 'The source is empty.', 'Give a folder, or . for this one.'],
  [(o) => o.ref === '' || o.diff === '', 'The ref is empty.', 'Give a branch, tag or commit.'],
];

/** @param dependOn Told of each palette and locale file, for `--watch`. */
export async function resolveSettings(
  given: SnapshotOptions,
  warn: Warn,
  dependOn?: (diskPath: string) => void,
): Promise<Settings> {
  const place = (...keys: (string | number)[]): string => formatKeys(['options', ...keys]);
  const options = validate<SnapshotOptions>(optionsSchema, given, { place, code: 'bad-option', warn });
  refuseConflicts(CONFLICTS, options);

  const { manifest, origin, home } = locate(options, warn);
  const { keys } = manifest;
  const owner = (key: keyof Manifest): Placed<Manifest> => (options[key] === undefined ? keys : options);
  const root = origin.kind === 'local' ? origin.root : home;
  origin.ref = owner('ref').ref;
  const { defaultFile } = owner('defaultFile');

  return {
    options,
    origin,
    isOriginOptional: origin.kind === 'remote' && options.source === undefined,
    stages: await resolveStages(options, {
      origin,
      root,
      listed: placeItems(owner('stages').stages, owner('stages'), 'stages'),
      code: options.stages ? 'bad-option' : 'bad-manifest',
      foundAs: options.stages ? undefined : manifest.foundAs,
    }),
    selection: resolveSelection(options, manifest, origin),
    title: owner('title').title,
    description: owner('description').description,
    defaultFile: defaultFile
      ? {
          path: defaultFile,
          place: () => (options.defaultFile ? '--default-file' : keys.place('defaultFile')),
        }
      : undefined,
    look: resolveLook(options, keys, root, { warn, dependOn }),
    caps: resolveCaps(options, keys),
    languages: [keys, options].flatMap((from) =>
      Object.entries(from.languages ?? {}).map(([glob, name]) => ({
        glob,
        name,
        place: () => from.place('languages', glob),
      })),
    ),
    usesNotations: owner('notations').notations ?? false,
    tour: placeItems(owner('tour').tour, owner('tour'), 'tour'),
    format: options.format ?? 'page',
    plugins: await loadPlugins(options.plugins ?? [], warn),
  };
}

/** With no source argument, the source is the manifest's `repoUrl`, else the manifest's folder, else `.`. */
function locate(
  options: Placed<SnapshotOptions>,
  warn: Warn,
): { manifest: LoadedManifest; origin: Origin; home: string } {
  const named = options.manifest === undefined ? undefined : loadManifest(options.manifest, warn);
  // A pipe, as from `-m <(git ls-files)`, has no folder of its own.
  const home =
    typeof options.manifest === 'string' && statOf(options.manifest)?.isFile()
      ? dirname(options.manifest)
      : '.';
  const repoOwner = options.repoUrl === undefined ? named?.keys : options;
  let origin: Origin;
  if (options.source !== undefined) origin = resolveOrigin(options.source);
  else if (repoOwner?.repoUrl) origin = repositoryOf(repoOwner);
  else if (isAllInMemory(options))
    origin = { kind: 'local', root: process.cwd(), name: 'snapshot', isUnused: true };
  else origin = localOrigin(home);

  const isSelfContained = options.source === undefined && options.files !== undefined;
  const canFind = origin.kind === 'local' && !origin.file && !isSelfContained;
  const manifest =
    named ?? (canFind && origin.kind === 'local' ? findManifest(origin.root, warn) : NO_MANIFEST);
  if (manifest.foundAs && manifest.keys.repoUrl && options.source === undefined) {
    throw untrustedManifest(manifest.foundAs, `${manifest.keys.place('repoUrl')} asks for a network request`);
  }
  return { manifest, origin, home };
}

function isAllInMemory({ files, manifest, include, ref, diff, stage, stages }: SnapshotOptions): boolean {
  const readsDisk = [manifest, include, ref, diff, stage, stages].some((value) => value !== undefined);
  return (
    !readsDisk && Boolean(files?.every((file) => typeof file !== 'string' && file.content !== undefined))
  );
}

function repositoryOf({ repoUrl = '', place }: Placed<Manifest>): Origin {
  const remote = parseRemote(repoUrl, { allowShorthand: true });
  if (remote) return { kind: 'remote', remote };
  throw new EmbedacodeError('bad-manifest', `${place('repoUrl')}: this is not the address of a repository.`, {
    remedy: 'Write it like "https://github.com/owner/repo".',
  });
}

/** A single cap given as a flag holds even with `--no-caps`. */
function resolveCaps(options: SnapshotOptions, keys: Manifest): Partial<Caps> {
  let caps: Partial<Caps> = DEFAULT_CAPS;
  for (const layer of [keys.caps, options.caps, options]) {
    if (layer === false) caps = {};
    for (const name of Object.keys(DEFAULT_CAPS) as (keyof Caps)[]) {
      if (layer && layer[name] !== undefined) caps = { ...caps, [name]: layer[name] };
    }
  }
  return caps;
}
