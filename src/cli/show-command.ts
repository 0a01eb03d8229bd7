import { refuseLockedStage, withUnlocked } from '../core/lock/unlock-snapshot.js';
import { renderFile, renderTree, terminalName } from '../core/render/terminal.js';
import { linesAt } from '../core/restore/lines-at.js';
import { didYouMean } from '../format/base/did-you-mean.js';
import { EmbedacodeError } from '../format/base/errors.js';
import { formatBytes } from '../format/base/format-bytes.js';
import { fromTypedPath } from '../format/base/tree-path.js';
import { splitPlace } from '../format/places/parse-place.js';
import type { FileEntry } from '../format/snapshot/payload.js';
import type { SnapshotReader } from '../format/snapshot/snapshot-reader.js';
import { Lines } from '../format/text/lines.js';
import { revealInvisible } from '../format/text/styled-text.js';
import { askToUnlock } from './ask-passphrase.js';
import { sayIfLocked } from './restore-commands.js';
import { colors, say, usesColor } from './terminal.js';

export function runShow(snapshot: string, place = '', { stage }: { stage?: string }): Promise<void> {
  return withUnlocked(snapshot, { stage, passphrase: askToUnlock() }, async (opened) => {
    refuseLockedStage(opened);
    sayIfLocked(opened.locked, stage);
    const files = opened.reader.filesOf(opened.stage);
    const entryAt = (typed: string): FileEntry | undefined =>
      files.find(({ path }) => path === typed) ?? files.find(({ path }) => path === fromTypedPath(typed));
    const { path, fragment } = splitPlace(place, (typed) => entryAt(typed) !== undefined);
    const entry = entryAt(path);
    if (entry) return showFile(opened.reader, entry, fragment);

    const folder = fromTypedPath(place);
    const inside = files.filter((file) => folder === '' || file.path.startsWith(`${folder}/`));
    if (inside.length > 0 || folder === '') {
      process.stdout.write(renderTree(inside, ({ bytes }) => formatBytes(bytes)));
      return;
    }
    const hint = didYouMean(
      fromTypedPath(path),
      files.map((file) => file.path),
    );
    throw new EmbedacodeError('path-not-found', terminalName(`${snapshot} has no file "${path}".${hint}`), {
      remedy: 'Leave the path out to see the tree.',
    });
  });
}

async function showFile(reader: SnapshotReader, entry: FileEntry, fragment?: string): Promise<void> {
  if (!entry.encoding) {
    // `show snapshot.html logo.png > logo.png` must not pass for a success.
    process.exitCode = 1;
    return say(
      `${terminalName(entry.path)} is binary (${formatBytes(entry.bytes)}). Use \`embedacode extract\` to get it.`,
    );
  }
  const file = await reader.file(entry);
  const ranges = fragment === undefined ? undefined : await linesAt(file, fragment);
  const isColored = usesColor(process.stdout);
  if (!process.stdout.isTTY && !isColored) {
    const lines = new Lines(file.text);
    const parts = ranges?.map(
      ([first, last]) => `${file.text.slice(lines.startOf(first), lines.endOf(last))}\n`,
    );
    process.stdout.write(revealInvisible(parts?.join('') ?? file.text));
    return;
  }
  const { code, notices } = renderFile(file, reader.index.caps, isColored, ranges);
  process.stdout.write(code);
  for (const notice of notices) say(colors.dim(terminalName(notice)));
}
