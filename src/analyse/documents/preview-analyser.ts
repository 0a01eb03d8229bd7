import { isNotebook } from '../../format/documents/notebook.js';
import { readNotebook } from '../../format/documents/read-notebook.js';
import type { RichText } from '../../format/documents/rich-text.js';
import { shareText } from '../../format/snapshot/share-text.js';
import { folderOf } from '../../format/base/tree-path.js';
import type { BudgetedWork, ContentAnalyser, ContentFile, NamedFile } from '../analyser.js';
import type { AnalysisHost } from '../base/host.js';
import type { PreviewContext } from './preview-context.js';

type PreviewKind = 'markdown' | 'notebook';
type PreparePreview = (
  file: ContentFile,
  context: Omit<PreviewContext, 'libraries'>,
  host: AnalysisHost,
) => Promise<BudgetedWork<RichText>>;

/** Each kind loads its code when the first file of that kind is met. */
const RENDERERS: Record<PreviewKind, PreparePreview> = {
  async markdown({ shownText }, context, host) {
    const { renderMarkdown } = await import('./render-markdown.js');
    const { loadLibraries } = await import('./load-libraries.js');
    const libraries = await loadLibraries([shownText], host);
    return { characters: shownText.length, run: () => renderMarkdown(shownText, { ...context, libraries }) };
  },
  async notebook({ text, caps }, context, host) {
    const { loadNotebookLibraries, renderNotebook } = await import('./render-notebook.js');
    const { capNotebook } = await import('./cap-notebook.js');
    const notebook = readNotebook(text);
    if (!notebook) throw new Error('it is not a valid notebook');
    const libraries = await loadNotebookLibraries(notebook, host);
    return {
      characters: Math.min(text.length, MAX_BUDGETED_CHARACTERS),
      run: () => capNotebook(renderNotebook(notebook, { ...context, libraries }), caps),
    };
  },
};

/** A larger notebook is mostly images, which take next to no time. */
const MAX_BUDGETED_CHARACTERS = 2_000_000;

export const previewAnalyser: ContentAnalyser<'preview'> = {
  scope: 'content',
  field: 'preview',
  appliesTo: (file) => previewKindOf(file) !== undefined,
  pathKey: baseFolderOf,
  failure: { code: 'preview-failed', loss: 'a preview' },
  async prepare(file, { highlighter, host }) {
    const kind = previewKindOf(file);
    if (!kind) throw new Error('it is no document');
    const highlight = highlighter.snippets(file.caps.maxHighlightChars ?? Infinity);
    const { characters, run } = await RENDERERS[kind](file, { folder: baseFolderOf(file), highlight }, host);
    return {
      characters,
      run: (earlier) => shareText(run(earlier), file.text),
    };
  },
};

/** Where relative links and images start. A symbolic link's text was written for its target's folder. */
function baseFolderOf({ path, linkTarget }: NamedFile): string {
  return folderOf(linkTarget ?? path);
}

export function previewKindOf(file: NamedFile): PreviewKind | undefined {
  if (file.language === 'markdown') return 'markdown';
  return isNotebook(file) ? 'notebook' : undefined;
}
