import { setTimeout as sleep } from 'node:timers/promises';
import { EmbedacodeError, type ErrorCode } from '../../../format/base/errors.js';
import { throwIfAborted } from '../../base/abort.js';

const BACKOFF_MS = [250, 750, 2000];

/** Past this, a person would rather be told than kept waiting. */
const LONGEST_WAIT_MS = 30_000;

/** A failure of the network or the host, as opposed to a refusal. It may be retried, or a cached copy used. */
export class Outage extends EmbedacodeError {
  /** How often it is worth trying again. */
  readonly retries: number;
  /** The wait that the host asked for. */
  readonly waitMs: number | undefined;

  constructor(
    code: ErrorCode,
    message: string,
    details: { remedy: string; cause?: unknown; retries?: number; waitMs?: number },
  ) {
    super(code, message, details);
    this.retries = details.retries ?? BACKOFF_MS.length;
    this.waitMs = details.waitMs;
  }
}

/** Runs `attempt` again after an outage that may pass. */
export async function withRetries<T>(attempt: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  for (let retries = 0; ; retries++) {
    throwIfAborted(signal);
    try {
      return await attempt();
    } catch (error) {
      throwIfAborted(signal);
      if (!(error instanceof Outage) || retries >= error.retries) throw error;
      const waitMs = Math.max(error.waitMs ?? 0, BACKOFF_MS[retries] ?? 0);
      if (waitMs > LONGEST_WAIT_MS) throw error;
      await sleep(waitMs, undefined, { signal }).catch(() => throwIfAborted(signal));
    }
  }
}
