import type { LineRange, SourceInfo } from '../../format/snapshot/payload.js';
import { comparePaths } from '../../format/base/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import { LimitTally } from '../base/limits.js';
import type { Plugin } from '../base/plugin.js';
import { isSnapshot } from '../base/recognise-snapshot.js';
import { causeOf } from '../base/system-errors.js';
import type { Settings } from '../config/settings.js';
import type { SelectedStage } from '../sources/select-entries.js';
import type { SourceEntry } from '../sources/source-tree.js';
import { refuseEmptySelection, warnOfCaseClashes } from './check-result.js';
import { compareStages, type ComparedStage, type FileChange } from './compare-stages.js';
import { describeFile, type DescribedFile, type RawFile } from './describe-file.js';
import { explainWithheld } from './explain-withheld.js';
import { followConventions } from './follow-conventions.js';
import { LanguageChooser } from './language-chooser.js';
import { secretGuard, withoutSecret } from './secrets/withhold-secrets.js';
import { transformFile } from './transform-file.js';

/** A stage with its final set of files. */
export interface ReadStage {
  title: string;
  /** Markdown. */
  description?: string;
  info: SourceInfo;
  /** Sorted by path. */
  files: DescribedFile[];
  /** How it differs from the stage before. */
  changes: FileChange[];
  /** The paths that the manifest names, in reading order. */
  manifestPaths: string[];
  single?: { path: string; lines?: LineRange };
}

/** How many files are asked of a source at once: few enough for progress, many enough for one git process. */
const BATCH_FILES = 2_000;

/** A file that went in, as it was read and as it is now. */
interface Admitted {
  /** From its source entry. */
  id?: string;
  raw: RawFile;
  file: DescribedFile;
}

interface Reading {
  plugins: readonly Plugin[];
  languages: LanguageChooser;
  /** The rule that finds a credential in a file, if one does. */
  secretRuleFor(file: DescribedFile): Promise<string | undefined>;
  fetched: Map<string, Uint8Array>;
  /** The files that went into earlier stages, by path. */
  admitted: Map<string, Admitted>;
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
    admitted: new Map(),
    onEntryRead: () => build.progress({ phase: 'read', done: ++done, total }),
    build,
  };
  const read: ReadStage[] = [];
  const tally = new LimitTally();
  let earlier: (ComparedStage & Pick<StageReader, 'withheld'>) | undefined;
  for (const stage of stages) {
    const { title, description, origin, tree, selector } = stage;
    const reader = new StageReader(stage, reading);
    const files = await reader.read();
    // Inline files, plugins and files that grew since they were listed can still exceed the limits.
    tally.addStage(files.map(({ path, bytes, hash }) => ({ path, size: bytes.length, content: hash })));
    const changes = earlier ? await compareStages(earlier, { origin, files }, build.signal) : [];
    if (!earlier || changes.some(({ status }) => status !== 'changed')) warnOfCaseClashes(files, build.warn);
    const words = stage.isFromCommit
      ? await withoutSecret({ title, description }, tree.info, settings.selection.allowSecrets, build)
      : { title, description };
    const { withheld } = reader;
    if (earlier)
      words.description = explainWithheld(words.description, changes, {
        before: earlier.withheld,
        after: withheld,
      });
    const manifestPaths = [...selector.manifestFiles.keys()];
    read.push({ ...words, info: tree.info, single: tree.single, files, changes, manifestPaths });
    earlier = { origin, files, withheld };
  }
  if (read.every(({ files }) => files.length === 0)) refuseEmptySelection(stages, build);
  return read;
}

class StageReader {
  /** The paths of the files that hold a secret. */
  readonly withheld = new Set<string>();
  readonly #files = new Map<string, DescribedFile>();
  /** The files that went in, as they were before any plugin changed them. A link copies its target from here. */
  readonly #originals = new Map<string, RawFile>();

  constructor(
    private readonly stage: SelectedStage,
    private readonly reading: Reading,
  ) {}

  /** Sorted by path. */
  async read(): Promise<DescribedFile[]> {
    await this.#readRegularFiles();
    await this.#addInlineFiles();
    // Links come last, so that one to a withheld file is withheld with it.
    await this.#addLinks();

    return followConventions(this.#files, this.reading.languages).sort((a, b) =>
      comparePaths(a.path, b.path),
    );
  }

  async #readRegularFiles(): Promise<void> {
    const { entries, tree, skip } = this.stage;
    const { build } = this.reading;
    const regular = entries.filter((entry) => !entry.link && !this.#takeOver(entry));
    for (let start = 0; start < regular.length; start += BATCH_FILES) {
      const batch = regular.slice(start, start + BATCH_FILES);
      const contents = await tree.read(batch);
      for (const [position, { path, isExecutable, id }] of batch.entries()) {
        const bytes = contents[position];
        if (!(bytes instanceof Uint8Array)) {
          skip({ path, reason: 'unreadable', rule: causeOf(bytes) });
          build.warn({ code: 'unreadable', path, message: `${path} was left out: ${causeOf(bytes)}.` });
        } else if (isSnapshot(bytes)) skip({ path, reason: 'snapshot', rule: 'made by embedacode' });
        else await this.#admit({ path, bytes, isExecutable }, id);
        this.reading.onEntryRead();
        await build.yieldToEventLoop();
      }
    }
  }

  /** Takes a file from an earlier stage, if its source can tell that it is the same. */
  #takeOver({ path, id, isExecutable }: SourceEntry): boolean {
    const known = this.reading.admitted.get(path);
    if (id === undefined || known?.id !== id || known.raw.isExecutable !== isExecutable) return false;
    this.#files.set(path, known.file);
    this.#originals.set(path, known.raw);
    this.reading.onEntryRead();
    return true;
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
        await this.#admit({ ...target, path, linkTarget: link.target });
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
  async #admit(read: RawFile, id?: string): Promise<void> {
    const { selector, skip } = this.stage;
    const { plugins, languages, secretRuleFor, build } = this.reading;
    const { path } = read;
    // Stages that share a file then share its memory.
    const known = this.reading.admitted.get(path)?.raw.bytes;
    const raw = known && Buffer.compare(known, read.bytes) === 0 ? { ...read, bytes: known } : read;
    const transformed = await transformFile(
      { ...raw, manifestFile: selector.manifestFiles.get(path) },
      plugins,
    );
    if ('droppedBy' in transformed) return skip({ path, reason: 'plugin', rule: transformed.droppedBy.name });
    const file = describeFile(transformed, languages, build);
    const rule = await secretRuleFor(file);
    if (rule) {
      this.withheld.add(path);
      return skip({ path, reason: 'secret', rule });
    }
    this.#files.set(path, file);
    this.#originals.set(path, raw);
    this.reading.admitted.set(path, { id, raw, file });
  }
}
