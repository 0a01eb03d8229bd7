/** A shorter wait passes unnoticed, and a message about it would only flicker. */
const NOTICEABLE_MILLISECONDS = 250;

/** Calls `onSlow` if the work has not ended by the time that a reader would wonder. */
export function ifSlow<T>(work: Promise<T>, onSlow: () => void): Promise<T> {
  const timer = setTimeout(onSlow, NOTICEABLE_MILLISECONDS);
  return work.finally(() => clearTimeout(timer));
}
