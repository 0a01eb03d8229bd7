/** Long enough for a slow disk or a "Save as" dialog, after which the bytes are freed. */
const KEEP_MILLISECONDS = 120_000;

export function saveFile(name: string, chunks: Uint8Array[], type = 'application/octet-stream'): void {
  const href = URL.createObjectURL(new Blob(chunks as BlobPart[], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}

/** A sandbox drops a download without a word, so all that can be known is that there may be one. */
export function maybeBlocksDownloads(): boolean {
  try {
    if (top === window) return false;
    const sandbox = frameElement?.getAttribute('sandbox');
    return frameElement ? sandbox !== null && !sandbox?.includes('allow-downloads') : origin === 'null';
  } catch {
    return true;
  }
}
