import { EmbedacodeError } from '../../format/base/errors.js';
import { formatCount } from '../../format/base/format-count.js';
import { formatNumber } from '../../format/base/format-number.js';
import type { Caps } from '../../format/snapshot/payload.js';
import { isNotebook } from '../../format/documents/notebook.js';
import { readNotebook } from '../../format/documents/read-notebook.js';
import { LONGEST_COLOURED_LINE, shownText } from '../../format/text/shown-text.js';
import { totalLines } from '../../format/diff/stage-changes.js';
import { comparePaths } from '../../format/base/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import type { Advice, Notice, Report, ReportFile, ReportStage } from '../base/report.js';
import type { LockPlan } from '../lock/plan-hold-back.js';
import { textOf } from '../read/describe-file.js';
import type { Version } from '../read/join-stages.js';
import type { ReadStage } from '../read/read-stages.js';
import type { Project } from '../run/present.js';

/** The report of a build, without the size and the hash of its HTML. */
export function makeReport(
  output: string,
  { name, stages, versions }: Project,
  caps: Partial<Caps>,
  build: BuildContext,
): Report {
  const views = new Map(versions.map((version) => [version, viewOf(version, caps, build)]));
  const files = versions.filter(({ lastStage }) => lastStage === stages.length - 1);
  return {
    output,
    bytes: 0,
    sha256: '',
    source: { ...stages.at(-1)?.info, name },
    files: files.map((version) => {
      const { path, bytes, language, encoding = 'binary' } = version;
      return { path, bytes: bytes.length, language, encoding, view: views.get(version) ?? 'full' };
    }),
    skipped: build.skipped.toSorted(
      (a, b) => (a.stage ?? 0) - (b.stage ?? 0) || comparePaths(a.path, b.path),
    ),
    warnings: build.warnings,
    notices: [...noticesOf(caps, build), ...build.advice.map((advice) => ({ ...advice, paths: [] }))],
    ...(stages.length > 1 && { stages: stages.map(describeStage) }),
  };
}

export function describeLocks(
  plan: LockPlan | undefined,
  stages: readonly ReadStage[],
): Pick<Report, 'lock' | 'locks'> {
  const titlesOf = (group: number[] = []): string[] => group.map((stage) => stages[stage]?.title ?? '');
  if (!plan) return {};
  if (plan.first !== undefined) return { lock: { from: plan.first + 1, titles: titlesOf(plan.groups[0]) } };
  return {
    locks: plan.groups.map((group) => ({ stages: group.map((stage) => stage + 1), titles: titlesOf(group) })),
  };
}

/** With `--strict`, stops the run before anything is written. */
export function refuseWarnings({ warnings }: BuildContext): void {
  if (warnings.length === 0) return;
  const list = warnings.map(({ message }) => `\n  ${message}`).join('');
  throw new EmbedacodeError(
    'strict-warnings',
    `--strict allows no warnings, and there ${warnings.length === 1 ? 'is' : 'are'} ${warnings.length}:${list}`,
    {
      remedy: 'Nothing was written. Mend them, or leave out --strict.',
    },
  );
}

function describeStage({ title, files, info, changes }: ReadStage): ReportStage {
  return {
    title,
    files: files.length,
    commit: info.commit,
    changes: changes.map(({ path, status, from, withheld }) => ({
      path,
      status,
      ...(from !== undefined && { from }),
      ...(withheld && { withheld }),
    })),
    lines: totalLines(changes),
  };
}

function viewOf(version: Version, caps: Partial<Caps>, build: BuildContext): ReportFile['view'] {
  if (!version.isInTree) return 'unlisted';
  if (!version.encoding) return 'binary';
  const { hash, encoding, path } = version;
  const { cap } = build.memo.get(`cap ${hash} ${encoding} ${caps.maxBytes} ${caps.maxLines}`, () => ({
    cap: shownText(textOf(version) ?? '', caps).cap,
  }));
  if (cap && isNotebook(version) && readNotebook(textOf(version) ?? '')) {
    // The caps apply to its cells, and its preview has told whether they cut any.
    return [...build.noticed('max-bytes'), ...build.noticed('max-lines')].includes(path)
      ? 'truncated'
      : 'full';
  }
  if (cap) build.notice(cap === 'maxBytes' ? 'max-bytes' : 'max-lines', path);
  return cap ? 'truncated' : 'full';
}

function noticesOf(caps: Partial<Caps>, build: BuildContext): Notice[] {
  const cap = (name: keyof Caps): string => formatNumber(caps[name] ?? 0);
  const effects: Record<Exclude<Notice['code'], Advice['code']>, string> = {
    'max-files': `only in the ZIP, past ${cap('maxFiles')} in the tree (--max-files)`,
    'max-bytes': `shown up to ${cap('maxBytes')} bytes (--max-bytes)`,
    'max-lines': `shown up to ${cap('maxLines')} lines (--max-lines)`,
    'max-highlight-chars': `highlighted up to ${cap('maxHighlightChars')} characters (--max-highlight-chars)`,
    'long-lines': `with lines over ${formatNumber(LONGEST_COLOURED_LINE)} characters, which get no colours`,
    'manifest-locked':
      'shown only after unlocking, since a manifest, a guide or a tour tells of the locked stages',
    'solution-markers': 'with solutions, which go out as they are unless --exercises cuts them',
    'compiled-solution': 'compiled from solutions, and so only in the last stage',
    filtered:
      'compared without the repository’s git filter, which is never run, so git may show fewer changes or none',
    notations: 'with [!code …] comments, which --notations turns into marks',
    'needs-script': 'with outputs that need a script or another program, which show as a note',
    'missing-image': 'with images that the snapshot lacks, which show as a placeholder',
    'shown-as-source': 'with formulas or diagrams that cannot be drawn, which show as source',
  };
  return Object.entries(effects).flatMap(([name, effect]) => {
    const code = name as Notice['code'];
    const paths = build.noticed(code);
    return paths.length > 0 ? { code, paths, message: `${formatCount(paths.length, 'file')} ${effect}` } : [];
  });
}
