import { fstatSync, type Stats } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import type { Report } from '../core/base/report.js';
import { build } from '../core/build.js';
import { refuseConflicts, type Conflict } from '../core/config/conflicts.js';
import type { SnapshotOptions } from '../core/config/options.js';
import { terminalName } from '../core/render/terminal.js';
import type { WatchListener } from '../core/watch/watch.js';
import { askToLock } from './ask-passphrase.js';
import { openInBrowser } from './open-in-browser.js';
import { ProgressLine } from './progress-line.js';
import { dryRunTree, printCheck, printSummary } from './summary.js';
import { colors, printError, printJson, printWarnings, say } from './terminal.js';

/** As commander gives them: a `--no-` flag that is absent reads as true. */
type Flags = Omit<SnapshotOptions, 'caps' | 'plugins' | 'manifest'> & {
  manifest?: string;
  caps: boolean;
  plugin?: string[];
  open?: boolean;
  watch?: boolean;
  json?: boolean;
  quiet?: boolean;
};

const CONFLICTS: Conflict<Flags>[] = [
  {
    when: (flags) => flags.output === '-' && flags.json,
    problem: '-o - and --json both write to standard output.',
    remedy: 'Write the snapshot to a file.',
  },
  {
    when: (flags) => flags.output === '-' && (flags.open ?? flags.watch),
    problem: '--open and --watch need a file.',
    remedy: 'Give its path with -o.',
  },
  {
    when: (flags) => (flags.check ?? flags.dryRun) && (flags.open ?? flags.watch),
    problem: '--check and --dry-run write nothing to open or to keep current.',
    remedy: 'Leave out --open and --watch.',
  },
  {
    when: (flags) => flags.manifest === '-' && process.stdin.isTTY,
    problem: '-m - reads standard input, but nothing is piped in.',
    remedy: 'Pipe a list in, or give a file.',
  },
];

export async function runSnapshot(source: string | undefined, flags: Flags): Promise<void> {
  refuseConflicts(CONFLICTS, flags);
  const { caps, plugin, manifest, wrap, symbols, open, watch, json, quiet, ...rest } = flags;
  const progress = new ProgressLine(Boolean(quiet));
  const interruption = new AbortController();
  const options = {
    ...rest,
    source,
    manifest: manifest === '-' ? await buffer(process.stdin) : manifest,
    // Only a flag that was given may overrule the manifest.
    caps: caps ? undefined : (false as const),
    wrap: wrap ? undefined : false,
    symbols: symbols ? undefined : false,
    plugins: plugin,
    passphrase: askToLock(!flags.check, () => progress.clear()),
    onProgress: progress.update,
    signal: interruption.signal,
  };
  // The first signal lets the run clean up after itself; a second one ends it at once.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => interruption.abort());

  const finish = async (report: Report): Promise<void> => {
    progress.clear();
    if (open) report.warnings.push(...(await openInBrowser(report.output)));
    if (json) printJson(report);
    else if (flags.dryRun) process.stdout.write(dryRunTree(report));
    else if (report.html !== undefined) process.stdout.write(report.html);
    printWarnings(report.warnings);
    if (report.check) printCheck(report, report.check, Boolean(quiet));
    else if (!quiet) printSummary(report);
    if (report.check && report.check.status !== 'current') process.exitCode = 1;
  };
  try {
    if (!watch) return await finish(await build(options));
    const { watch: watchAndBuild } = await import('../core/watch/watch.js');
    await watchAndBuild(options, watchListener(flags, progress, finish));
  } finally {
    progress.clear();
  }
}

/** Reports the first build in full, with `finish`, and each later one in a line. */
function watchListener(
  { json, quiet }: Flags,
  progress: ProgressLine,
  finish: (report: Report) => Promise<void>,
): WatchListener {
  let hasBuilt = false;
  const sayDimly = (line: string): void => {
    if (!quiet) say(colors.dim(line));
  };
  return {
    ownFiles: [process.stdout, process.stderr].flatMap(({ fd }) => fileBehind(fd) ?? []),
    onBuild(report, milliseconds) {
      if (!hasBuilt) {
        hasBuilt = true;
        void finish(report).then(() => sayDimly('Watching for changes. Press Ctrl+C to stop.'));
        return;
      }
      progress.clear();
      if (json) printJson(report);
      printWarnings(report.warnings);
      if (!quiet) say(`Rebuilt ${terminalName(report.output)} in ${Math.round(milliseconds)} ms.`);
    },
    onError(error) {
      progress.clear();
      printError(error);
      sayDimly(`${hasBuilt ? 'The last good file is kept. ' : ''}Watching for changes.`);
    },
  };
}

/** The file that a stream is redirected to. On Windows, a handle may allow writing and nothing else. */
function fileBehind(descriptor: number): Stats | undefined {
  try {
    const stats = fstatSync(descriptor);
    return stats.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}
