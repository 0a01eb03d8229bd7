import type { LockState } from '../core/lock/unlock-snapshot.js';
import { terminalName } from '../core/render/terminal.js';
import { extract, type ExtractOptions } from '../core/restore/extract.js';
import { inspect, type Inspection } from '../core/restore/inspect.js';
import { formatBytes } from '../format/base/format-bytes.js';
import { formatCount } from '../format/base/format-count.js';
import { askToUnlock } from './ask-passphrase.js';
import { describeLocked } from './describe-lock.js';
import { describeFiles } from './summary.js';
import { colors, printJson, say } from './terminal.js';

export async function runInspect(snapshot: string, { json }: { json?: boolean }): Promise<void> {
  const found = await inspect(snapshot, { passphrase: askToUnlock() });
  if (json) return printJson(found);
  const { source, stages = [], tours, lock } = found;
  const facts = [
    `Title:  ${found.title}`,
    `Source: ${source.url ?? source.name}${source.commit ? ` at ${source.commit}` : ''}`,
    `Format: ${found.format}, version ${found.formatVersion}, by embedacode ${found.release}`,
    ...stages.map(
      ({ title, files }, position) => `Stage ${position + 1}: ${title}, ${formatCount(files, 'file')}`,
    ),
    ...lockFacts(lock),
    ...tours.map(({ title, steps }) => `Tour:   ${title}, ${formatCount(steps, 'step')}`),
  ];
  const rows = found.files.map(
    (file) =>
      `${formatBytes(file.bytes).padStart(9)}  ${terminalName(file.path)}${file.view === 'full' ? '' : `  (${file.view})`}`,
  );
  const paragraphs = [facts.map(terminalName), rows, [verdictOn(found)]].filter(({ length }) => length > 0);
  process.stdout.write(`${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`);
}

function verdictOn({ files, lock }: Inspection): string {
  const whole = `The snapshot is whole: ${describeFiles(files)} verified.`;
  if (!lock || lock.unlocked) return whole;
  if (lock.from === 1) return 'Its files cannot be listed or verified without the passphrase.';
  return `${whole} What is locked was not read.`;
}

function lockFacts(lock: LockState | undefined): string[] {
  if (!lock) return [];
  const titles = lock.unlocked ? [] : lock.titles.filter((title) => title || lock.titles.length > 1);
  return [
    ...titles.map((title, position) => `Stage ${lock.from + position}: ${title}, locked`),
    `Locked: ${describeLocked(lock)}${lock.unlocked ? '; the passphrase is right' : ''}`,
  ];
}

/** Without this, the last open stage would pass for the last. */
export function sayIfLocked(lock: LockState | undefined, stage: unknown): void {
  if (!lock || lock.unlocked || stage !== undefined) return;
  say(colors.dim(`This is stage ${lock.from - 1}. EMBEDACODE_PASSPHRASE unlocks ${describeLocked(lock)}.`));
}

export async function runExtract(snapshot: string, options: ExtractOptions): Promise<void> {
  const { files, output, lock } = await extract(snapshot, { ...options, passphrase: askToUnlock() });
  sayIfLocked(lock, options.stage);
  say(`${colors.green('Extracted')} ${describeFiles(files)} into ${colors.bold(terminalName(output))}.`);
}
