import { mergeLineRanges, mergeSpans } from '../../analyse/base/ranges.js';
import type { Prose } from '../../analyse/documents/prose.js';
import { annotateFile } from '../../analyse/marks/annotate-file.js';
import { hasNotations } from '../../analyse/marks/notations/has-notations.js';
import type { Annotations, Changes, FileView } from '../../format/payload.js';
import { decodeRuns } from '../../format/run-codec.js';
import { STYLE_LEVEL_SEPARATOR, type TokenRuns } from '../../format/token-runs.js';
import { folderOf } from '../../format/tree-path.js';
import type { StoredView } from '../../format/view-codec.js';
import type { RunContext } from '../base/build-context.js';
import { callHook } from '../base/call-hook.js';
import { Memo } from '../base/memo.js';
import type { Plugin, PluginAnnotations } from '../base/plugin.js';
import type { Settings } from '../config/resolve-settings.js';
import { textOf } from '../read/describe-file.js';
import type { Version } from '../read/join-stages.js';
import { uncoloured, type JobResult } from './run-job.js';

/** A file's view, before its styles are numbered for the whole snapshot. */
export type DraftView = Omit<StoredView, 'styleIds'> & { styles: string[] };

/** Puts together, for each file in the tree, its colours and all that authors and plugins add. */
export async function buildViews(
  versions: readonly Version[],
  highlighted: Map<Version, JobResult>,
  { settings, prose }: { settings: Settings; prose: Prose },
  run: RunContext,
): Promise<Map<Version, DraftView>> {
  const views = new Map<Version, DraftView>();
  for (const version of versions.filter(({ isListed }) => isListed)) {
    await run.breathe();
    const result = highlighted.get(version) ?? uncoloured();
    const { listed } = version;
    if (listed?.description || listed?.notes) await prose.load();
    const view: DraftView['view'] = {
      ...(version.encoding && (await annotate(version, result, { settings, prose }, run))),
      ...(listed?.description && { description: prose.render(listed.description, folderOf(version.path)) }),
      plain: result.plain.length > 0 ? result.plain : undefined,
      preview: result.preview,
      changes: await changesOf(version, run),
    };
    views.set(version, {
      view,
      runs: result.runs,
      styles: mapStyles(result.styles, version, settings.plugins),
    });
  }
  return views;
}

async function annotate(
  version: Version,
  { styles, runs }: JobResult,
  { settings, prose }: { settings: Settings; prose: Prose },
  run: RunContext,
): Promise<Omit<FileView, 'preview'>> {
  const { path, language } = version;
  const text = textOf(version) ?? '';
  let tokens: TokenRuns | undefined;
  const file = {
    ...{ path, text, language },
    get tokens(): TokenRuns {
      return (tokens ??= { styles, runs: decodeRuns(runs, text) });
    },
  };
  const common = { render: (markdown: string) => prose.render(markdown, folderOf(path)), warn: run.warn };
  const listed = version.isNewest ? version.listed : undefined;
  const view: FileView = annotateFile(file, { ...common, listed, useNotations: settings.usesNotations });
  if (!settings.usesNotations && hasNotations(file)) run.notice('notations', path);

  for (const plugin of settings.plugins.filter((plugin) => plugin.annotateFile)) {
    await callHook(plugin, 'annotateFile', path, async () => {
      const { marks, notes, description, metadata }: PluginAnnotations =
        (await plugin.annotateFile?.({ path, text, language })) ?? {};
      if (notes ?? description) await prose.load();
      const place = (): string => `the plugin "${plugin.name}" on ${path}`;
      addTo(
        view,
        annotateFile(file, { ...common, listed: { path, marks, notes, place }, useNotations: false }),
      );
      if (description) view.description = common.render(description);
      for (const [label, value] of Object.entries(metadata ?? {}))
        (view.metadata ??= {})[label] = String(value);
    });
  }
  return view;
}

function addTo(view: Annotations, { marks, words, notes, folds }: Annotations): void {
  if (marks) view.marks = [...(view.marks ?? []), ...marks];
  if (words) view.words = mergeSpans([...(view.words ?? []), ...words]);
  if (notes) view.notes = [...(view.notes ?? []), ...notes].sort((a, b) => a.lines[0] - b.lines[0]);
  if (folds) view.folds = mergeLineRanges([...(view.folds ?? []), ...folds]);
}

async function changesOf(version: Version, { memo, warn }: RunContext): Promise<Changes | undefined> {
  const { previous, path } = version;
  if (!previous?.encoding || !version.encoding) return undefined;
  const { diffTexts } = await import('../../analyse/diff/diff-texts.js');
  const key = `diff ${previous.hash} ${previous.encoding} ${version.hash} ${version.encoding}`;
  const changes = memo.get(key, () => diffTexts(textOf(previous) ?? '', textOf(version) ?? ''));
  const message = `${path} is shown whole in stage ${version.firstStage + 1}: finding its changes took too long.`;
  if (!changes) warn({ code: 'time-budget', path, message });
  return changes;
}

function mapStyles(styles: string[], { path, language }: Version, plugins: readonly Plugin[]): string[] {
  return plugins.reduce((before, plugin) => {
    if (!plugin.tokenClasses) return before;
    const mapped = new Memo();
    const mapLevel = (level: string): string =>
      mapped.get(level, () =>
        callHook(plugin, 'tokenClasses', path, () => {
          const classes = plugin.tokenClasses?.(level.split(' '), { path, language }) ?? level.split(' ');
          if (!Array.isArray(classes))
            throw new Error('it must return a list or nothing, and cannot be async.');
          if (classes.some((name) => typeof name !== 'string' || !/^[^\s>]+$/.test(name)))
            throw new Error('each class must be a name without spaces or ">".');
          return classes.join(' ');
        }),
      );
    return before.map(
      (style) =>
        style && style.split(STYLE_LEVEL_SEPARATOR).map(mapLevel).filter(Boolean).join(STYLE_LEVEL_SEPARATOR),
    );
  }, styles);
}
