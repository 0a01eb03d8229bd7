import { fileFacts } from '../../../format/files/file-facts.js';
import { fileNotices } from '../../../format/files/file-notices.js';
import { buildTree, inTreeOrder, type TreeNode } from '../../../format/files/file-tree.js';
import { leftOutNotice } from '../../../format/files/left-out.js';
import { countLines, formatLineRange } from '../../../format/text/lines.js';
import { foldersAbove } from '../../../format/base/tree-path.js';
import { mediaTypeOf } from '../../../format/files/media-types.js';
import type { Translate } from '../../../format/base/messages.js';
import type { FileEntry, SnapshotIndex, Tour } from '../../../format/snapshot/payload.js';
import {
  elementsOf,
  findAnchor,
  type RichElement,
  type RichLink,
  type RichText,
} from '../../../format/documents/rich-text.js';
import { shownText } from '../../../format/text/shown-text.js';
import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import { readAsset } from '../../base/assets.js';
import { htmlDocument } from '../document.js';
import { visibleHtml } from '../escape-html.js';
import { viewDataElement, zipLink, type HtmlChunks, type RenderInput } from '../payload-html.js';
import { CodeWriter } from './code-writer.js';
import { EmbeddedFiles } from './embedded-files.js';
import { renderedFile } from './rendered-file.js';
import { RichTextWriter } from './rich-text-writer.js';
import { StaticDiff, type ShownChange } from './static-diff.js';
import { guideHtml } from './static-guide.js';

const MOST_FILES_FIRST = 25;

/** The last stage, or with `--diff` its changes, as one page with no script, which still reads well when its styles are blocked. */
export async function renderStatic(input: RenderInput): Promise<HtmlChunks> {
  const { reader, t } = input;
  const { index } = reader;
  const diff = index.start.changesOnly ? new StaticDiff(reader, t) : undefined;
  const all = diff?.entries ?? reader.filesOf(index.stages.length - 1);
  const entries = inTreeOrder(all.filter(({ unlisted }) => !unlisted));
  // A long list of files would be all that the first screen shows.
  const opening =
    entries.length > MOST_FILES_FIRST && !index.chapters
      ? entries.filter(({ path }) => path === index.start.file)
      : [];
  const inReadingOrder = new Set([
    ...opening,
    ...index.tabs.flatMap((tab) => entries.filter(({ path }) => path === tab)),
    ...entries,
  ]);
  const anchors = new Map<string, FileAnchor>();
  for (const entry of entries) {
    const { text, view } = await reader.file(entry);
    const lineCount = countLines(shownText(text, index.caps).text);
    // A diff shows no headings.
    const names = diff ? [] : elementsOf<RichElement>(view.preview).flatMap(({ anchor }) => anchor ?? []);
    anchors.set(entry.path, { id: `f${anchors.size + 1}`, lineCount, names });
  }
  const embedded = new EmbeddedFiles(reader);
  const page = new StaticPage(index, anchors, embedded, t);
  const last = index.stages.at(-1);
  const tourTexts = index.tours.flatMap(({ description, steps }) => [
    description,
    ...steps.map(({ text }) => text),
  ]);
  await embedded.loadFor([index.description, last?.description, ...tourTexts]);

  const { code, richText } = page;
  const guide = await guideHtml(reader, { t, code, richText, embedded, hrefOf: (link) => page.hrefOf(link) });
  const sections: Buffer[] = [];
  for (const entry of inReadingOrder) {
    const file = await reader.file(entry);
    const { preview, description, notes = [] } = file.view;
    await embedded.loadFor([preview, description, ...notes.map(({ text }) => text)]);
    if (mediaTypeOf(entry)) await embedded.load(entry.path);
    sections.push(Buffer.from(page.section(file, await diff?.changeOf(file))));
  }
  const stageNotice =
    diff?.notice ?? (index.stages.length > 1 && t('lastStageOnly', { title: last?.title ?? '' }));
  // A guide's listings are of their own stages, so the notice stands with the files.
  const ofLastStage = index.chapters && stageNotice ? noticesHtml([stageNotice]) : '';
  const notices = [
    !index.chapters && stageNotice,
    last && leftOutNotice(last, t),
    all.length > entries.length && t('noticeMaxFiles', { count: entries.length, total: all.length }),
  ];
  const lead = [...guide.chapters, ...sections.splice(0, opening.length)];
  const files = diff?.overview(entries, (path) => page.href(path)) ?? page.tree(buildTree(entries));
  const fileList = `<nav id="files"><h2>${visibleHtml(t('files'))}</h2>${ofLastStage}${files}</nav>\n`;
  const body: HtmlChunks = [
    `<header><h1>${visibleHtml(index.title)}</h1>`,
    last?.source.commit
      ? `<p><small>${visibleHtml([last.source.name, last.source.ref].join(' ').trim())} @ ${last.source.commit}</small></p>`
      : '',
    page.prose(index.description) +
      page.prose(last?.description) +
      noticesHtml(notices.filter((notice) => typeof notice === 'string')),
    ...zipLink(input),
    '</header>\n',
    ...(lead.length > 0 ? ['<main>', guide.contents, ...lead, fileList] : [fileList, '<main>']),
    ...index.tours.map((tour, position) => page.tour(tour, position)),
    ...sections,
    '</main>\n',
    ...viewDataElement(input),
  ];
  // `</style>` would end the element. Other uses of `<` must stay, for media queries.
  const css =
    readAsset('dist/page/static.css').trim() +
    page.code.css() +
    page.richText.css() +
    (diff ? readAsset('dist/page/static-diff.css').trim() : '') +
    (index.chapters ? readAsset('dist/page/static-guide.css').trim() : '') +
    tabWidthCss(entries) +
    (index.css ?? '').replaceAll('</', '<\\/');
  return htmlDocument(index, { head: '', css, body });
}

interface FileAnchor {
  id: string;
  /** The lines that the caps let onto the page. */
  lineCount: number;
  /** The anchors of a document, such as its headings. */
  names: string[];
}

class StaticPage {
  readonly code: CodeWriter;
  readonly richText: RichTextWriter;
  /** A link to a folder leads to its place in the list of files. */
  readonly #folderIds = new Map([['', 'files']]);

  constructor(
    private readonly index: SnapshotIndex,
    private readonly anchors: Map<string, FileAnchor>,
    embedded: EmbeddedFiles,
    private readonly t: Translate,
  ) {
    this.code = new CodeWriter(index.palette);
    this.richText = new RichTextWriter(index, this.code, embedded, t);
    // A diff lists its files with no folders.
    for (const folder of new Set([...anchors.keys()].flatMap(foldersAbove)))
      this.#folderIds.set(folder, index.start.changesOnly ? 'files' : `d${this.#folderIds.size}`);
  }

  tree(nodes: TreeNode<FileEntry>[]): string {
    const item = ({ name, path, children }: TreeNode<FileEntry>): string =>
      children
        ? `<li id="${this.#folderIds.get(path)}">${visibleHtml(name)}/${this.tree(children)}</li>`
        : `<li><a href="${this.href(path)}">${visibleHtml(name)}</a></li>`;
    return `<ul>${nodes.map(item).join('')}</ul>`;
  }

  tour({ title, description, steps }: Tour, tourIndex: number): string {
    const items = steps.map((step, stepIndex) => {
      const stage = step.stage === undefined ? undefined : this.index.stages[step.stage];
      // The lines of an earlier stage are not on this page.
      const lines = !stage || stage === this.index.stages.at(-1) ? step.lines : undefined;
      const path = step.file ?? step.folder;
      const href = path && this.href(path, lines?.[0]);
      const label = visibleHtml((path ?? '') + (lines ? `:${formatLineRange(lines)}` : ''));
      const heading = `<b>${visibleHtml(step.title ?? this.t('step', { step: stepIndex + 1 }))}</b>`;
      const where =
        (href ? `<a href="${href}">${label}</a>` : label) +
        (stage ? ` <small>${visibleHtml(stage.title)}</small>` : '');
      return `<li id="t${tourIndex + 1}-${stepIndex + 1}">${heading} ${where}${this.prose(step.text)}</li>`;
    });
    return `<h2>${visibleHtml(`${this.t('tour')}: ${title}`)}</h2>${this.prose(description)}<ol>${items.join('')}</ol>\n`;
  }

  section(file: OpenFile, change?: ShownChange): string {
    const { entry, view } = file;
    const { t, index } = this;
    const id = this.anchors.get(entry.path)?.id ?? '';
    const shown = shownText(file.text, index.caps);
    const rendered = renderedFile(file, index.caps, t);
    // The cells of a notebook's diff are rendered too, but the lines of a table's are not.
    const own = !change?.write || view.cellChanges ? rendered : undefined;
    const mediaType = change ? undefined : mediaTypeOf(entry);
    const notices = [
      ...(own?.notices ?? fileNotices(file, shown, index.caps, t)),
      ...(change?.notices ?? []),
      ...(entry.encoding || change?.write || mediaType ? [] : [t('binaryFile')]),
    ];
    const facts = visibleHtml([...(change?.facts ?? []), ...(own?.facts ?? fileFacts(file, t))].join(' · '));
    const prose = (note: RichText): string => this.prose(note);
    const content = (): string => {
      if (change?.write) return change.write({ code: this.code, id, prose });
      if (mediaType)
        return `<p>${this.richText.player(mediaType.startsWith('audio') ? 'audio' : 'video', entry.path)}</p>`;
      const source = this.code.file(file, shown.text, id, prose);
      return rendered ? this.#document(file, rendered.nodes, source) : source;
    };
    return [
      `<section id="${id}"${entry.tabWidth ? ` class="tab${entry.tabWidth}"` : ''}><h2>${visibleHtml(entry.path)}</h2><p><small>${facts}<span class="up"> · <a href="#files">${visibleHtml(t('files'))}</a></span></small></p>`,
      view.description ? `<div>${this.prose(view.description)}</div>` : '',
      noticesHtml(notices),
      content(),
      '</section>\n',
    ].join('');
  }

  /** @param path The document that the text is, if it is one. */
  prose(nodes: RichText | undefined, path?: string): string {
    const id = path && this.anchors.get(path)?.id;
    return this.richText.write(nodes, {
      idOf: id ? (anchor) => `${id}_${anchor}` : undefined,
      hrefOf: (link) => this.hrefOf(link, path),
    });
  }

  /** @param path The document that the link is in, if it is in one. */
  hrefOf(link: RichLink, path?: string): string | undefined {
    if ('url' in link) return link.url;
    if ('step' in link) return `#t${link.tour + 1}-${link.step + 1}`;
    if ('chapter' in link) return `#c${link.chapter + 1}`;
    const file = link.file ?? path;
    if (file === undefined) return undefined;
    const { id, names = [] } = this.anchors.get(file) ?? {};
    const name = names[findAnchor(names, link.anchor ?? '')];
    return name ? `#${id}_${name.replaceAll('%', '%25')}` : this.href(file, link.lines?.[0]);
  }

  /** A rendered file. Its source follows, and shows when a link leads there, or if the author points at its lines. */
  #document({ entry: { path }, view }: OpenFile, nodes: RichText, sourceHtml: string): string {
    const rendered = `<div class="document">${this.prose(nodes, path)}</div>`;
    const isToured = this.index.tours.some(({ steps }) =>
      steps.some(({ file, lines }) => file === path && lines),
    );
    if (isToured || view.marks || view.notes || view.words) return rendered + sourceHtml;
    const id = `${this.anchors.get(path)?.id}-source`;
    const link = `<p class="up"><small><a href="#${id}">${visibleHtml(this.t('source'))}</a></small></p>`;
    return `${rendered}${link}<div class="source" id="${id}">${sourceHtml}</div>`;
  }

  href(path: string, lineNumber?: number): string | undefined {
    const { id = this.#folderIds.get(path), lineCount = 0 } = this.anchors.get(path) ?? {};
    return id && (lineNumber && lineNumber <= lineCount ? `#${id}-${lineNumber}` : `#${id}`);
  }
}

function tabWidthCss(entries: FileEntry[]): string {
  const widths = new Set(entries.flatMap(({ tabWidth }) => tabWidth ?? []));
  return [...widths].map((width) => `.tab${width} pre{tab-size:${width}}`).join('');
}

function noticesHtml(notices: string[]): string {
  return notices.map((notice) => `<p class="notice">${visibleHtml(notice)}</p>`).join('');
}
