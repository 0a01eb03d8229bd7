import type { BuildContext } from '../../base/build-context.js';
import { compileGlob } from '../../base/glob.js';
import { textOf, type DescribedFile } from '../describe-file.js';
import { findSecret } from './find-secret.js';

/** Makes a check that warns of a file with a credential in it, and gives the rule that found it. */
export function secretGuard(
  allowed: boolean | string[],
  { memo, warn }: BuildContext,
): (file: DescribedFile) => Promise<string | undefined> {
  const globs = Array.isArray(allowed) ? allowed.map((text) => compileGlob(text)) : [];
  return async (file) => {
    const { path, bytes, hash, encoding } = file;
    if (allowed === true || globs.some((glob) => glob.matches(path))) return undefined;
    const secret = await memo.get(`secret ${hash} ${encoding} ${path}`, () =>
      findSecret({ path, bytes, text: textOf(file) }),
    );
    if (!secret) return undefined;
    const remedy = 'If it is harmless, pass --allow-secrets or list it under "allowSecrets".';
    const message = `${path}:${secret.line} holds what looks like a credential (${secret.rule}), so the file was withheld. ${remedy}`;
    warn({ code: 'secret', path, message });
    return secret.rule;
  };
}
