import { terminalName } from '../core/render/terminal.js';
import { formatCount } from '../format/base/format-count.js';
import { colors, say } from './terminal.js';

interface Flags {
  root?: string;
  trust?: boolean;
  plugin?: string[];
  check?: boolean;
}

export async function runEmbed(paths: string[], { plugin, ...flags }: Flags): Promise<void> {
  const { embedPages } = await import('../markdown/embed-pages.js');
  const { blocks, pages, stale, warnings } = await embedPages(paths, { ...flags, plugins: plugin });
  for (const warning of warnings) say(`${colors.yellow('warning:')} ${terminalName(warning)}`);
  const found = `${formatCount(blocks, 'block')} in ${formatCount(pages, 'page')}`;
  if (blocks === 0)
    return say(
      'No block was found. One is a <pre> or a <code> with the class "language-embedacode".\nSome settings drop that class, such as Hugo’s guessSyntax and MkDocs’ codehilite.',
    );
  if (stale.length === 0) return say(`Up to date: ${found}.`);
  if (!flags.check) return say(`${colors.green('Embedded')} ${found}.`);
  process.exitCode = 1;
  for (const path of stale) say(`${colors.red(colors.bold('error:'))} ${terminalName(path)} is stale.`);
  say('Run the same command without --check. It changes only the blocks.');
}
