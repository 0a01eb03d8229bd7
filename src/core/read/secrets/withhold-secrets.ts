import type { SourceInfo } from '../../../format/snapshot/payload.js';
import type { BuildContext } from '../../base/build-context.js';
import { compileGlob } from '../../base/glob.js';
import type { Memo } from '../../base/memo.js';
import { textOf, type DescribedFile } from '../describe-file.js';
import { findSecret, type Secret } from './find-secret.js';

/** Makes a check that warns of a file with a credential in it, and gives the rule that found it. */
export function secretGuard(
  allowed: boolean | string[],
  { memo, warn }: BuildContext,
): (file: DescribedFile) => Promise<string | undefined> {
  const isAllowed = allowsSecretsIn(allowed);
  return async (file) => {
    const { path } = file;
    const secret = isAllowed(path) ? undefined : await secretIn(file, memo);
    if (!secret) return undefined;
    const remedy = 'If it is harmless, pass --allow-secrets or list it under "allowSecrets".';
    const message = `${path}:${secret.line} holds what looks like a credential (${secret.rule}), so the file was withheld. ${remedy}`;
    warn({ code: 'secret', path, message });
    return secret.rule;
  };
}

export function allowsSecretsIn(allowed: boolean | string[]): (path: string) => boolean {
  const globs = Array.isArray(allowed) ? allowed.map((text) => compileGlob(text)) : [];
  return (path) => allowed === true || globs.some((glob) => glob.matches(path));
}

export function secretIn(file: DescribedFile, memo: Memo): Promise<Secret | undefined> {
  const { path, bytes, hash, encoding } = file;
  return memo.get(`secret ${hash} ${encoding} ${path}`, () =>
    findSecret({ path, bytes, text: textOf(file) }),
  );
}

/** A commit's message as it is, or else its id, if the message holds a credential. */
export async function withoutSecret(
  message: { title: string; description?: string },
  { commit = '' }: SourceInfo,
  allowed: boolean | string[],
  { warn }: BuildContext,
): Promise<typeof message> {
  const text = `${message.title}\n${message.description ?? ''}`;
  const secret = allowed !== true && (await findSecret({ path: 'message', bytes: Buffer.from(text), text }));
  if (!secret) return message;
  const title = commit.slice(0, 7);
  warn({
    code: 'secret',
    message: `The message of commit ${title} holds what looks like a credential (${secret.rule}), so it was withheld. If it is harmless, pass --allow-secrets.`,
  });
  return { title };
}
