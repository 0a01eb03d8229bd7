import type { Stateful, Surface } from '../contract.js';
import { frameFor, type Frame } from '../state/frame.js';
import { isSidebarShown } from '../state/state.js';

export function measureFrame(host: HTMLElement): Frame {
  return frameFor(host.clientWidth, innerHeight, host.clientHeight || innerHeight);
}

/**
 * A narrow frame has a drawer in place of the sidebar, and each is open or closed by itself. The size can
 * change under a reader who is typing, as it does some time after fullscreen ends, and no key may be lost.
 */
export function followFrame({ host, root, signal, store, actions, focusCode }: Stateful & Surface): void {
  const resizes = new ResizeObserver(() => {
    const focused = root.activeElement;
    store.batch(() => {
      actions.resize(measureFrame(host));
      if (focused?.matches('.ec-field input') && !isSidebarShown(store.state)) actions.showSidebar(true);
    });
    if (focused?.closest('.ec-sidebar') && !isSidebarShown(store.state)) focusCode();
  });
  resizes.observe(host);
  signal.addEventListener('abort', () => resizes.disconnect());
}
