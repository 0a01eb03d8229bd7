import { guard } from 'lit/directives/guard.js';
import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { TourStep } from '../../format/payload.js';
import type { App } from '../app.js';
import { follow } from '../links.js';
import { drawRichText } from '../rich-text.js';
import { button } from './button.js';

export function tourPanel(app: App): TemplateResult | undefined {
  const { t, index, files, place } = app;
  const { index: tourIndex, step: stepIndex = -1 } = app.tour;
  const tour = index.tours[tourIndex];
  if (!tour) return undefined;
  const step = tour.steps[stepIndex];
  const total = tour.steps.length;
  const text = step?.text ?? tour.description ?? [];
  const nextTour = stepIndex === total - 1 ? index.tours[tour.next ?? -1] : undefined;
  const titleOf = ({ title, file, folder }: TourStep, at: number): string =>
    title ?? file ?? folder ?? t('step', { step: at + 1 });
  const chooseTour = (event: Event): Promise<void> =>
    app.go({ tour: (event.target as HTMLSelectElement).selectedIndex, step: 0 });

  return html`<div class="ec-tour" ?inert=${app.isCovered} part="tour" role="group" aria-label=${t('tour')}>
    <div class="ec-heading">
      <span class="ec-progress" aria-live="polite"
        >${step ? t('stepOf', { step: stepIndex + 1, total }) : `${t('tour')} · ${t('stepCount', { count: total })}`}</span
      >
      ${button(t('previousStep'), () => app.step(-1), { icon: 'back', kind: 'outlined', isDisabled: stepIndex <= 0 })}
      ${button(t('nextStep'), () => app.step(1), { icon: 'chevron', text: t('nextStep'), kind: 'primary', isDisabled: stepIndex >= total - 1 })}
    </div>
    <div class="ec-tour-body" tabindex="0">
      ${step && place.step === undefined ? button(t('backToStep'), () => app.go({ tour: tourIndex, step: stepIndex }), { kind: 'outlined' }) : nothing}
      ${
        index.tours.length > 1
          ? html`<select aria-label=${t('tour')} @change=${chooseTour}>
              ${index.tours.map(({ title }, at) => html`<option .selected=${at === tourIndex}>${title}</option>`)}
            </select>`
          : nothing
      }
      <div aria-live="polite">
        <h2 dir="auto">${step ? titleOf(step, stepIndex) : tour.title}</h2>
        ${guard([text, files], () => drawRichText(text, { app, files }))}
      </div>
      ${nextTour ? button(t('nextTour', { title: nextTour.title }), () => app.go({ tour: tour.next, step: 0 }), { kind: 'outlined' }) : nothing}
      <ol class="ec-steps" aria-label=${t('steps')}>
        ${tour.steps.map((each, at) => {
          const target = { tour: tourIndex, step: at };
          return html`<li>
            <a
              href=${app.linkOf(target)}
              aria-current=${at === stepIndex ? 'step' : nothing}
              @click=${follow(app, target)}
              ><bdi>${titleOf(each, at)}</bdi></a
            >
          </li>`;
        })}
      </ol>
    </div>
  </div>`;
}
