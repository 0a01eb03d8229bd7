import { html, type TemplateResult } from 'lit/html.js';

const WIDTH = { least: 180, usual: 280, most: 640, step: 20 };

interface Resizer {
  label: string;
  direction: 'ltr' | 'rtl';
  /** Absent until the reader has chosen one. */
  width?: number;
  onResize(width: number): void;
}

/** The handle that changes the width of its parent. */
export function resizer({ label, direction, width = WIDTH.usual, onResize }: Resizer): TemplateResult {
  const sign = direction === 'rtl' ? -1 : 1;
  const widthAt = ({ target }: Event): number => (target as HTMLElement).parentElement?.offsetWidth ?? width;
  const resize = (wanted: number): void =>
    onResize(Math.round(Math.max(WIDTH.least, Math.min(WIDTH.most, wanted))));
  const onPointerDown = (down: PointerEvent): void => {
    const handle = down.target as HTMLElement;
    const startWidth = widthAt(down);
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = ({ clientX }) => resize(startWidth + (clientX - down.clientX) * sign);
    handle.onlostpointercapture = () => (handle.onpointermove = null);
  };
  const onKey = (event: KeyboardEvent): void => {
    const step = WIDTH.step * sign;
    const change = { ArrowRight: step, ArrowLeft: -step, Home: -Infinity, End: Infinity }[event.key];
    if (change === undefined) return;
    event.preventDefault();
    resize(widthAt(event) + change);
  };
  return html`<div
    class="ec-resizer"
    role="separator"
    tabindex="0"
    aria-orientation="vertical"
    aria-label=${label}
    aria-valuemin=${WIDTH.least}
    aria-valuemax=${WIDTH.most}
    aria-valuenow=${width}
    @pointerdown=${onPointerDown}
    @keydown=${onKey}
  ></div>`;
}
