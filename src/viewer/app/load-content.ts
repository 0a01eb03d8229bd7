import { fileFacts } from '../../format/files/file-facts.js';
import { fileNotices } from '../../format/files/file-notices.js';
import { countLines } from '../../format/text/lines.js';
import type { Caps, FileEntry } from '../../format/snapshot/payload.js';
import { shownText } from '../../format/text/shown-text.js';
import type { OpenFile } from '../../format/snapshot/snapshot-reader.js';
import type { Source } from '../../format/snapshot/source.js';
import { CodePane } from '../code/code-pane.js';
import { sourceRows, type Rows } from '../code/rows.js';
import type { Content, Display, Drawn, Extension, Subject, Viewer, Words } from '../contract.js';
import { drawMessage } from '../draw/message.js';
import type { Bookmark } from '../state/bookmark.js';
import type { Place } from '../state/place.js';
import type { Route } from '../state/route.js';
import type { StageFile } from '../state/stage-files.js';
import type { Mode } from '../state/state.js';

/** Draws the file that a move leads to. It never rejects: a missing or damaged file gives a message instead. */
export async function loadContent(viewer: Viewer, route: Route, bookmark?: Bookmark): Promise<Content> {
  const { t, extensions } = viewer;
  const path = route.place.file;
  if (path === undefined) return failure(t('fileCount', { count: 0 }));
  const stageFile = route.files.byPath.get(path);
  if (!stageFile) return failure(t('missingFile', { path }));
  try {
    return await drawFile(viewer, route, stageFile, bookmark);
  } catch (error) {
    const element = extensions.map((extension) => extension.explain?.(error, route)).find(Boolean);
    return { ...failure(t('damaged')), ...(element && { element }) };
  }
}

/** Stands in for a file that is slow to come. */
export function placeholder({ t }: Words): Content {
  return { element: drawMessage(t('loading'), 'status'), modes: [], facts: [], notices: [] };
}

function failure(text: string): Content {
  return { element: drawMessage(text, 'alert'), modes: [], facts: [], notices: [] };
}

async function drawFile(
  viewer: Viewer,
  { place, files }: Route,
  stageFile: StageFile,
  bookmark?: Bookmark,
): Promise<Content> {
  const { t, source, store, extensions, content: current } = viewer;
  const { caps } = viewer.index;
  const { entry, path } = stageFile;
  const open = current?.subject?.stageFile.entry === entry ? current.subject.file : undefined;
  const file =
    open && !open.isPartial ? open : (startOf(source, entry, place, bookmark) ?? (await source.file(entry)));
  const subject = { file, stageFile };
  const displays = displaysFor(subject, extensions, caps);
  const display = chooseDisplay(displays, subject, bookmark?.mode ?? store.state.modes.get(path), place);
  const { showsWhitespace } = store.state.choices;
  const look = [display.mode, display.variant?.()];
  const key = JSON.stringify([files.stage, path, look, place.span, showsWhitespace, file.isPartial]);
  if (current?.key === key) return current;

  const context = viewer.drawContext(files, path);
  const drawCode = (rows: Rows): Drawn => {
    if (!file.entry.encoding) return { element: drawMessage(t('binaryFile')) };
    if (file.text === '' && rows.rows.length === 0) return { element: drawMessage(t('emptyFile')) };
    if (place.span) rows.text.overlay('match', [place.span]);
    const code = new CodePane(rows, file, {
      ...context,
      showsWhitespace,
      isFirstFile: !current,
      selection: { place: () => store.state.place, select: viewer.selectLines },
      focusCode: viewer.focusCode,
    });
    return { element: code.element, code };
  };
  // The long lines of a document are its images, which its preview shows as images.
  const plain = file.view.plain?.filter((reason) => display.showsLines || reason !== 'long-lines');
  const drawn = await display.draw(subject, { context, drawCode });
  return {
    ...drawn,
    key,
    subject,
    mode: display.mode,
    modes: displays.map(({ mode }) => mode),
    description: file.view.description && context.drawProse(file.view.description),
    facts: file.isPartial
      ? [t('loading')]
      : [
          ...extensions.flatMap((extension) => extension.facts?.(subject) ?? []),
          ...(drawn.facts ?? fileFacts(file, t)),
        ],
    notices: [
      ...(drawn.notices ??
        fileNotices({ ...file, view: { ...file.view, plain } }, shownText(file.text, caps), caps, t)),
      ...extensions.flatMap((extension) => extension.notices?.(subject) ?? []),
    ],
  };
}

/** What has arrived of a file, unless the place may lie beyond that. */
function startOf(
  source: Source,
  entry: FileEntry,
  { lines, anchor }: Place,
  bookmark?: Bookmark,
): OpenFile | undefined {
  const file = source.fileSoFar?.(entry);
  if (!file?.isPartial) return file;
  if (bookmark?.position.row ?? bookmark?.position.block) return undefined;
  return anchor === undefined && (lines?.[1] ?? 0) <= countLines(file.text) ? file : undefined;
}

/** The features' displays that fit, then the source, unless one of them shows the lines or there are none to show. */
function displaysFor(subject: Subject, extensions: readonly Extension[], caps: Partial<Caps>): Display[] {
  const all = extensions.flatMap(({ displays = [] }) => displays).filter((display) => display.fits(subject));
  const fitting = all.filter((display) => display === all.find(({ mode }) => mode === display.mode));
  const isBinary = !subject.file.entry.encoding;
  if (fitting.some(({ showsLines }) => showsLines || isBinary)) return fitting;
  const source: Display = {
    mode: 'source',
    showsLines: true,
    fits: () => true,
    draw: ({ file }, { drawCode }) => drawCode(sourceRows(file, caps)),
  };
  return [...fitting, source];
}

/** The reader's choice if it can show the place, else the first that hides nothing which the author marked. */
function chooseDisplay(
  displays: Display[],
  { file }: Subject,
  chosen: Mode | undefined,
  { lines, anchor }: Place,
): Display {
  const { marks, notes, words, folds } = file.view;
  const isMarked = Boolean(marks ?? notes ?? words ?? folds);
  // Only a preview has anchors.
  const usable = displays.filter(({ showsLines }) => (showsLines ? lines || !anchor : !lines));
  return (
    usable.find(({ mode }) => mode === chosen) ??
    usable.find(({ showsLines }) => showsLines || !isMarked) ??
    usable[0] ??
    (displays[0] as Display)
  );
}
