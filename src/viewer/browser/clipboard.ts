/** Resolves to whether the text reached the clipboard. */
export async function writeClipboard(text: string): Promise<boolean> {
  // Chromium logs an error when a frame's policy refuses the call, so it is asked first.
  const { featurePolicy } = document as { featurePolicy?: { allowsFeature(name: string): boolean } };
  if (!navigator.clipboard || featurePolicy?.allowsFeature('clipboard-write') === false)
    return copyByCommand(text);
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyByCommand(text);
  }
}

/** The old way, which also works over plain HTTP and in frames. Safari copies only when something is selected. */
function copyByCommand(text: string): boolean {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  const area = Object.assign(document.createElement('textarea'), { value: text, readOnly: true });
  area.style.cssText = 'position:fixed;top:0;opacity:0';
  // Outside a fullscreen element nothing can take the focus.
  (document.fullscreenElement?.shadowRoot ?? document.body).append(area);
  area.select();
  const isCopied = document.execCommand('copy');
  area.remove();
  (focused as HTMLElement | null)?.focus({ preventScroll: true });
  return isCopied;
}
