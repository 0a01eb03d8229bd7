import type { Surface } from '../../contract.js';

export interface Steps {
  /** False when there is no step in that direction. */
  move(direction: 1 | -1): boolean;
  /** The slide has come on, from before it or from after it. */
  enter(direction: 1 | -1): void;
}

/** A deck's own keys, which are also what clickers send. */
const DIRECTIONS: Record<string, 1 | -1> = {
  PageDown: 1,
  ArrowRight: 1,
  ArrowDown: 1,
  ' ': 1,
  PageUp: -1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

/** Takes a key before the deck does, while its slide is on and has a step left that way. It needs no focus. */
export function listenToDeck({ host, signal }: Surface, steps: Steps): void {
  /** The direction of a key that the deck got while another slide was on. */
  let passed: 1 | -1 | undefined;
  const noteArrival = (): void => {
    if (passed && isOn(host)) steps.enter(passed);
    passed = undefined;
  };
  const onKey = (event: KeyboardEvent): void => {
    noteArrival();
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const direction = key === ' ' && shiftKey ? -1 : shiftKey ? undefined : DIRECTIONS[key];
    const target = event.composedPath()[0] as HTMLElement;
    const isTyping = target.matches?.('input, textarea, select') || target.isContentEditable;
    if (!direction || ctrlKey || metaKey || altKey || isTyping || host.hasAttribute('fullscreen')) return;
    if (!isOn(host)) {
      passed = direction;
      setTimeout(noteArrival);
    } else if (steps.move(direction)) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  };
  addEventListener('keydown', onKey, { capture: true, signal });
  // The deck is behind the whole viewer, and must stay where it is.
  host.addEventListener('keydown', (event) => host.hasAttribute('fullscreen') && event.stopPropagation(), {
    signal,
  });
}

/** reveal.js and Marp say which slide is on, also while it slides in. Elsewhere, it is the one that can be seen. */
function isOn(host: HTMLElement): boolean {
  if (host.closest('.reveal .slides'))
    return !host.closest(
      '.slides section:not(.present), .fragment:not(.visible), .reveal.overview, .reveal.paused',
    );
  if (host.closest('.bespoke-marp-slide')) return host.closest('.bespoke-marp-active') !== null;
  const { left, top, width, height } = host.getBoundingClientRect();
  return width > 0 && document.elementFromPoint(left + width / 2, top + height / 2) === host;
}
