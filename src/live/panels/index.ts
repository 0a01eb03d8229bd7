import { html, nothing, render } from 'lit/html.js';
import { Commands } from '../../viewer/app/commands.js';
import { create } from '../../viewer/browser/create.js';
import type { Extension, Feature, Viewer } from '../../viewer/contract.js';
import { webLink } from '../../viewer/draw/links.js';
import type { State } from '../../viewer/state/state.js';
import { liveElementOf } from '../element/live-element.js';
import type { LiveSource } from '../load/live-source.js';
import { describeFailure } from '../load/load-failure.js';
import { noticeBar } from './bars.js';
import { failureMessage } from './failure-message.js';
import { createLoadAll } from './load-all.js';
import { offerUnsearched } from './offer-unsearched.js';
import { pageLink } from './page-link.js';

export default { setUp } satisfies Feature;

/** What a viewer needs because its files are elsewhere: failures, progress, and what is not loaded. */
function setUp(viewer: Viewer): Extension {
  const { t, language, index } = viewer;
  const source = viewer.source as LiveSource;
  const { settings, bodies, listing, failure } = source.project;
  const element = liveElementOf(viewer.host);
  element.viewer = viewer;
  viewer.signal.addEventListener('abort', () => source.leaveFor());

  const loadAll = createLoadAll(viewer, source);
  source.beforeZip = () =>
    loadAll.run(
      index.files.map(({ path }) => path),
      () => new Commands(viewer).downloadZip(),
    );
  const drawUnsearched = offerUnsearched(viewer, source, loadAll);

  const drawBars = (): unknown[] => [
    failure
      ? noticeBar(describeFailure(failure, t, language), [t('liveRetry'), () => element.retry()])
      : nothing,
    listing?.isTruncated ? noticeBar(t('liveTruncated')) : nothing,
    loadAll.draw(),
  ];

  const drawUnderTree = ({ finder, search }: State): unknown => {
    if (finder.query) return search.problem ? nothing : drawUnsearched();
    const names = listing?.submodules?.join(', ');
    const link = pageLink(settings.sidebarHeader?.repoUrl ?? settings.repository?.page);
    return [
      names
        ? html`<p class="ec-status ec-live-link" role="note">${t('liveSubmodules', { names })}</p>`
        : nothing,
      link ? html`<p class="ec-status ec-live-link">${link}</p>` : nothing,
    ];
  };

  // The file's header links a repository's file itself.
  const drawUrlLink = ({ place: { file = '' } }: State): unknown => {
    const hasOwnLinks = listing?.info.fileUrl && !viewer.files.byPath.get(file)?.entry.inline;
    const href = hasOwnLinks ? undefined : webLink(bodies.urlOf(file));
    return href
      ? html`<a class="ec-button" href=${href} target="_blank" rel="noopener noreferrer">${t('raw')}</a>`
      : nothing;
  };

  return {
    panels: [
      { slot: 'header', draw: drawBars },
      { slot: 'sidebar', draw: drawUnderTree },
      { slot: 'file-tools', draw: drawUrlLink },
    ],
    explain(error, { place }) {
      const holder = create('div');
      const heading = t('liveFileFailed', { path: place.file ?? '' });
      const retry = (): unknown => viewer.go(place, { replacesHistory: true });
      render(failureMessage({ t, language, error, heading, retry }), holder);
      return holder;
    },
    // Going back to the file on show asks the source for nothing, yet must end the request for the other.
    onArrive: ({ place }) => source.leaveFor(place.file),
    afterMove({ place }) {
      // The step's lines were found while its file was opened, after this move had been routed.
      const step = index.tours[place.tour ?? 0]?.steps[place.step ?? -1];
      if (step?.lines && !place.lines) void viewer.go(place, { replacesHistory: true });
    },
  };
}
