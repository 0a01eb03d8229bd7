import { html, nothing } from 'lit/html.js';
import type { Viewer } from '../../viewer/contract.js';
import { button } from '../../viewer/draw/button.js';
import type { LiveSource } from '../load/live-source.js';
import type { LoadAll } from './load-all.js';

/** Gives the function that draws how many files the search has seen, with a button that loads the rest. */
export function offerUnsearched(
  { t, store, actions }: Viewer,
  source: LiveSource,
  loadAll: LoadAll,
): () => unknown {
  const { searched } = source;
  store.subscribe(({ finder }, before) => {
    if (finder !== before.finder) searched.clear();
  });
  const loadRest = (): void => {
    source.keepsAll = true;
    const paths = [...searched.keys()].map(({ path }) => path);
    // Setting the fields, even to what they hold, starts the search anew.
    loadAll.run(paths, loadRest).then(
      () => actions.setFields(store.state.finder),
      () => {},
    );
  };
  return () => {
    const count = [...searched.values()].filter(Boolean).length;
    if (count === searched.size) return nothing;
    return html`<div class="ec-status ec-live-search">
      <div role="status">${t('liveUnsearched', { count, total: searched.size })}</div>
      ${button(t('liveLoadAll'), loadRest, { kind: 'outlined' })}
    </div>`;
  };
}
