import type { Token } from 'markdown-it';
import { EmbedacodeError } from '../../format/base/errors.js';
import { baseName } from '../../format/base/tree-path.js';
import { plainText, type RichText } from '../../format/documents/rich-text.js';
import { countLines } from '../../format/text/lines.js';
import type { AnalysisTools } from '../analyser.js';
import { startDocument } from '../documents/document.js';
import { splitFrontMatter } from '../documents/front-matter.js';
import { loadLibraries } from '../documents/load-libraries.js';
import { notice } from '../documents/notice.js';
import type { PreviewContext } from '../documents/preview-context.js';
import { renderTokens } from '../documents/render-markdown.js';
import type { ChapterDraft, ChapterFile, GuideStage } from './guide-draft.js';
import { ownStageOf } from './locate.js';
import { parseChapter } from './parse-chapter.js';
import { StageMarkers } from './stage-markers.js';

export interface DraftTools extends AnalysisTools {
  stages: readonly GuideStage[];
  /** The stage of the first chapter, unless that names one. */
  firstStage: number;
  /** Told of a stage that cannot be set, with the file and the line. */
  onSlip(message: string): void;
}

interface TokenRun {
  stage: number;
  firstLine: number;
  tokens: Token[];
}

/** Renders each chapter, and splits it where its stage changes. A stage holds until the next is set. */
export async function draftChapters(
  files: readonly ChapterFile[],
  tools: DraftTools,
): Promise<ChapterDraft[]> {
  const { host, highlighter, stages } = tools;
  const libraries = await loadLibraries(
    files.map(({ text }) => text),
    host,
  );
  const context = { folder: '', libraries, keepsAddresses: true, highlight: highlighter.snippets(Infinity) };
  const chapters: ChapterDraft[] = [];
  for (const file of files) {
    await host.yieldToEventLoop?.();
    const stage =
      ownStageOf(file.path, stages) ?? chapters.at(-1)?.passages.at(-1)?.stage ?? tools.firstStage;
    const drafted = host.withinBudget(file.text.length, () => {
      const slips: string[] = [];
      const markers = new StageMarkers(stages, (line, problem) =>
        slips.push(`${file.name}:${line}: ${problem}`),
      );
      return { chapter: draftChapter(file, stage, markers, context), slips };
    });
    if (!drafted) {
      throw new EmbedacodeError('limit-exceeded', `The Markdown of ${file.name} took too long to render.`, {
        remedy: 'Split the chapter, or simplify what is deeply nested in it.',
      });
    }
    drafted.value.slips.forEach(tools.onSlip);
    chapters.push(drafted.value.chapter);
  }
  return chapters;
}

function draftChapter(
  file: ChapterFile,
  inherited: number,
  markers: StageMarkers,
  context: PreviewContext,
): ChapterDraft {
  const { matter = '', body } = splitFrontMatter(file.text);
  const keys = new Map<string, string>();
  let stage = inherited;
  // Read by lines, since `stage: Solution: 2` is no YAML, and YAML would make a number of the ref `1.10`.
  for (const [position, line] of matter.split('\n').entries()) {
    const [, key = '', written = ''] = /^["']?(\w+)["']?\s*[:=](.*)/.exec(line) ?? [];
    const value = /^\s*(["'])(.*)\1/.exec(written)?.[2] ?? written.replace(/\s#.*/, '').trim();
    stage = markers.read(key, value, position + 2) ?? stage;
    if (!/^[>|]/.test(value)) keys.set(key, value);
  }
  // Empty lines stand in for the front matter, so that tokens have the lines of the file.
  const markdown = file.text.slice(0, file.text.length - body.length).replace(/[^\n]/g, '') + body;
  const { tokens, includes } = parseChapter(markdown);
  const runs = splitAtStages(tokens, stage, markers);
  const document = startDocument(context);
  const passages = runs.map((run, position): ChapterDraft['passages'][number] => ({
    stage: run.stage,
    lines: [run.firstLine, (runs[position + 1]?.firstLine ?? countLines(markdown) + 1) - 1],
    text: file.isWithheld
      ? [{ tag: 'p', children: [notice('withheld')] }]
      : renderTokens(run.tokens, markdown, document),
  }));
  document.anchors.mendLinks();
  const ownTitle = file.isWithheld
    ? undefined
    : keys.get('title') || file.title || headingOf(passages[0]?.text);
  const title = ownTitle || baseName(file.path).replace(/\.\w+$/, '');
  return { ...file, title, ref: keys.get('ref') || undefined, passages, includes };
}

function splitAtStages(tokens: Token[], stage: number, markers: StageMarkers): TokenRun[] {
  const footnotesAt = tokens.findIndex(({ type }) => type === 'footnote_block_open');
  const footnotes = footnotesAt < 0 ? [] : tokens.slice(footnotesAt);
  let run: TokenRun = { stage, firstLine: 1, tokens: [] };
  const runs = [run];
  for (const token of tokens.slice(0, tokens.length - footnotes.length)) {
    const next = markers.readBlock(token);
    if (next === undefined) run.tokens.push(token);
    else if (run.tokens.length === 0) run.stage = next;
    else if (next !== run.stage)
      runs.push((run = { stage: next, firstLine: (token.map?.[0] ?? 0) + 1, tokens: [] }));
  }
  for (const token of footnotes) markers.readBlock(token);
  return runs.map((each) => ({ ...each, tokens: [...each.tokens, ...footnotesOf(each.tokens, footnotes)] }));
}

/** The footnotes that some tokens mention, as a list of their own: they are locked or open together. */
function footnotesOf(tokens: Token[], all: Token[]): Token[] {
  const idOf = ({ meta }: Token): number => (meta as { id: number }).id;
  const mentionsIn = (list: Token[]): number[] =>
    list
      .flatMap(({ children }) => children ?? [])
      .filter(({ type }) => type === 'footnote_ref')
      .map(idOf);
  const wanted = new Set(mentionsIn(tokens));
  const kept: Token[] = [];
  let current: number | undefined;
  for (const token of all.slice(1, -1)) {
    if (token.type === 'footnote_open') current = idOf(token);
    if (current === undefined || !wanted.has(current)) continue;
    kept.push(token);
    for (const id of mentionsIn([token])) wanted.add(id);
  }
  const [open, close, first] = [all[0], all.at(-1), kept[0]];
  if (!open || !close || !first) return [];
  const list = { tag: 'ol', role: 'footnotes', attributes: { start: String(idOf(first) + 1) } };
  return [{ ...open, type: 'made_open', meta: list } as unknown as Token, ...kept, close];
}

function headingOf(text: RichText = []): string | undefined {
  const heading = text.find((node) => typeof node !== 'string' && /^h\d$/.test(node.tag));
  return heading && plainText([heading]).trim();
}
