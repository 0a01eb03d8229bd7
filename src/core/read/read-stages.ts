import type { LineRange, SourceInfo } from '../../format/payload.js';
import { comparePaths } from '../../format/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import { enforceLimits } from '../base/limits.js';
import type { Plugin } from '../base/plugin.js';
import { isSnapshot } from '../base/recognise-snapshot.js';
import { causeOf } from '../base/system-errors.js';
import type { Settings } from '../config/settings.js';
import type { SelectedStage } from '../sources/select-entries.js';
import { refuseEmptySelection, warnOfCaseClashes } from './check-result.js';
import { describeFile, type DescribedFile, type RawFile } from './describe-file.js';
import { followConventions } from './follow-conventions.js';
import { LanguageChooser } from './language-chooser.js';
import { secretGuard } from './secrets/withhold-secrets.js';
import { transformFile } from './transform-file.js';

/** A stage with its final set of files. */
export interface ReadStage {
  title: string;
  info: SourceInfo;
  /** Sorted by path. */
  files: DescribedFile[];
  /** The paths that the manifest names, in reading order. */
  manifestPaths: string[];
  single?: { path: string; lines?: LineRange };
}

/** How many files are asked of a source at once: few enough for progress, many enough for one git process. */
const BATCH_FILES = 2_000;

interface Reading {
  plugins: readonly Plugin[];
  languages: LanguageChooser;
  /** The rule that finds a credential in a file, if one does. */
  secretRuleFor(file: DescribedFile): Promise<string | undefined>;
  fetched: Map<string, Uint8Array>;
  onEntryRead(): void;
  build: BuildContext;
}

/**
 * Reads the chosen entries, and drops those that only their contents rule out.
 *
 * @param fetched The bytes of each `content` of the manifest that is a URL.
 */
export async function readStages(
  stages: SelectedStage[],
  fetched: Map<string, Uint8Array>,
  settings: Pick<Settings, 'selection' | 'plugins' | 'languages'>,
  build: BuildContext,
): Promise<ReadStage[]> {
  const total = stages.reduce((sum, { entries }) => sum + entries.length, 0);
  let done = 0;
  const reading: Reading = {
    plugins: settings.plugins,
    languages: new LanguageChooser(settings, build.warn),
    secretRuleFor: secretGuard(settings.selection.allowSecrets, build),
    fetched,
    onEntryRead: () => build.progress({ phase: 'read', done: ++done, total }),
    build,
  };
  const read: ReadStage[] = [];
  for (const stage of stages) read.push(await new StageReader(stage, reading).read());

  const all = read.flatMap(({ files }) => files);
  if (all.length === 0) refuseEmptySelection(stages, build);
  // Inline files, plugins and files that grew since they were listed can still exceed the limits.
  enforceLimits(all.map(({ path, bytes }) => ({ path, size: bytes.length })));
  return read;
}

class StageReader {
  readonly #files = new Map<string, DescribedFile>();
  /** The files that went in, as they were before any plugin changed them. A link copies its target from here. */
  readonly #originals = new Map<string, RawFile>();

  constructor(
    private readonly stage: SelectedStage,
    private readonly reading: Reading,
  ) {}

  async read(): Promise<ReadStage> {
    await this.#readRegularFiles();
    await this.#addInlineFiles();
    // Links come last, so that one to a withheld file is withheld with it.
    await this.#addLinks();

    const { title, tree, selector } = this.stage;
    const files = followConventions(this.#files, this.reading.languages).sort((a, b) =>
      comparePaths(a.path, b.path),
    );
    warnOfCaseClashes(files, this.reading.build.warn);
    return {
      title,
      info: tree.info,
      single: tree.single,
      files,
      manifestPaths: [...selector.manifestFiles.keys()],
    };
  }

  async #readRegularFiles(): Promise<void> {
    const { entries, tree, skip } = this.stage;
    const { build } = this.reading;
    const regular = entries.filter(({ link }) => !link);
    for (let start = 0; start < regular.length; start += BATCH_FILES) {
      const batch = regular.slice(start, start + BATCH_FILES);
      const contents = await tree.read(batch);
      for (const [position, { path, isExecutable }] of batch.entries()) {
        const bytes = contents[position];
        if (!(bytes instanceof Uint8Array)) {
          skip({ path, reason: 'unreadable', rule: causeOf(bytes) });
          build.warn({ code: 'unreadable', path, message: `${path} was left out: ${causeOf(bytes)}.` });
        } else if (isSnapshot(bytes)) skip({ path, reason: 'snapshot', rule: 'made by embedacode' });
        else await this.#admit({ path, bytes, isExecutable });
        this.reading.onEntryRead();
        await build.yieldToEventLoop();
      }
    }
  }

  async #addInlineFiles(): Promise<void> {
    const { selector, skip } = this.stage;
    for (const [path, { content, url }] of selector.manifestFiles) {
      if (content === undefined) continue;
      const omission = selector.omission(path);
      const fetched = url === undefined ? undefined : this.reading.fetched.get(url);
      const bytes = fetched ?? (typeof content === 'string' ? Buffer.from(content) : content);
      if (omission) skip({ path, ...omission });
      else await this.#admit({ path, bytes, isExecutable: false });
    }
  }

  async #addLinks(): Promise<void> {
    const { entries, selector, skip } = this.stage;
    for (const { path, link } of entries) {
      if (!link) continue;
      const target = link.target === undefined ? undefined : this.#originals.get(link.target);
      if (target) {
        await this.#admit({ ...target, path });
        continue;
      }
      const rule =
        link.target === undefined ? 'it dangles or leaves the source' : 'its target is not a selected file';
      skip({ path, reason: 'link', rule });
      const naming = selector.namedBy(path);
      if (naming) {
        const message = `${naming.rule}: the link ${path} was left out (${rule}).`;
        this.reading.build.warn({ code: 'no-match', path, message });
      }
    }
  }

  /** Adds a file to the stage, unless a plugin drops it or it holds a secret. */
  async #admit(raw: RawFile): Promise<void> {
    const { selector, skip } = this.stage;
    const { plugins, languages, secretRuleFor, build } = this.reading;
    const { path } = raw;
    const transformed = await transformFile(
      { ...raw, manifestFile: selector.manifestFiles.get(path) },
      plugins,
    );
    if ('droppedBy' in transformed) return skip({ path, reason: 'plugin', rule: transformed.droppedBy.name });
    const file = describeFile(transformed, languages, build);
    const rule = await secretRuleFor(file);
    if (rule) return skip({ path, reason: 'secret', rule });
    this.#files.set(path, file);
    this.#originals.set(path, raw);
  }
}
