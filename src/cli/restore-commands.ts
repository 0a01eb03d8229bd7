import type { LockState, LockStates } from '../core/lock/unlock-snapshot.js';
import { terminalName } from '../core/render/terminal.js';
import { extract, type ExtractOptions } from '../core/restore/extract.js';
import { inspect, type Inspection } from '../core/restore/inspect.js';
import { passphrases } from '../core/restore/passphrases.js';
import { formatBytes } from '../format/base/format-bytes.js';
import { formatCount } from '../format/base/format-count.js';
import { translator } from '../format/base/messages.js';
import { leftOutNotice } from '../format/files/left-out.js';
import { askToUnlock } from './ask-passphrase.js';
import { describeLocked } from './describe-lock.js';
import { describeFiles } from './summary.js';
import { colors, printJson, say } from './terminal.js';

export async function runInspect(
  snapshot: string,
  { json, sha256 }: { json?: boolean; sha256?: boolean },
): Promise<void> {
  const found = await inspect(snapshot, { sha256, passphrase: askToUnlock() });
  if (json) return printJson(found);
  if (sha256) return void process.stdout.write(found.files.map(checksumLine).join(''));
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
  const paragraphs = [facts.map(terminalName), rows, verdictOn(found)].filter(({ length }) => length > 0);
  process.stdout.write(`${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`);
}

/** As sha256sum writes it: a name with escapes has a backslash before its line. */
function checksumLine({ path, sha256 }: Inspection['files'][number]): string {
  const escaped = path.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return `${escaped === path ? '' : '\\'}${sha256}  ${process.stdout.isTTY ? terminalName(escaped) : escaped}\n`;
}

const PAGE_VERDICTS: Record<Inspection['page'], string> = {
  'as-written': 'Checked: the HTML around the data, scripts included, is what embedacode writes.',
  pasted: 'Checked: the embed’s own HTML. Not checked: the other text of the file, which may have scripts.',
  edited:
    'THE PAGE IS NOT AS EMBEDACODE WROTE IT: a person, a plugin or a program has edited its HTML, and may have added a script.',
  unchecked: 'Not checked: the HTML around the data, scripts included, since another release wrote it.',
};

function verdictOn({ files, lock, locks, page, leftOut }: Inspection): string[] {
  const isAllRead = (lock ? [lock] : (locks ?? [])).every(({ unlocked }) => unlocked);
  const state = leftOut || page === 'edited' ? 'The data is intact' : 'The snapshot is whole';
  const data = `${state}: ${describeFiles(files)} verified.${isAllRead ? '' : ' What is locked was not read.'}`;
  return [
    files.length === 0 && !isAllRead
      ? 'Its files cannot be listed or verified without the passphrase.'
      : data,
    ...(leftOut ? [String(leftOutNotice({ leftOut }, translator('en')))] : []),
    'Checked: the files against the snapshot’s own checksums, which shows damage and not forgery.',
    PAGE_VERDICTS[page],
    'Not checked: that these are the files of the source. `embedacode verify` compares them.',
  ];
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
