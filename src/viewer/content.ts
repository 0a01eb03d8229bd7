import { fileFacts } from '../format/file-facts.js';
import { fileNotices } from '../format/file-notices.js';
import { imageTypeOf } from '../format/image-types.js';
import { shownText } from '../format/shown-text.js';
import type { OpenFile } from '../format/snapshot-reader.js';
import type { App } from './app.js';
import { create } from './browser/create.js';
import { CodePane } from './code/code-pane.js';
import { diffRows, removedRows, sourceRows } from './code/rows.js';
import type { Place } from './place.js';
import { drawImage, drawRichText } from './rich-text.js';
import type { StageFile, StageFiles } from './stage-files.js';

/** Each is also the key of its label. */
export type Mode = 'preview' | 'source' | 'diff' | 'wholeFile';

/** The open file, drawn. */
export interface Content {
  element: HTMLElement;
  /** Equal keys mean equal markup. */
  key?: string;
  stageFile?: StageFile;
  file?: OpenFile;
  code?: CodePane;
  description?: HTMLElement;
  mode?: Mode;
  modes: Mode[];
  facts: string[];
  notices: string[];
}

/** Never rejects: a file that is missing or damaged gives a message in its place. */
export async function loadContent(app: App, files: StageFiles, place: Place): Promise<Content> {
  const stageFile = files.byPath.get(place.file ?? '');
  const failure = (text: string): Content => ({
    element: message(text, 'alert'),
    modes: [],
    facts: [],
    notices: [],
  });
  if (!stageFile)
    return failure(
      place.file === undefined
        ? app.t('fileCount', { count: 0 })
        : app.t('missingFile', { path: place.file }),
    );
  try {
    return await draw(app, files, stageFile, place);
  } catch {
    return failure(app.t('damaged'));
  }
}

async function draw(app: App, files: StageFiles, stageFile: StageFile, place: Place): Promise<Content> {
  const { t, reader, index, content: current } = app;
  const { entry, previous, change, path } = stageFile;
  const file = current?.file?.entry === entry ? current.file : await reader.file(entry);
  const { view } = file;
  const changes = change === 'changed' ? view.changes : undefined;
  const modes = modesOf(file, change === 'removed', Boolean(changes?.hunks.length));
  const usable = place.lines ? modes.filter((mode) => mode !== 'preview') : modes;
  // A preview would hide what the author marked.
  const isMarked = Boolean(view.marks ?? view.notes ?? view.words ?? view.folds);
  const mode =
    usable.find((each) => each === app.modes.get(path)) ??
    usable.find((each) => !isMarked || each !== 'preview');
  const key = JSON.stringify([files.stage, path, mode, place.span, app.choices.showsWhitespace]);
  if (current?.key === key) return current;

  const shown = shownText(file.text, index.caps);
  // A preview has no long lines: they are its images.
  const plain = view.plain?.filter((reason) => mode !== 'preview' || reason !== 'long-lines');
  const notices = fileNotices({ ...file, view: { plain } }, shown, index.caps, t);
  if (change === 'removed') notices.push(t('noticeRemoved'));
  if (change === 'changed' && entry.encoding && !changes?.hunks.length)
    notices.push(t(changes ? 'noticeSameText' : 'noticeNoDiff'));
  const context = { app, files, path };
  const description = view.description && drawRichText(view.description, context);
  const common = { key, stageFile, file, mode, modes, notices, description, facts: fileFacts(file, t) };

  if (imageTypeOf(entry) && (mode === 'preview' || !entry.encoding)) {
    return {
      ...common,
      element: create(
        'div',
        'ec-image',
        {},
        await drawImage(reader, entry, path).catch(unlessDamaged(t('binaryFile'))),
      ),
    };
  }
  if (!entry.encoding) return { ...common, element: message(t('binaryFile')) };
  if (mode === 'preview' && view.preview)
    return { ...common, element: create('div', 'ec-preview', {}, drawRichText(view.preview, context)) };
  if (file.text === '' && mode !== 'diff') return { ...common, element: message(t('emptyFile')) };

  const old = mode === 'diff' && previous ? await reader.file(previous) : undefined;
  const rows =
    old && changes
      ? diffRows(old, file, changes, index.caps)
      : (change === 'removed' ? removedRows : sourceRows)(file, index.caps);
  if (place.span) rows.text.overlay('match', [place.span]);
  const code = new CodePane(rows, file, context);
  return { ...common, element: code.element, code };
}

function modesOf({ entry, view }: OpenFile, isRemoved: boolean, hasDiff: boolean): Mode[] {
  const preview: Mode[] =
    !isRemoved && entry.encoding && (view.preview ?? imageTypeOf(entry)) ? ['preview'] : [];
  return hasDiff ? ['diff', 'wholeFile', ...preview] : [...preview, 'source'];
}

/** A file that the browser cannot decode is just no image; any other failure is damage. */
function unlessDamaged(text: string): (error: Error) => HTMLElement {
  return (error) => {
    if (error.name !== 'EncodingError') throw error;
    return message(text);
  };
}

function message(text: string, role?: string): HTMLElement {
  return create('p', 'ec-message', role ? { role } : {}, text);
}
