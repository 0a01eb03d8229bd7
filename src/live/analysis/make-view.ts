import { analyseContent, failureWarning } from '../../analyse/analyse-content.js';
import { analyseInProject } from '../../analyse/analyse-in-project.js';
import { toDraftView } from '../../analyse/draft-view.js';
import { ByteWriter } from '../../format/base/bytes.js';
import { displayText } from '../../format/text/display-text.js';
import { writeView } from '../../format/snapshot/view-codec.js';
import type { Settings } from '../config/read-config.js';
import { describeFile, type FileFacts, type FileInput } from './describe-file.js';
import { placed, type JobTools } from './job-tools.js';
import { hasGrammar } from './prism.js';

type Input = FileInput & Pick<Settings, 'caps' | 'notations'>;

export interface MadeView {
  facts: FileFacts;
  /** A group of one view, for `readView`. */
  group: Uint8Array;
  styles: string[];
}

/** Runs the analysers on one file, and stores its view as a snapshot would. */
export async function makeView(input: Input, tools: JobTools): Promise<MadeView> {
  const { path, bytes, options, caps } = input;
  const facts = describeFile(input, tools);
  const { encoding, language = 'plain' } = facts;
  const text = encoding && displayText(bytes, encoding);
  const content =
    text === undefined ? undefined : await analyseContent({ path, language, text, caps }, tools);
  for (const failure of content?.failures ?? []) tools.warn(failureWarning(path, failure));
  const colours = content?.analysis.colours;
  const isPrisms = !tools.highlighter.languages.customLanguage(language);
  if (colours && (tools.isInPage || (isPrisms && !hasGrammar(language)))) colours.plain = ['failed'];

  const analysis = await analyseInProject(
    {
      path,
      language,
      content: text === undefined ? undefined : { key: path, text },
      firstStage: 0,
      isNewest: true,
      options: options && placed(options, 'files', options.position),
    },
    content?.analysis ?? {},
    {
      ...tools,
      usesNotations: Boolean(input.notations),
      onUnusedNotations: () => {},
      cached: (_key, compute) => compute(),
    },
  );
  const { view, runs, styles } = toDraftView(analysis);
  const writer = new ByteWriter();
  writeView(writer, { view, runs, styleIds: styles.map((_, id) => id) });
  return { facts, group: writer.finish(), styles };
}
