import { dirname } from 'node:path';
import { withFileOfPlace, type Placed } from '../../analyse/base/author-options.js';
import { EmbedacodeError } from '../../format/base/errors.js';
import { layerCaps } from '../../format/snapshot/caps.js';
import { statOf } from '../base/disk-path.js';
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
import type { Manifest, SnapshotOptions } from './options.js';
import { parseRange } from './parse-range.js';
import { placeItems } from './place-items.js';
import { parseRemote } from './remote/parse-remote.js';
import { resolveGuide } from './resolve-guide.js';
import { resolveHoldBack } from './resolve-hold-back.js';
import { resolveLook } from './resolve-look.js';
import { localOrigin, resolveOrigin, type Origin } from './resolve-origin.js';
import { resolveSelection } from './resolve-selection.js';
import { resolveStages, type LocalRefs } from './resolve-stages.js';
import { optionsSchema } from './schema.js';
import type { OutputSettings, Settings } from './settings.js';
import { formatKeys, validate } from './validate.js';

const CONFLICTS: Conflict<SnapshotOptions>[] = [
  {
    when: (options) => options.diff !== undefined && options.stage?.length,
    problem: '--diff and --stage both set the stages.',
    remedy: 'Use one of them.',
  },
  {
    when: (options) =>
      options.viewer === false && (options.format ?? (options.layout === 'slide' && 'embed')) !== 'embed',
    problem: '--no-viewer is only for embeds.',
    remedy: 'Add --format embed.',
  },
  {
    when: (options) => options.ref !== undefined && (options.stage?.length || options.stages?.length),
    problem: '--ref asks for one version, and --stage for several.',
    remedy: 'Give that ref as a --stage too.',
  },
  {
    when: ({ diff, ref }) => ref !== undefined && parseRange(diff ?? '')?.to,
    problem: '--diff and --ref both name the new side.',
    remedy: 'Leave out --ref.',
  },
  {
    when: ({ commits, diff, stage, stages }) =>
      commits !== undefined && (diff !== undefined || stage?.length || stages?.length),
    problem: '--commits sets the stages, and so do --diff and --stage.',
    remedy: 'Use one of them.',
  },
  {
    when: ({ commits, ref }) => commits !== undefined && ref !== undefined && !commits.endsWith('..'),
    problem: '--commits and --ref both name the last commit.',
    remedy: 'Leave out --ref.',
  },
  {
    when: ({ commits }) => /^\d{1,3}$/.test(commits ?? ''),
    problem: '--commits takes a range, and not a count.',
    remedy: 'For the last three commits, write --commits HEAD~3..HEAD.',
  },
  {
    when: (options) => options.check && options.dryRun,
    problem: '--check and --dry-run ask different questions.',
    remedy: 'Use one of them.',
  },
  {
    when: (options) => options.check && options.output === '-',
    problem: '--check needs a file to compare with.',
    remedy: 'Give its path with -o.',
  },
  {
    when: (options) => options.output === '',
    problem: 'The output path is empty.',
    remedy: 'Give a file name, or - for standard output.',
  },
  {
    when: (options) => options.source === '',
    problem: 'The source is empty.',
    remedy: 'Give a folder, or . for this one.',
  },
  {
    when: (options) => options.ref === '' || options.diff === '',
    problem: 'The ref is empty.',
    remedy: 'Give a branch, tag or commit.',
  },
];

export interface SettingsContext {
  warn: Warn;
  /** Told of each palette and locale file, for `--watch`. */
  dependOn?: (diskPath: string) => void;
  refs: LocalRefs;
  /** For a block of Markdown, which is its own manifest and names its own source. */
  block?: Located;
}

export interface Located {
  manifest: LoadedManifest;
  origin: Origin;
  /** The folder that the manifest is in. */
  home: string;
}

/** Checks the options, reads the manifest and the files that it names, and joins them. */
export async function resolveSettings(
  given: SnapshotOptions,
  { warn, dependOn, refs, block }: SettingsContext,
): Promise<Settings> {
  const place = (...keys: (string | number)[]): string => formatKeys(['options', ...keys]);
  const options = validate<SnapshotOptions>(optionsSchema, given, { place, code: 'bad-option', warn });
  refuseConflicts(CONFLICTS, options);

  const { manifest, origin, home } = block ?? locate(options, warn);
  const { keys } = manifest;
  /** Where a key's value comes from: the options win over the manifest. */
  const owner = (key: keyof Manifest): Placed<Manifest> => (options[key] === undefined ? keys : options);
  const root = origin.kind === 'local' ? origin.root : home;
  origin.ref = owner('ref').ref;
  const { defaultFile } = owner('defaultFile');
  const stages = await resolveStages(options, {
    origin,
    root,
    refs,
    manifestStages: placeItems(owner('stages').stages, owner('stages'), 'stages'),
    manifest: keys,
    code: options.stages ? 'bad-option' : 'bad-manifest',
    foundAs: options.stages ? undefined : manifest.foundAs,
  });

  const layout = owner('layout').layout === 'slide' ? 'slide' : undefined;
  const hasExercises = owner('exercises').exercises ?? false;
  if (hasExercises && (stages.length > 1 || stages[0]?.commits !== undefined)) {
    throw new EmbedacodeError(
      'bad-option',
      '--exercises makes the stages from one source, and other stages are given too.',
      {
        remedy: 'Leave out --stage, --commits and --diff, or their keys in the manifest.',
      },
    );
  }

  return {
    origin,
    hasExercises,
    isOriginOptional: origin.kind === 'remote' && options.source === undefined,
    isOffline: options.offline ?? false,
    isDiff: stages.some(({ comparison }) => comparison),
    stages,
    holdBack: resolveHoldBack(options, keys),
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
    // A single cap given as a flag holds even with `--no-caps`.
    caps: layerCaps(keys.caps, options.caps, options),
    languages: [keys, options].flatMap((from) =>
      Object.entries(from.languages ?? {}).map(([glob, name]) => ({
        glob,
        name,
        place: () => from.place('languages', glob),
      })),
    ),
    usesNotations: owner('notations').notations ?? false,
    // The static page has nothing that could show them.
    hasSymbols: owner('symbols').symbols !== false && options.format !== 'static',
    guide: resolveGuide(options, manifest, root, home),
    tour: placeItems(owner('tour').tour, owner('tour'), 'tour').map(withFileOfPlace),
    layout,
    format: options.format ?? (options.layout === 'slide' ? 'embed' : 'page'),
    isBlock: block !== undefined,
    hasViewer: options.viewer !== false,
    plugins: await loadPlugins(options.plugins ?? [], warn),
    jobs: options.jobs,
    output: {
      path: options.output,
      mode: outputMode(options),
      isForced: options.force ?? false,
      isStrict: options.strict ?? false,
    },
  };
}

function outputMode({ check, dryRun }: SnapshotOptions): OutputSettings['mode'] {
  if (check) return 'check';
  return dryRun ? 'dry-run' : 'write';
}

/** With no source argument, the source is the manifest's `repoUrl`, else the manifest's folder, else `.`. */
function locate(options: Placed<SnapshotOptions>, warn: Warn): Located {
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
  let manifest = named ?? NO_MANIFEST;
  if (!named && origin.kind === 'local' && !origin.file && !isSelfContained) {
    manifest = findManifest(origin.root, warn);
  }
  if (manifest.foundAs && manifest.keys.repoUrl && options.source === undefined) {
    throw untrustedManifest(manifest.foundAs, `${manifest.keys.place('repoUrl')} asks for a network request`);
  }
  return { manifest, origin, home };
}

function isAllInMemory(options: SnapshotOptions): boolean {
  const { files, manifest, include, ref, diff, stage, stages, commits } = options;
  const readsDisk = [manifest, include, ref, diff, stage, stages, commits].some(
    (value) => value !== undefined,
  );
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
