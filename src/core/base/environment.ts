import { EmbedacodeError } from '../../format/base/errors.js';

/** The number in an environment variable, if it is set. */
export function positiveNumberIn(variable: string): number | undefined {
  const text = process.env[variable]?.trim();
  if (!text) return undefined;
  if (Number(text) > 0) return Number(text);
  throw new EmbedacodeError('bad-option', `${variable} must be a number above 0, not "${text}".`, {
    remedy: `Correct ${variable}, or unset it.`,
  });
}
