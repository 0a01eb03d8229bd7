export function isFullscreen(host: HTMLElement): boolean {
  return host.matches(':fullscreen, [data-maximised]');
}

/** Resolves to false when a page was refused. An iPhone or a frame refuses, but an embed can still fill the window. */
export async function toggleFullscreen(host: HTMLElement): Promise<boolean> {
  if (host.hasAttribute('data-maximised')) host.removeAttribute('data-maximised');
  else if (isFullscreen(host)) await document.exitFullscreen().catch(() => {});
  else if (!(await enterFullscreen(host))) {
    if (host.hasAttribute('data-page')) return false;
    host.toggleAttribute('data-maximised', true);
  }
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
