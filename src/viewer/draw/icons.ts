import { html, render, type TemplateResult } from 'lit/html.js';

/** Strokes on a grid of 16. */
const ICONS = {
  chevron: 'm6 4 4 4-4 4',
  back: 'm10 4-4 4 4 4',
  up: 'M8 13V3M4 7l4-4 4 4',
  down: 'M8 3v10M4 9l4 4 4-4',
  columns: 'M1.5 2.5h5v11h-5zM9.5 2.5h5v11h-5z',
  folder: 'M1.5 3.5h4.5l1.5 1.5h7v8.5h-13z',
  file: 'M3.5 1.5h6l3 3v10h-9zM9.5 1.5v3h3',
  code: 'M5 4.5 1.5 8 5 11.5M11 4.5 14.5 8 11 11.5M9 3.5l-2 9',
  text: 'M2.5 4h11M2.5 8h11M2.5 12h7',
  document: 'M8 4Q5.5 2.5 1.5 3v9.5q4-.5 6.5 1 2.5-1.5 6.5-1V3Q10.5 2.5 8 4v9.5',
  notebook: 'M3.5 2h10v12h-10zM2 5h3M2 8h3M2 11h3M8 5h3',
  table: 'M2 3h12v10H2zM2 6.5h12M6.5 3v10',
  data: 'M6 2.5q-2 0-2 2v2L2.5 8 4 9.5v2q0 2 2 2M10 2.5q2 0 2 2v2L13.5 8 12 9.5v2q0 2-2 2',
  settings: 'M2 4.5h12M2 11.5h12M5.5 2.5v4M10.5 9.5v4',
  markup: 'M2 3h12v10H2zM2 6h12M4.5 9h4',
  style: 'M6.5 2.5l-2 11M11.5 2.5l-2 11M3 6h11M2 10h11',
  shell: 'm2.5 4 4 4-4 4M8.5 12.5h5',
  media: 'M4.5 3v10l8.5-5z',
  image: 'M2 3h12v10H2zM2 11l3.5-3.5 4 4L11 10l3 2.5M10.5 6h.01',
  sidebar: 'M1.5 2.5h13v11h-13zM6 2.5v11',
  search: 'M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0zM10.3 10.3 14 14',
  copy: 'M5.5 5.5h8v8h-8zM3.5 10.5h-1v-8h8v1',
  check: 'm3 8.5 3.5 3.5L13 4.5',
  download: 'M8 2v8M4.5 7 8 10.5 11.5 7M2.5 13.5h11',
  wrap: 'M2 3.5h12M2 8h9.5a2.25 2.25 0 0 1 0 4.5H8M9.5 10.5l-2 2 2 2M2 12.5h3',
  sun: 'M10.75 8a2.75 2.75 0 1 1-5.5 0 2.75 2.75 0 0 1 5.5 0zM8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1 1M12 12l1 1M3 13l1-1M12 4l1-1',
  moon: 'M13.5 9.5A6 6 0 1 1 6.5 2.5a5 5 0 0 0 7 7z',
  expand: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  options: 'M2.6 8a.5.5 0 1 0 0-.01M7.5 8a.5.5 0 1 0 0-.01M12.4 8a.5.5 0 1 0 0-.01',
  close: 'm4 4 8 8M12 4l-8 8',
  link: 'M7 4.5 8.5 3a3.2 3.2 0 0 1 4.5 4.5L11.5 9M9 11.5 7.5 13A3.2 3.2 0 0 1 3 8.5L4.5 7M6 10l4-4',
  info: 'M14.5 8a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0zM8 7.5v3.5M8 5h.01',
  outline: 'M2.5 3.5h11M5.5 6.5h8M5.5 9.5h8M2.5 12.5h11',
  space: 'M2.5 8v3.5h11V8',
  lock: 'M3 7h10v7.5H3zM5 7V4.5a3 3 0 0 1 6 0V7M8 10v1.5',
  tour: 'M3.5 14.5v-12h9l-2 3 2 3h-9',
} as const;

export type IconName = keyof typeof ICONS;

export function icon(name: IconName): TemplateResult {
  // prettier-ignore
  return html`<svg class="ec-icon ec-icon-${name}" viewBox="0 0 16 16" aria-hidden="true"><path d=${ICONS[name]}></path></svg>`;
}

const drawn = new Map<IconName, Node>();

/** The same icon as a node, for what is built without templates. */
export function iconNode(name: IconName): Node {
  let node = drawn.get(name);
  if (!node) {
    const holder = document.createElement('div');
    render(icon(name), holder);
    drawn.set(name, (node = holder.children[0] as Node));
  }
  return node.cloneNode(true);
}
