import { guard } from 'lit/directives/guard.js';
import { html, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../format/base/messages.js';
import { revealInvisible } from '../../format/text/styled-text.js';
import { baseName, folderOf } from '../../format/base/tree-path.js';
import type { Links } from '../draw/links.js';
import { MOST_HITS } from '../find/find-hits.js';
import type { Place } from '../state/place.js';
import type { FileHits, Hit, SearchState } from '../state/state.js';

interface SearchResults {
  t: Translate;
  links: Links;
  search: SearchState;
}

export function searchResults({ t, links, search }: SearchResults): TemplateResult {
  return html`<p class="ec-status" role="status">${statusOf(search, t)}</p>
    <div class="ec-list" dir="ltr" aria-busy=${search.isRunning} @keydown=${moveThroughHits}>
      ${search.results.map((result) => guard([result], () => hitsInFile(result, links)))}
    </div>`;
}

function statusOf({ problem, isRunning, count }: SearchState, t: Translate): string {
  if (problem) return t(problem);
  if (isRunning) return t('searching');
  return t(count >= MOST_HITS ? 'resultsCut' : 'resultCount', { count });
}

function hitsInFile({ path, isProse, hits }: FileHits, links: Links): TemplateResult {
  const hit = ({ line, span, section, excerpt, place: inProse }: Hit): TemplateResult => {
    const place: Place = inProse ?? {
      file: path,
      span,
      ...(section ? { anchor: section.anchor } : { lines: [line, line] }),
    };
    const [before, match, after] = excerpt.map(revealInvisible);
    return html`<a class="ec-hit" href=${links.hrefOf(place)} @click=${links.follow(place)}
      ><span>${isProse ? '¶' : (section?.label ?? line)}</span>${before}<mark>${match}</mark>${after}</a
    >`;
  };
  const [name, folder] = isProse ? [path, ''] : [baseName(path), folderOf(path)];
  // prettier-ignore
  return html`<div class="ec-hits" role="group" aria-label=${path}>
    <p title=${path}><b>${revealInvisible(name)}</b> <small><bdi dir="ltr">${revealInvisible(folder)}</bdi></small></p>
    ${hits.map(hit)}
  </div>`;
}

/** Up and Down move through the hits, and from the first back to the field. */
export function moveThroughHits(event: KeyboardEvent): void {
  const offset = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!offset) return;
  event.preventDefault();
  const target = event.target as HTMLElement;
  const within = target.closest('.ec-sidebar');
  const fields = [...(within?.querySelectorAll<HTMLInputElement>('.ec-filter, .ec-query') ?? [])];
  const stops = [
    fields.find(({ value }) => value),
    ...(within?.querySelectorAll<HTMLElement>('.ec-hit') ?? []),
  ];
  stops[stops.indexOf(target) + offset]?.focus();
}
