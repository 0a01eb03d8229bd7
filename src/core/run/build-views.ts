import { analyseInProject } from '../../analyse/analyse-in-project.js';
import type {
  AnalysisTools,
  FileAnalysis,
  ProjectContext,
  ProjectFile,
  TextVersion,
} from '../../analyse/analyser.js';
import { toDraftView, type DraftView } from '../../analyse/draft-view.js';
import type { BuildContext } from '../base/build-context.js';
import type { Settings } from '../config/settings.js';
import type { Version } from '../read/join-stages.js';
import { decodeText } from '../text/decode-text.js';
import { annotateWithPlugins } from './plugin-annotations.js';
import { restyleWithPlugins } from './plugin-styles.js';

/**
 * Makes the view of each file in the tree: runs the project analysers and the plugins on it.
 *
 * @param contents What the content analysers found in each text file.
 */
export async function buildViews(
  versions: readonly Version[],
  contents: Map<Version, FileAnalysis>,
  { usesNotations, plugins }: Pick<Settings, 'usesNotations' | 'plugins'>,
  tools: AnalysisTools,
  build: BuildContext,
): Promise<Map<Version, DraftView>> {
  const context: ProjectContext = {
    ...tools,
    usesNotations,
    warn: build.warn,
    onUnusedNotations: (path) => build.notice('notations', path),
    cached: (key, compute) => build.memo.get(key, compute),
  };
  const views = new Map<Version, DraftView>();
  for (const version of versions.filter(({ isInTree }) => isInTree)) {
    await build.yieldToEventLoop();
    const file = projectFileOf(version);
    const analysis = await analyseInProject(file, contents.get(version) ?? {}, context);
    const view = toDraftView(await annotateWithPlugins(file, analysis, plugins, context, build.pluginDigest));
    views.set(version, { ...view, styles: restyleWithPlugins(view.styles, version, plugins) });
  }
  return views;
}

function projectFileOf(version: Version): ProjectFile {
  const { path, language, previous, firstStage, isNewest, manifestFile } = version;
  return {
    path,
    language,
    content: textVersionOf(version),
    previous: previous && textVersionOf(previous),
    firstStage,
    isNewest,
    options: manifestFile,
  };
}

/** The text is decoded when it is first read, which for a cached diff's earlier version is never. */
function textVersionOf({ hash, bytes, encoding }: Version): TextVersion | undefined {
  if (!encoding) return undefined;
  let text: string | undefined;
  return {
    key: `${hash} ${encoding}`,
    get text(): string {
      text ??= decodeText(bytes, encoding);
      return text;
    },
  };
}
