import { guard } from 'lit/directives/guard.js';
import { html, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../../format/base/messages.js';
import { revealInvisible } from '../../../format/text/styled-text.js';
import type { OutlineDefinition } from '../../../format/symbols/types.js';
import { baseName } from '../../../format/base/tree-path.js';
import type { Links } from '../../draw/links.js';
import { moveThroughHits } from '../../panels/search-results.js';
import type { Place } from '../../state/place.js';
import { matchSymbols } from './match-symbols.js';

const MOST_RESULTS = 100;

interface SymbolResults {
  t: Translate;
  links: Links;
  /** Absent while they are being read. */
  all?: readonly OutlineDefinition[];
  query: string;
  /** With no query, its definitions are the ones listed. */
  openPath?: string;
}

/** What "Go to file" shows for `@name`. */
export function symbolResults(results: SymbolResults): TemplateResult {
  const { all, query, openPath } = results;
  return html`${guard([all, query, openPath], () => draw(results))}`;
}

function draw({ t, links, all, query, openPath }: SymbolResults): TemplateResult {
  const matches = query
    ? matchSymbols(all ?? [], query)
    : (all ?? []).filter(({ path }) => path === openPath);
  const count = Math.min(matches.length, MOST_RESULTS);
  const status = all ? t(count < matches.length ? 'resultsCut' : 'resultCount', { count }) : t('searching');
  const hit = ({ name, kind, container, path, line }: OutlineDefinition): TemplateResult => {
    const place: Place = { file: path, lines: [line, line] };
    const where = `${container ? `${container} · ` : ''}${baseName(path)}:${line}`;
    return html`<a
      class="ec-hit ec-symbol-hit"
      data-kind=${kind}
      title=${path}
      href=${links.hrefOf(place)}
      @click=${links.follow(place)}
      ><bdi>${revealInvisible(name)}</bdi> <small>${revealInvisible(where)}</small></a
    >`;
  };
  return html`<p class="ec-status" role="status">${status}</p>
    <div class="ec-list" dir="ltr" aria-busy=${!all} @keydown=${moveThroughHits}>
      ${matches.slice(0, count).map(hit)}
    </div>`;
}
