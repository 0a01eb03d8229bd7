import type { LineRange, SourceInfo } from '../../format/payload.js';
import { comparePaths } from '../../format/tree-path.js';
import type { RunContext } from '../base/build-context.js';
import { causeOf } from '../base/errors.js';
import { enforceLimits } from '../base/limits.js';
import { isSnapshot } from '../base/recognise-snapshot.js';
import type { Settings } from '../config/resolve-settings.js';
import { sourceContext } from '../sources/open-stages.js';
import type { SelectedStage } from '../sources/select-entries.js';
import { refuseEmptySelection, warnOfCaseClashes } from './check-result.js';
import { describeFile, type PackFile, type RawFile } from './describe-file.js';
import type { Languages } from './language-chooser.js';
import { secretGuard } from './secrets/withhold-secrets.js';
import { transformFile } from './transform-file.js';

/** A stage with its final set of files. */
export interface ReadStage {
  title: string;
  info: SourceInfo;
  /** Sorted by path. */
  files: PackFile[];
  /** The paths that the manifest lists, in reading order. */
  listedPaths: string[];
  single?: { path: string; lines?: LineRange };
}

/** How many files are asked of a source at once: few enough for progress, many enough for one git process. */
const BATCH_FILES = 2_000;

/** Reads the chosen entries, and drops those that only their contents rule out. */
export async function readStages(
  stages: SelectedStage[],
  settings: Settings,
  languages: Languages,
  run: RunContext,
): Promise<ReadStage[]> {
  const fetched = await fetchContents(settings, run);
  const withholds = secretGuard(settings.selection.allowSecrets, run);
  const total = stages.reduce((sum, { entries }) => sum + entries.length, 0);
  let done = 0;

  const read: ReadStage[] = [];
  for (const stage of stages) {
    const { entries, tree, selector, skip } = stage;
    const files = new Map<string, PackFile>();
    /** As they were before any plugin changed them, once they are in. */
    const linkTargets = new Map<string | undefined, RawFile | undefined>(
      entries.map(({ link }) => [link?.target, undefined]),
    );
    const admit = async (raw: RawFile): Promise<void> => {
      const { path } = raw;
      const transformed = await transformFile(
        { ...raw, listed: selector.listed.get(path) },
        settings.plugins,
      );
      if ('droppedBy' in transformed)
        return skip({ path, reason: 'plugin', rule: transformed.droppedBy.name });
      const file = describeFile(transformed, languages, run);
      const rule = await withholds(file);
      if (rule) skip({ path, reason: 'secret', rule });
      else files.set(path, file);
      if (!rule && linkTargets.has(path)) linkTargets.set(path, raw);
    };

    const regular = entries.filter(({ link }) => !link);
    for (let start = 0; start < regular.length; start += BATCH_FILES) {
      const batch = regular.slice(start, start + BATCH_FILES);
      const contents = await tree.read(batch);
      for (const [position, { path, isExecutable }] of batch.entries()) {
        const bytes = contents[position];
        if (!(bytes instanceof Uint8Array)) {
          skip({ path, reason: 'unreadable', rule: causeOf(bytes) });
          run.warn({ code: 'unreadable', path, message: `${path} was left out: ${causeOf(bytes)}.` });
        } else if (isSnapshot(bytes)) skip({ path, reason: 'snapshot', rule: 'made by embedacode' });
        else await admit({ path, bytes, isExecutable });
        run.progress({ phase: 'read', done: ++done, total });
        await run.breathe();
      }
    }
    for (const [path, { content, url }] of selector.listed) {
      if (content === undefined) continue;
      const omission = selector.omission(path);
      const bytes = fetched.get(url) ?? (typeof content === 'string' ? Buffer.from(content) : content);
      if (omission) skip({ path, ...omission });
      else await admit({ path, bytes, isExecutable: false });
    }
    // Links come last, so that one to a withheld file is withheld with it.
    for (const { path, link } of entries) {
      const target = linkTargets.get(link?.target);
      if (target) await admit({ ...target, path });
      else if (link) {
        const rule =
          link.target === undefined ? 'it dangles or leaves the source' : 'its target is not a selected file';
        skip({ path, reason: 'link', rule });
        const naming = selector.namedBy(path);
        if (naming)
          run.warn({
            code: 'no-match',
            path,
            message: `${naming.rule}: the link ${path} was left out (${rule}).`,
          });
      }
    }
    const sorted = [...files.values()].sort((a, b) => comparePaths(a.path, b.path));
    warnOfCaseClashes(sorted, run.warn);
    read.push({
      title: stage.title,
      info: tree.info,
      single: tree.single,
      files: sorted,
      listedPaths: [...selector.listed.keys()],
    });
  }
  const all = read.flatMap(({ files }) => files);
  if (all.length === 0) refuseEmptySelection(stages, run);
  // Inline files, plugins and files that grew since they were listed can still pass the limits.
  enforceLimits(all.map(({ path, bytes }) => ({ path, size: bytes.length })));
  return read;
}

async function fetchContents(
  settings: Settings,
  run: RunContext,
): Promise<Map<string | undefined, Uint8Array | undefined>> {
  const urls = [...new Set(settings.selection.files.flatMap(({ url }) => url ?? []))];
  if (urls.length === 0) return new Map();
  const { fetchFiles } = await import('../sources/http/fetch-files.js');
  const contents = await fetchFiles(urls, sourceContext(settings, run));
  return new Map(urls.map((url, position) => [url, contents[position]]));
}
