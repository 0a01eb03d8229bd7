import { PALETTES } from 'generated:page';
import type { Translate } from '../../format/base/messages.js';
import type { Palette } from '../../format/text/palette.js';
import type { SnapshotIndex } from '../../format/snapshot/payload.js';
import type { ConfigFile, Settings } from '../config/read-config.js';
import { analyse } from './analyse.js';
import { Bodies } from './bodies.js';
import { listRepository, type Listing } from './list-repository.js';
import { LiveSource } from './live-source.js';
import { LiveTours } from './live-tours.js';

export function paletteOf(settings?: Settings): Palette {
  return PALETTES[settings?.palette ?? 'default'] as Palette;
}

/** Lists the files of a config. When the repository fails, the config's own files are shown alone, if it has any. */
export async function openLiveSource(
  settings: Settings,
  t: Translate,
  signal: AbortSignal,
): Promise<LiveSource> {
  const { repository } = settings;
  let listing: Listing | undefined;
  let failure: unknown;
  try {
    listing = repository && (await listRepository(repository));
  } catch (error) {
    if (settings.files.every(({ content }) => content === undefined)) throw error;
    failure = error;
  }
  const listed = listing?.files ?? [];
  const plan = await analyse(
    'planTree',
    {
      settings,
      listed: listed.map(({ path, bytes, executable }) => ({ path, bytes, executable })),
      isComplete: !failure && !listing?.isTruncated,
    },
    signal,
  );
  if (plan.start.file === listed[0]?.path) plan.start.lines = listing?.lines;

  const options = new Map<string, ConfigFile>();
  for (const file of settings.files) options.set(file.path, { ...options.get(file.path), ...file });
  const bodies = new Bodies(listed, options.values(), settings.cacheSize);
  const source = listing?.info ?? { name: repository?.name ?? 'source-code' };
  const paths = plan.files.map(({ path }) => path);
  const title = settings.title || (repository ? source.name : t('files'));
  const tours = new LiveTours(title, settings.tour, paths);
  await tours.load(bodies, signal);

  const index: SnapshotIndex = {
    ...plan,
    title,
    theme: settings.theme ?? 'auto',
    wordWrap: settings.wordWrap ?? true,
    palette: paletteOf(settings),
    caps: settings.caps,
    stages: [{ title, source }],
    tours: tours.tours,
    // These say how a snapshot is stored.
    release: '',
    settings: '',
    styles: [],
    groups: [],
    contents: {},
  };
  return new LiveSource(index, { settings, options, bodies, tours, listing, failure });
}
