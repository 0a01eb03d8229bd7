/** Undefined where storage is forbidden: in a sandboxed frame, even naming it throws. */
export function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: string): void {
  try {
    storage()?.setItem(key, value);
  } catch {
    // Storage is full. The choice still holds for this visit.
  }
}
