import { diagramUrl, type Diagram } from '../../../format/documents/diagram.js';
import type { RichElement } from '../../../format/documents/rich-text.js';
import { create } from '../../browser/create.js';
import type { Extension, Feature, Viewer } from '../../contract.js';
import type { DrawContext } from '../../draw/context.js';
import { drawElement } from '../../draw/rich-text.js';
import css from './diagrams.css';

const SMALLEST_SCALE = 0.7;

export default { css, setUp } satisfies Feature;

function setUp({ t, store, index: { palette } }: Viewer): Extension {
  const diagrams = new WeakMap<Element, Diagram>();
  // A chapter of a guide may be out of the document when the theme changes.
  const drawn: WeakRef<HTMLImageElement>[] = [];
  const paint = (image?: HTMLImageElement): void => {
    const diagram = image && diagrams.get(image);
    if (diagram) image.src = diagramUrl(diagram, palette, store.state.isDark ? 'dark' : 'light');
  };
  store.subscribe(({ isDark }, before) => {
    if (isDark !== before.isDark) for (const image of drawn) paint(image.deref());
  });

  const drawDiagram = ({ diagram, children }: RichElement, context: DrawContext): HTMLElement | undefined => {
    if (!diagram) return undefined;
    const image = create('img', '', { alt: `${t('diagram')}: ${diagram.description}`, ...sizeOf(diagram) });
    diagrams.set(image, diagram);
    drawn.push(new WeakRef(image));
    // A wide diagram shrinks only as far as its words can be read, and then scrolls.
    image.style.minWidth = `${image.width * SMALLEST_SCALE}px`;
    paint(image);
    // Printing waits for no image, so the one for paper is loaded now.
    const loaded = create('img', '', { src: diagramUrl(diagram, palette, 'light') });
    const onPaper = Object.assign(create('source', '', { media: 'print', srcset: loaded.src }), { loaded });
    const source = drawElement({ tag: 'pre', children }, context);
    return create(
      'figure',
      'ec-diagram',
      {},
      create('picture', '', { tabindex: 0 }, onPaper, image),
      create('details', '', {}, create('summary', '', {}, t('diagramSource')), source),
    );
  };
  return { drawElement: drawDiagram };
}

/** With its size known, the page does not move when the image is decoded. */
function sizeOf({ svg }: Diagram): Record<string, number> {
  const [, width, height] = / width="([\d.]+)" height="([\d.]+)"/.exec(svg) ?? [];
  return width && height ? { width: Math.round(Number(width)), height: Math.round(Number(height)) } : {};
}
