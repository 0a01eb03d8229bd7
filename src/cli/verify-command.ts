import { terminalName } from '../core/render/terminal.js';
import { formatCount } from '../format/base/format-count.js';
import { askToUnlock } from './ask-passphrase.js';
import { colors, printJson, say } from './terminal.js';

interface Flags {
  ref?: string;
  stage?: string;
  allowMissing?: boolean;
  json?: boolean;
}

export async function runVerify(
  snapshot: string,
  source: string | undefined,
  { ref, stage, allowMissing, json }: Flags,
): Promise<void> {
  const { verify } = await import('../core/restore/verify.js');
  const result = await verify(snapshot, { source, ref, stage, passphrase: askToUnlock() });
  const { same, changed, missing, extra } = result;
  const isMatch = changed.length + extra.length + (allowMissing ? 0 : missing.length) === 0;
  if (!isMatch) process.exitCode = 1;
  if (json) return printJson(result);

  for (const kind of ['changed', 'missing', 'extra'] as const)
    for (const path of result[kind]) process.stdout.write(`${`${kind}:`.padEnd(9)}${terminalName(path)}\n`);
  const against = terminalName(`${source ?? '.'}${ref ? ` at ${ref}` : ''}`);
  const counts = `${formatCount(same, 'file')} the same, ${changed.length} changed, ${missing.length} missing, ${extra.length} extra`;
  say(`${isMatch ? colors.green('Matches') : colors.red('Differs from')} ${against}: ${counts}.`);
  say(
    colors.dim(
      'This compared the files of one stage, and not the page around them. `embedacode inspect` checks that.',
    ),
  );
}
