import { guard } from 'lit/directives/guard.js';
import { html, type TemplateResult } from 'lit/html.js';
import { revealInvisible } from '../../format/styled-text.js';
import type { App } from '../app.js';
import { MOST_HITS, type Hit } from '../find/search.js';
import { follow } from '../links.js';
import type { Place } from '../place.js';

export function searchResults(app: App): TemplateResult {
  const { t } = app;
  const { results, count, isRunning, problem } = app.search;
  const outcome = t(count >= MOST_HITS ? 'resultsCut' : 'resultCount', { count });
  const onKey = (event: KeyboardEvent): void => {
    const offset = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!offset) return;
    event.preventDefault();
    const hits = [...app.root.querySelectorAll<HTMLElement>('.ec-query, .ec-hit')];
    hits[hits.indexOf(event.target as HTMLElement) + offset]?.focus();
  };
  const hit = (path: string, { line, span, excerpt }: Hit): TemplateResult => {
    const place: Place = { file: path, lines: [line, line], span };
    const [before, match, after] = excerpt.map(revealInvisible);
    return html`<a class="ec-hit" href=${app.linkOf(place)} @click=${follow(app, place)}
      ><span>${line}</span>${before}<mark>${match}</mark>${after}</a
    >`;
  };
  const group = ({ path, hits }: (typeof results)[number]): TemplateResult =>
    html`<div class="ec-hits" role="group" aria-label=${path}>
      <b title=${path}
        >${revealInvisible(path)
          .split(/(?<=\/)/)
          .map((name) => html`${name}<wbr />`)}</b
      >${hits.map((each) => hit(path, each))}
    </div>`;
  return html`<p class="ec-status" role="status">
      ${problem ? t(problem) : isRunning ? t('searching') : outcome}
    </p>
    <div class="ec-list" dir="ltr" aria-busy=${isRunning} @keydown=${onKey}>
      ${results.map((result) => guard([result], () => group(result)))}
    </div>`;
}
