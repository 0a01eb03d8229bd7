import { imageTypeOf } from '../../../format/files/image-types.js';
import { countLines, formatLineRange } from '../../../format/text/lines.js';
import type { Translate } from '../../../format/base/messages.js';
import { isNotebook } from '../../../format/documents/notebook.js';
import type { Changes, FileEntry, StageChange, TourStep } from '../../../format/snapshot/payload.js';
import type { OpenFile, SnapshotReader } from '../../../format/snapshot/snapshot-reader.js';
import { absenceOf, changeFacts, changeNotices, totalLines } from '../../../format/diff/stage-changes.js';
import { asBuffer } from '../../base/as-buffer.js';
import { visibleHtml } from '../escape-html.js';
import { cellDiffHtml } from './cell-diff-html.js';
import { diffHtml, type DiffTools } from './diff-html.js';

/** What a file's section shows of its change. */
export interface ShownChange {
  facts: string[];
  notices: string[];
  /** Writes what takes the place of the file's code. Absent when there is no diff to show. */
  write?(tools: DiffTools): string;
}

/** The changes of the last stage, for a static page. */
export class StaticDiff {
  /** The changed files, and the files that a tour explains. A removed file is there as it last was. */
  readonly entries: FileEntry[];
  readonly notice: string;
  readonly #changes: Map<string, StageChange>;
  readonly #before: Map<string, FileEntry>;
  readonly #steps: TourStep[];

  constructor(
    private readonly reader: SnapshotReader,
    private readonly t: Translate,
  ) {
    const { stages, tours } = reader.index;
    const last = stages.length - 1;
    this.#changes = new Map(stages[last]?.changes?.map((change) => [change.path, change]));
    this.#before = new Map(reader.filesOf(last - 1).map((entry) => [entry.path, entry]));
    this.#steps = tours.flatMap(({ steps }) => steps).filter(({ stage }) => stage === last);
    const explained = new Set(this.#steps.map(({ file }) => file));
    this.entries = [
      ...reader.filesOf(last).filter(({ path }) => this.#changes.has(path) || explained.has(path)),
      ...reader.filesOf(last - 1).filter(({ path }) => this.#changes.get(path)?.status === 'removed'),
    ];
    this.notice = t('changesSince', {
      before: stages[last - 1]?.title ?? '',
      after: stages[last]?.title ?? '',
    });
  }

  /** A table of the changed files with their counts of lines. */
  overview(entries: FileEntry[], hrefOf: (path: string) => string | undefined): string {
    const withheld = [...this.#changes.values()].filter((change) => absenceOf(change, this.t));
    const changes = [...entries.flatMap(({ path }) => this.#changes.get(path) ?? []), ...withheld];
    if (changes.length === 0) return `<p>${visibleHtml(this.t('noChanges'))}</p>`;
    const row = (...cells: string[]): string =>
      `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`;
    const rows = changes.map((change) =>
      row(
        absenceOf(change, this.t)
          ? visibleHtml(change.path)
          : `<a href="${hrefOf(change.path)}">${visibleHtml(change.path)}</a>`,
        visibleHtml(this.#statusOf(change)),
        this.#counts(change.lines),
      ),
    );
    const { added, removed } = totalLines(changes);
    const total = row(
      visibleHtml(this.t('fileCount', { count: changes.length })),
      '',
      this.#counts([added, removed]),
    );
    return `<table><tbody>${rows.join('')}</tbody><tbody>${total}</tbody></table>`;
  }

  async changeOf(file: OpenFile): Promise<ShownChange | undefined> {
    const change = this.#changes.get(file.entry.path);
    if (!change) return undefined;
    return {
      facts: [this.#statusOf(change), this.#counts(change.lines)].filter(Boolean),
      notices: [
        ...(change.status === 'removed' ? [] : changeNotices(change, file, this.t)),
        ...this.#movesOf(change.path),
      ],
      write: file.entry.encoding
        ? await this.#textWriter(file, change)
        : await this.#imageWriter(file.entry, change),
    };
  }

  async #textWriter(file: OpenFile, change: StageChange): Promise<ShownChange['write']> {
    const previous = this.#previousOf(change);
    if (previous && file.view.cellChanges) {
      const old = await this.reader.file(previous);
      return (tools) => cellDiffHtml(old, file, this.t, tools);
    }
    // A notebook that comes or goes is shown rendered.
    if (!previous && file.view.preview && isNotebook(file.entry)) return undefined;
    const changes = previous ? file.view.changes : wholeFile(file, change);
    if (!changes) return undefined;
    const old = previous ? await this.reader.file(previous) : file;
    const wanted = this.#steps.flatMap((step) =>
      step.file === change.path && step.lines ? [step.lines] : [],
    );
    const { caps } = this.reader.index;
    const diff = { old, file: change.status === 'removed' ? { ...file, text: '', view: {} } : file, changes };
    return (tools) => diffHtml({ ...diff, wanted, caps, t: this.t }, tools);
  }

  async #imageWriter(entry: FileEntry, change: StageChange): Promise<ShownChange['write']> {
    const isRemoved = change.status === 'removed';
    const previous = this.#previousOf(change);
    if (previous?.content === entry.content) return undefined;
    const versions = [
      ['imageBefore', isRemoved ? entry : previous],
      ['imageAfter', isRemoved ? undefined : entry],
    ] as const;
    let html = '';
    for (const [key, version] of versions) {
      const type = version && imageTypeOf(version);
      if (!type) continue;
      const label = visibleHtml(this.t(key));
      const data = asBuffer(await this.reader.bytes(version)).toString('base64');
      html += `<figure><figcaption>${label}</figcaption><img alt="${label}" src="data:${type};base64,${data}"></figure>`;
    }
    return html ? () => `<div class="images">${html}</div>` : undefined;
  }

  /** A sentence for each end of a moved block that lies in a file. */
  #movesOf(path: string): string[] {
    const sentence = (key: 'movedFrom' | 'movedTo', first: number, count: number, place: string): string =>
      `${this.t('selection', { lines: formatLineRange([first, first + count - 1]), count })}: ${this.t(key, { place })}`;
    return [...this.#changes.values()].flatMap(({ path: to, moves = [] }) =>
      moves.flatMap(({ from = to, oldLine, line, count }) => [
        ...(to === path ? [sentence('movedFrom', line, count, `${from}:${oldLine}`)] : []),
        ...(from === path ? [sentence('movedTo', oldLine, count, `${to}:${line}`)] : []),
      ]),
    );
  }

  #previousOf({ status, path, from = path }: StageChange): FileEntry | undefined {
    return status === 'removed' ? undefined : this.#before.get(from);
  }

  #statusOf(change: StageChange): string {
    const absence = absenceOf(change, this.t);
    const facts = absence ? [absence] : changeFacts(change.status, this.#previousOf(change), this.t);
    return [this.t(change.status), ...facts].join(', ');
  }

  #counts(lines: StageChange['lines']): string {
    return lines ? `+${this.t.number(lines[0])} −${this.t.number(lines[1])}` : '';
  }
}

/** An added or a removed file is one hunk. */
function wholeFile({ text }: OpenFile, { status }: StageChange): Changes {
  const count = countLines(text);
  return { hunks: [status === 'removed' ? [0, count, 0, 0] : [0, 0, 0, count]], oldWords: [], newWords: [] };
}
