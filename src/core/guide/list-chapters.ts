import { within } from '../../analyse/guides/locate.js';
import { readSummary } from '../../analyse/guides/read-summary.js';
import { EmbedacodeError } from '../../format/base/errors.js';
import { formatBytes } from '../../format/base/format-bytes.js';
import { formatCount } from '../../format/base/format-count.js';
import { baseName, folderOf, resolvePath } from '../../format/base/tree-path.js';
import { inTreeOrder } from '../../format/files/file-tree.js';
import type { Warn } from '../base/report.js';
import type { GuidePattern } from '../config/resolve-guide.js';
import { decodeText } from '../text/decode-text.js';
import { detectEncoding } from '../text/detect-encoding.js';
import type { Shelf } from './shelf.js';

/** The Rust book has about 110 chapters, in 1.2 MB. */
export const GUIDE_LIMITS = {
  chapters: 2_000,
  chapterBytes: 2_000_000,
  bytes: 20_000_000,
  imageBytes: 100_000_000,
};

export interface ListedChapter {
  path: string;
  shelf: Shelf;
  pattern: GuidePattern;
  /** Its images may lie here or below. */
  folder: string;
  /** The author gave this very file, and not a folder or a glob that has it. */
  isNamed?: boolean;
  /** The SUMMARY.md that lists it, and what that says of it. */
  summary?: string;
  title?: string;
  depth?: number;
}

/** The chapters that some patterns name, in order and each once. The first shelf that has any of a pattern's wins. */
export async function listChapters(
  patterns: readonly GuidePattern[],
  shelves: readonly Shelf[],
  warn: Warn,
): Promise<ListedChapter[]> {
  const byPath = new Map<string, ListedChapter>();
  for (const pattern of patterns)
    for (const chapter of await listPattern(pattern, shelves, warn))
      if (!byPath.has(chapter.path)) byPath.set(chapter.path, chapter);
  const chapters = [...byPath.values()];
  if (chapters.length > GUIDE_LIMITS.chapters)
    throw tooMuch(
      `${formatCount(chapters.length, 'chapter')} are past the limit of ${GUIDE_LIMITS.chapters}`,
    );
  const bytes = chapters.reduce((sum, { path, shelf }) => sum + (shelf.sizeOf(path) ?? 0), 0);
  if (bytes > GUIDE_LIMITS.bytes)
    throw tooMuch(`${formatBytes(bytes)} is past the limit of ${formatBytes(GUIDE_LIMITS.bytes)}`);
  return chapters;
}

/** A Markdown file's text, whatever its encoding and its line ends. */
export function readText(path: string, shelf: Shelf, warn: Warn): string {
  const name = shelf.nameOf(path);
  if ((shelf.sizeOf(path) ?? 0) > GUIDE_LIMITS.chapterBytes)
    throw tooMuch(`${name} is past the limit of ${formatBytes(GUIDE_LIMITS.chapterBytes)} for a chapter`);
  const bytes = shelf.read(path);
  const { encoding, isUncertain } = detectEncoding(bytes, baseName(path)) ?? {};
  if (!encoding)
    throw new EmbedacodeError('bad-option', `The chapter ${name} is not text.`, {
      remedy: 'Give Markdown files.',
    });
  if (isUncertain)
    warn({
      code: 'uncertain-encoding',
      message: `${name} is read as ${encoding}, which is a guess. If it looks wrong, save it as UTF-8.`,
    });
  return decodeText(bytes, encoding);
}

export function tooMuch(excess: string): EmbedacodeError {
  return new EmbedacodeError('limit-exceeded', `Too much for one guide: ${excess}.`, {
    remedy: 'Name only the chapters with --guide, or split the guide.',
  });
}

async function listPattern(
  pattern: GuidePattern,
  shelves: readonly Shelf[],
  warn: Warn,
): Promise<ListedChapter[]> {
  for (const shelf of shelves) {
    for (const from of pattern.folders) {
      const { paths, folder } = await shelf.list(pattern.text, from);
      if (paths.length === 0) continue;
      // An mdBook's own folder has its chapters in `src`.
      const summaries =
        folder === undefined ? paths.slice(0, 1) : [`${folder}/SUMMARY.md`, `${folder}/src/SUMMARY.md`];
      const summary = summaries.find((path) => paths.includes(path) && baseName(path) === 'SUMMARY.md');
      if (summary && (folder !== undefined || paths.length === 1))
        return listSummary(summary, { shelf, pattern }, warn);
      return inReadingOrder(paths.filter((path) => baseName(path) !== 'SUMMARY.md')).map((path) => ({
        path,
        shelf,
        pattern,
        folder: folder ?? folderOf(path),
        isNamed: folder === undefined && pattern.text.endsWith(baseName(path)) && paths.length === 1,
      }));
    }
  }
  throw new EmbedacodeError('path-not-found', `${pattern.place}: no Markdown file is at "${pattern.text}".`, {
    remedy: 'Give a Markdown file, a folder that holds some, or a glob such as "lessons/*.md".',
  });
}

function listSummary(
  summary: string,
  from: Pick<ListedChapter, 'shelf' | 'pattern'>,
  warn: Warn,
): ListedChapter[] {
  const { shelf } = from;
  const folder = folderOf(summary);
  return readSummary(readText(summary, shelf, warn)).flatMap(({ path: written, title, depth, line }) => {
    const path = resolvePath(folder, `./${written}`) ?? '';
    const isInside = within(folder, path) !== undefined;
    if (isInside && shelf.sizeOf(path) !== undefined) return { ...from, path, folder, summary, title, depth };
    const problem = isInside ? 'does not exist' : 'lies outside the summary’s folder';
    warn({
      code: 'bad-place',
      message: `${shelf.nameOf(summary)}:${line}: the chapter ${written} ${problem}. Correct the link.`,
    });
    return [];
  });
}

/** Natural order, with files and folders mixed, and a folder's README or index first. */
function inReadingOrder(paths: string[]): string[] {
  const keyed = paths.map((file) => ({
    file,
    path: file
      .replace(/\/(?:readme|index)\.\w+$/i, '/')
      .replace(/\.\w+$/, '')
      .replaceAll('/', ' '),
  }));
  return inTreeOrder(keyed).map(({ file }) => file);
}
