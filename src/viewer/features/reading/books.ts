import { guard } from 'lit/directives/guard.js';
import { html, nothing } from 'lit/html.js';
import type { RichText } from '../../../format/documents/rich-text.js';
import type { Tour, TourStep } from '../../../format/snapshot/payload.js';
import { revealInvisible } from '../../../format/text/styled-text.js';
import type { Book, SearchedProse, Viewer } from '../../contract.js';
import { button } from '../../draw/button.js';
import { drawRichText } from '../../draw/rich-text.js';
import type { Place } from '../../state/place.js';

export function tourBook(viewer: Viewer, { title, description, steps, next = -1 }: Tour, tour: number): Book {
  const { t, index } = viewer;
  const pages = steps.map((each, at) => ({
    title: each.title ?? each.file ?? each.folder ?? t('step', { step: at + 1 }),
    place: placeOf(tour, each, at),
  }));
  return {
    kind: 'tour',
    title,
    pages,
    pageOf({ tour: named = 0, step }) {
      const page = named === tour ? pages.findIndex(({ place }) => place.step === step) : -1;
      return page < 0 ? undefined : page;
    },
    draw(step = -1) {
      // A tour with no title of its own has the snapshot's, which the top bar already shows.
      const heading = index.layout
        ? steps[step]?.title
        : (pages[step]?.title ?? (title === index.title ? undefined : title));
      const following = step === steps.length - 1 ? index.tours[next] : undefined;
      const goOn = (): unknown => viewer.go({ tour: next, step: 0 });
      return html`${drawText(viewer, heading, steps[step]?.text ?? description)}
      ${following ? button(t('nextTour', { title: following.title }), goOn, { kind: 'outlined' }) : nothing}`;
    },
  };
}

/** A page for each stage, which is always the one on show. */
export function stageBook(viewer: Viewer): Book {
  const { stages } = viewer.index;
  return {
    kind: 'stages',
    title: '',
    pages: stages.map(({ title }, stage) => ({ title: revealInvisible(title), place: { stage } })),
    pageOf: () => undefined,
    draw: () => drawText(viewer, undefined, stages[viewer.files.stage]?.description),
  };
}

export function searchedBooks({ index, t }: Viewer): SearchedProse[] {
  const ofTours = index.tours.map(({ title, description = [], steps }, tour) => ({
    title: `${t('tour')}: ${title}`,
    blocks: [
      { text: description, place: { tour, step: 0 } },
      ...steps.map((each, step) => ({
        text: [each.title ?? '', ' ', ...each.text],
        place: placeOf(tour, each, step),
      })),
    ],
  }));
  const ofStages = index.stages.map(({ title, description: text = [] }, stage) => ({
    title: `${t('stage')}: ${title}`,
    blocks: [{ text, place: { stage } }],
  }));
  return [...ofTours, ...ofStages];
}

function placeOf(tour: number, { number }: TourStep, position: number): Place {
  return { tour, step: (number ?? position + 1) - 1 };
}

function drawText(viewer: Viewer, heading: string | undefined, text: RichText | undefined): unknown {
  return html`<div aria-live="polite">
    ${heading ? html`<h2 dir="auto">${heading}</h2>` : nothing}
    ${guard([text, viewer.files], () => drawRichText(text ?? [], viewer.drawContext()))}
  </div>`;
}
