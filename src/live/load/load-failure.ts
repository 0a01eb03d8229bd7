import { messageOf } from '../../format/base/errors.js';
import type { MessageKey, Translate } from '../../format/base/messages.js';

/** Something could not be fetched. It is worded when it is shown, in the reader's language. */
export class LoadFailure extends Error {
  constructor(
    readonly key: MessageKey,
    /** A rate limit has `waitSeconds`, which is 0 if the host names no time. */
    readonly details: {
      host?: string;
      name?: string;
      status?: number;
      until?: number;
      waitSeconds?: number;
    } = {},
  ) {
    super(key);
  }
}

/** The cause of any failure, as a sentence for the reader. */
export function describeFailure(error: unknown, t: Translate, language: string): string {
  if (!(error instanceof LoadFailure)) return messageOf(error);
  const { until, ...values } = error.details;
  const time = until ? new Date(until).toLocaleTimeString(language, { timeStyle: 'short' }) : '';
  return t(error.key, { ...values, time });
}
