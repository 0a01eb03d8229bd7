import { guard } from 'lit/directives/guard.js';
import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../../format/base/messages.js';
import type { Tour, TourStep } from '../../../format/snapshot/payload.js';
import { button } from '../../draw/button.js';
import type { DrawContext } from '../../draw/context.js';
import { drawRichText } from '../../draw/rich-text.js';
import type { Place } from '../../state/place.js';
import type { TourState } from './tour-state.js';

interface TourPanel {
  tours: Tour[];
  visited: TourState;
  /** False once the reader has left the step for another place. */
  isOnStep: boolean;
  isCovered: boolean;
  context: DrawContext;
  go(place: Place): unknown;
  move(direction: 1 | -1): void;
}

export function tourPanel(panel: TourPanel): TemplateResult | undefined {
  const { tours, context, go, move } = panel;
  const { t } = context;
  const { tour: tourIndex, step: stepIndex = -1 } = panel.visited;
  const tour = tours[tourIndex];
  if (!tour) return undefined;
  const step = tour.steps[stepIndex];
  const total = tour.steps.length;
  const text = step?.text ?? tour.description ?? [];
  const nextTour = stepIndex === total - 1 ? tours[tour.next ?? -1] : undefined;
  // A tour with no title of its own has the snapshot's, which the top bar already shows.
  const ownTitle = tour.title === context.source.index.title ? undefined : tour.title;
  const heading = step ? titleOf(step, stepIndex, t) : ownTitle;
  const progress = step
    ? t('stepOf', { step: stepIndex + 1, total })
    : `${t('tour')} · ${t('stepCount', { count: total })}`;

  return html`<div class="ec-tour" ?inert=${panel.isCovered} part="tour" role="group" aria-label=${t('tour')}>
    <div class="ec-heading">
      <span class="ec-progress" aria-live="polite">${progress}</span>
      ${button(t('previousStep'), () => move(-1), { icon: 'back', kind: 'outlined', isDisabled: stepIndex <= 0 })}
      ${button(t('nextStep'), () => move(1), { icon: 'chevron', text: t('nextStep'), kind: 'primary', isDisabled: stepIndex >= total - 1 })}
    </div>
    <div class="ec-tour-body" tabindex="0">
      ${step && !panel.isOnStep ? button(t('backToStep'), () => go({ tour: tourIndex, step: stepIndex }), { kind: 'outlined' }) : nothing}
      ${tours.length > 1 ? tourMenu(panel) : nothing}
      <div aria-live="polite">
        ${heading ? html`<h2 dir="auto">${heading}</h2>` : nothing}
        ${guard([text, context.files], () => drawRichText(text, context))}
      </div>
      ${nextTour ? button(t('nextTour', { title: nextTour.title }), () => go({ tour: tour.next, step: 0 }), { kind: 'outlined' }) : nothing}
      ${stepList(tour, panel)}
    </div>
  </div>`;
}

function tourMenu({ tours, visited, context, go }: TourPanel): TemplateResult {
  const choose = ({ target }: Event): unknown =>
    go({ tour: (target as HTMLSelectElement).selectedIndex, step: 0 });
  return html`<select aria-label=${context.t('tour')} @change=${choose}>
    ${tours.map(({ title }, at) => html`<option .selected=${at === visited.tour}>${title}</option>`)}
  </select>`;
}

function stepList({ steps }: Tour, { visited, context: { t, links } }: TourPanel): TemplateResult {
  const item = (step: TourStep, at: number): TemplateResult => {
    const place = { tour: visited.tour, step: at };
    return html`<li>
      <a
        href=${links.hrefOf(place)}
        aria-current=${at === visited.step ? 'step' : nothing}
        @click=${links.follow(place)}
        ><bdi>${titleOf(step, at, t)}</bdi></a
      >
    </li>`;
  };
  return html`<ol class="ec-steps" aria-label=${t('steps')}>
    ${steps.map(item)}
  </ol>`;
}

function titleOf({ title, file, folder }: TourStep, stepIndex: number, t: Translate): string {
  return title ?? file ?? folder ?? t('step', { step: stepIndex + 1 });
}
