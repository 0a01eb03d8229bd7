import type { LockState, LockStates } from '../core/lock/unlock-snapshot.js';
import { terminalName } from '../core/render/terminal.js';
import { extract, type ExtractOptions } from '../core/restore/extract.js';
import { inspect, type Inspection } from '../core/restore/inspect.js';
import { passphrases } from '../core/restore/passphrases.js';
import { formatBytes } from '../format/base/format-bytes.js';
import { formatCount } from '../format/base/format-count.js';
import { askToUnlock } from './ask-passphrase.js';
import { describeLocked } from './describe-lock.js';
import { describeFiles } from './summary.js';
import { colors, printJson, say } from './terminal.js';

export async function runInspect(snapshot: string, { json }: { json?: boolean }): Promise<void> {
  const found = await inspect(snapshot, { passphrase: askToUnlock() });
  if (json) return printJson(found);
  const { source, stages = [], tours, chapters, lock, locks = [] } = found;
  const isLocked = (stage: number): boolean =>
    locks.some((each) => !each.unlocked && each.stages.includes(stage));
  const facts = [
    `Title:  ${found.title}`,
    `Source: ${source.url ?? source.name}${source.commit ? ` at ${source.commit}` : ''}`,
    `Format: ${found.format}, version ${found.formatVersion}, by embedacode ${found.release}`,
    ...stages.map(
      ({ title, files }, position) =>
        `Stage ${position + 1}: ${title}, ${isLocked(position + 1) ? 'locked' : formatCount(files, 'file')}`,
    ),
    ...lockFacts(lock),
    ...(locks.length > 0
      ? [
          `Locks:  ${locks.length}, of which the passphrase opens ${locks.filter(({ unlocked }) => unlocked).length}`,
        ]
      : []),
    ...(chapters ? [`Guide:  ${formatCount(chapters.length, 'chapter')}`] : []),
    ...tours.map(({ title, steps }) => `Tour:   ${title}, ${formatCount(steps, 'step')}`),
  ];
  const rows = found.files.map(
    (file) =>
      `${formatBytes(file.bytes).padStart(9)}  ${terminalName(file.path)}${file.view === 'full' ? '' : `  (${file.view})`}`,
  );
  const paragraphs = [facts.map(terminalName), rows, [verdictOn(found)]].filter(({ length }) => length > 0);
  process.stdout.write(`${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`);
}

function verdictOn({ files, lock, locks }: Inspection): string {
  const whole = `The snapshot is whole: ${describeFiles(files)} verified.`;
  if ((lock ? [lock] : (locks ?? [])).every(({ unlocked }) => unlocked)) return whole;
  if (files.length === 0) return 'Its files cannot be listed or verified without the passphrase.';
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
export function sayIfLocked({ lock, locks = [] }: LockStates, stage: unknown): void {
  if (stage !== undefined) return;
  const closed = locks.flatMap(({ unlocked, stages }) => (unlocked ? [] : stages));
  if (closed.length > 0) say(colors.dim(`This is the last open stage. Still locked: ${closed.join(', ')}.`));
  if (lock && !lock.unlocked)
    say(colors.dim(`This is stage ${lock.from - 1}. EMBEDACODE_PASSPHRASE unlocks ${describeLocked(lock)}.`));
}

export async function runPassphrases(snapshot: string, { json }: { json?: boolean }): Promise<void> {
  const found = await passphrases(snapshot, { passphrase: askToUnlock() });
  if (json) return printJson(found);
  if (found.length === 0) return say(`${terminalName(snapshot)} has no lock.`);
  const names = found.map(({ stages }) => terminalName(stages.join(', ')));
  const width = Math.max(...names.map(({ length }) => length));
  for (const [position, { passphrase }] of found.entries())
    process.stdout.write(`${names[position]?.padEnd(width)}  ${terminalName(passphrase)}\n`);
}

export async function runExtract(snapshot: string, options: ExtractOptions): Promise<void> {
  const { files, output, ...locked } = await extract(snapshot, { ...options, passphrase: askToUnlock() });
  sayIfLocked(locked, options.stage);
  say(`${colors.green('Extracted')} ${describeFiles(files)} into ${colors.bold(terminalName(output))}.`);
}
