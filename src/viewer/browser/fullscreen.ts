/**
 * Keeps the element's `fullscreen` attribute true to the browser. The attribute alone makes the element fill
 * the window, which is all that a host's script, an iPhone or a frame can have.
 */
export function followFullscreen(
  host: HTMLElement,
  onChange: (isFullscreen: boolean) => void,
  signal: AbortSignal,
): void {
  const settle = (): void => {
    const isFullscreen = host.hasAttribute('fullscreen');
    if (!isFullscreen && host.matches(':fullscreen')) document.exitFullscreen().catch(() => {});
    onChange(isFullscreen);
  };
  const observer = new MutationObserver(settle);
  observer.observe(host, { attributeFilter: ['fullscreen'] });
  signal.addEventListener('abort', () => observer.disconnect());
  const onBrowsersChange = (): boolean => host.toggleAttribute('fullscreen', host.matches(':fullscreen'));
  host.addEventListener('fullscreenchange', onBrowsersChange, { signal });
  // After a host's own button, the focus is outside the element, and the viewer's keys hear nothing.
  const onKey = (event: KeyboardEvent): void => {
    if (event.key === 'Escape' && !event.composedPath().includes(host)) host.removeAttribute('fullscreen');
  };
  addEventListener('keydown', onKey, { signal });
  if (host.hasAttribute('fullscreen')) settle();
}

/** Resolves to false when a page was refused. An embed then still fills the window. */
export async function toggleFullscreen(host: HTMLElement): Promise<boolean> {
  const enters = !host.hasAttribute('fullscreen');
  if (enters && !(await enterFullscreen(host)) && host.hasAttribute('data-page')) return false;
  host.toggleAttribute('fullscreen', enters);
  return true;
}

async function enterFullscreen(host: HTMLElement): Promise<boolean> {
  if (!document.fullscreenEnabled) return false;
  try {
    await host.requestFullscreen();
    return true;
  } catch {
    return false;
  }
}
