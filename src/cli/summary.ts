import {
  SKIP_REASONS,
  type CheckResult,
  type Report,
  type ReportFile,
  type ReportStage,
} from '../core/base/report.js';
import { PASTED_EMBED } from '../core/output/write-output.js';
import { renderTree, terminalName } from '../core/render/terminal.js';
import { LIST_RULE } from '../core/sources/selector.js';
import { formatBytes } from '../format/base/format-bytes.js';
import { formatCount } from '../format/base/format-count.js';
import { formatNumber } from '../format/base/format-number.js';
import { CHANGE_STATUSES } from '../format/diff/stage-changes.js';
import { describeLocked } from './describe-lock.js';
import { colors, say } from './terminal.js';

const MOST_EXAMPLES = 3;

export function printSummary(report: Report): void {
  const { files, skipped, notices, stages, source, output } = report;
  const from = terminalName(source.name + describeVersion(source));
  const verb = report.bytes > 0 ? 'Packed' : 'Would pack';
  say(
    `${verb} ${describeFiles(files)} from ${from}${stages ? `, the last of ${stages.length} stages` : ''}.`,
  );
  if (stages) say(`  ${describeChanges(stages)}`);
  const packed = new Set(files.map(({ path }) => path));
  for (const [reason, label] of Object.entries(SKIP_REASONS)) {
    const ofReason = new Map(
      skipped.filter((item) => item.reason === reason).map((item) => [item.path, item]),
    );
    const showsRule = ['ignored', 'excluded', 'secret', 'plugin'].includes(reason);
    const items = [...ofReason.values()].map(({ path, rule, stage }) => {
      const name = stage && packed.has(path) ? `the version of ${path} up to stage ${stage}` : path;
      return showsRule ? `${name} (${rule})` : name;
    });
    if (items.length > 0) say(`  ${colors.dim(`Left out, ${label}:`)} ${examples(items)}`);
  }
  if (skipped.some(({ rule }) => rule === LIST_RULE) && !notices.some(({ code }) => code === 'only-listed'))
    say(colors.dim(`  Listed files are the whole set. To pack the rest too, include '**'.`));
  for (const { message, paths } of notices)
    say(
      paths.length > 0 ? `  ${colors.dim(`${message}:`)} ${examples(paths)}` : `  ${terminalName(message)}`,
    );
  if (report.lock) say(`${report.bytes > 0 ? 'Locked' : 'Would lock'} ${describeLocked(report.lock)}.`);
  if (report.locks) {
    const titles = examples(report.locks.map((lock) => lock.titles.join(' + ')));
    const hint = report.locks.length > 1 ? ' `embedacode passphrases` lists the words for each.' : '';
    say(`${report.bytes > 0 ? 'Locked' : 'Would lock'} ${titles}.${hint}`);
  }
  if (report.bytes === 0) return say('Nothing was written.');
  const where = output === '-' ? 'to standard output' : colors.bold(terminalName(output));
  say(`${colors.green('Wrote')} ${where} (${formatBytes(report.bytes)}).`);
}

export function dryRunTree({ files, skipped, stages }: Report): string {
  const omitted = skipped.filter(({ stage = stages?.length }) => stage === stages?.length);
  return renderTree([...files, ...omitted], (item) =>
    'reason' in item
      ? `[left out, ${SKIP_REASONS[item.reason]}: ${terminalName(item.rule)}]`
      : describeFile(item),
  );
}

export function printCheck({ output, lock, locks }: Report, check: CheckResult, isQuiet: boolean): void {
  const name = terminalName(output);
  if (check.status === 'current') {
    if (!isQuiet) say(`${name} is up to date.`);
    return;
  }
  say(`${colors.red(colors.bold('error:'))} ${name} is ${check.status}.`);
  for (const kind of ['changed', 'added', 'removed'] as const) {
    for (const path of check[kind]) say(`  ${kind}: ${terminalName(path)}`);
  }
  if (check.isEdited) say('  It has been edited since it was written.');
  if (check.optionsChanged)
    say(
      `  It was made with other options${(lock ?? locks) ? ' or another passphrase' : ''}, or from another commit.`,
    );
  say(check.isPasted ? PASTED_EMBED : 'Run the same command without --check to write it.');
}

/** `12 files (48 KB)`. */
export function describeFiles(files: readonly { bytes: number }[]): string {
  return `${formatCount(files.length, 'file')} (${formatBytes(files.reduce((sum, { bytes }) => sum + bytes, 0))})`;
}

function describeVersion({ ref, commit }: Report['source']): string {
  if (!commit) return '';
  return ref ? ` at ${ref} (${commit.slice(0, 12)})` : ` at ${commit.slice(0, 12)}`;
}

/** `Changes: 1 file added, 2 changed; 14 lines added, 3 removed.` */
function describeChanges(stages: ReportStage[]): string {
  const changes = stages.flatMap((stage) => stage.changes);
  if (changes.length === 0) return 'No changes: the diff is empty.';
  const files = CHANGE_STATUSES.map((status) => ({
    status,
    count: changes.filter((change) => change.status === status).length,
  }))
    .filter(({ count }) => count > 0)
    .map(
      ({ status, count }, at) => `${at === 0 ? formatCount(count, 'file') : formatNumber(count)} ${status}`,
    );
  const total = (kind: 'added' | 'removed'): number =>
    stages.reduce((sum, { lines }) => sum + lines[kind], 0);
  const lines = `${formatCount(total('added'), 'line')} added, ${formatNumber(total('removed'))} removed`;
  return `${colors.dim(stages.length > 2 ? 'Changes over all stages:' : 'Changes:')} ${files.join(', ')}; ${lines}.`;
}

function describeFile({ bytes, view }: ReportFile): string {
  return formatBytes(bytes) + (view !== 'full' ? `, ${view}` : '');
}

function examples(items: readonly string[]): string {
  const more = items.length > MOST_EXAMPLES ? ` and ${formatNumber(items.length - MOST_EXAMPLES)} more` : '';
  return items.slice(0, MOST_EXAMPLES).map(terminalName).join(', ') + more;
}
