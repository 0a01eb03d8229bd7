import { isFullscreen } from '../browser/fullscreen.js';
import { frameFor, type Frame } from '../state/frame.js';

export function measureFrame(host: HTMLElement): Frame {
  const fillsWindow = host.hasAttribute('data-page') || isFullscreen(host);
  return frameFor(host.clientWidth, fillsWindow ? innerHeight : undefined);
}
