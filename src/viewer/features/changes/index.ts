import { nothing } from 'lit/html.js';
import type { MessageKey } from '../../../format/base/messages.js';
import { changeFacts, changeNotices } from '../../../format/diff/stage-changes.js';
import type { SnapshotIndex, StageChange } from '../../../format/snapshot/payload.js';
import { remember, storage } from '../../browser/storage.js';
import type { Extension, Feature, Panel, Shown, Surface, Viewer } from '../../contract.js';
import { button } from '../../draw/button.js';
import type { IconName } from '../../draw/icons.js';
import type { State } from '../../state/state.js';
import type { Slice } from '../../state/store.js';
import { changedFiles, type ChangedFile } from './changed-files.js';
import css from './changes.css';
import { textDisplays } from './displays.js';
import { imageDisplay } from './image-display.js';
import { changeList, overview } from './overview.js';
import { REVIEW_START, REVIEW_TRANSITIONS, tickOf, type ReviewState } from './review-state.js';
import { stepChanges } from './step-changes.js';
import { hasStoredTick, storeTick } from './stored-ticks.js';

/** In pixels. It leaves each side about 35 characters. */
const LEAST_SIDE_BY_SIDE_WIDTH = 640;

type Review = Slice<ReviewState, typeof REVIEW_TRANSITIONS>;

export default { css, setUp } satisfies Feature;

function setUp(viewer: Viewer): Extension | undefined {
  const { t, index, source, store } = viewer;
  if (index.stages.length < 2) return undefined;
  const review = store.slice('changes', REVIEW_START, REVIEW_TRANSITIONS);
  const changed = (): ChangedFile[] => changedFiles(index, viewer.files);
  const hasChanges = (): boolean => changed().length > 0;
  const openFile = (): ChangedFile | undefined =>
    changed().find(({ path }) => path === store.state.place.file);
  const toggleViewed = (): void => {
    const file = openFile();
    if (file)
      setViewed(viewer, review, file, !review.state.viewed.has(tickOf(viewer.files.stage, file.path)));
  };
  // In a narrow frame the sidebar is a closed drawer. The overview goes under the code, unless prose is there.
  const isUnderCode = ({ frame }: State): boolean =>
    frame.size === 'narrow' && !frame.isLow && index.tours.length === 0 && !index.chapters;
  const isUnderText =
    index.tours.length === 0 && !index.chapters && index.stages.some(({ description }) => description);
  const isFinding = ({ finder }: State): boolean => finder.filter + finder.query !== '';

  const changeOf = (path: string): StageChange | undefined =>
    index.stages[viewer.files.stage]?.changes?.find((change) => change.path === path);
  viewer.actions.choose({
    wantsSideBySide: isStored('wantsSideBySide'),
    ignoresWhitespace: isStored('ignoresWhitespace'),
  });

  const underText: Panel = {
    slot: 'stage-text',
    draw: () => drawOverview(viewer, review, false, changeList),
  };
  const elsewhere: Panel[] = [
    {
      slot: 'over-tree',
      draw: (state) => (isUnderCode(state) ? nothing : drawOverview(viewer, review, isFinding(state))),
    },
    {
      slot: 'under-file',
      draw: (state) => (isUnderCode(state) ? drawOverview(viewer, review, false) : nothing),
    },
  ];

  let shownStage: number | undefined;
  return {
    panels: [
      ...(isUnderText ? [underText] : elsewhere),
      { slot: 'file-tools', draw: () => (hasChanges() ? drawTools(viewer, review) : nothing) },
    ],
    shortcuts: [
      { keys: ['j', ']'], label: 'nextChange', applies: hasChanges, run: () => stepChanges(viewer, 1) },
      { keys: ['k', '['], label: 'previousChange', applies: hasChanges, run: () => stepChanges(viewer, -1) },
      {
        keys: ['v'],
        label: 'keyViewed',
        applies: () => isReview(index) && openFile() !== undefined,
        run: toggleViewed,
      },
    ],
    displays: [
      imageDisplay,
      ...textDisplays(source, () => {
        const { wantsSideBySide, ignoresWhitespace = false } = store.state.choices;
        return { isSideBySide: wantsSideBySide && review.state.hasRoom, ignoresWhitespace };
      }),
    ],
    facts: ({ stageFile }) => changeFacts(stageFile.change, stageFile.previous, t),
    notices: ({ file, stageFile }) =>
      changeNotices(changeOf(stageFile.path) ?? { status: stageFile.change }, file, t),
    afterMove({ files: { stage } }) {
      if (shownStage === undefined) watchRoom(viewer, review);
      if (stage === shownStage) return keepOpenFileInView(viewer);
      shownStage = stage;
      viewer.find('.ec-overview-body')?.scrollTo(0, 0);
      for (const file of changed()) void restoreTick(viewer, review, stage, file);
    },
  };
}

/** A comparison, or bare commits. Stages that an author has named or explained are a lesson. */
function isReview({ start, tours, chapters, isHistory }: SnapshotIndex): boolean {
  return Boolean(start.changesOnly ?? (isHistory && tours.length === 0 && !chapters));
}

function drawOverview(viewer: Viewer, review: Review, isHidden: boolean, draw = overview): unknown {
  const { index, files, store } = viewer;
  const stage = index.stages[files.stage];
  return (
    stage &&
    draw({
      stage,
      changed: changedFiles(index, files),
      openPath: store.state.place.file,
      isShown: review.state.showsOverview,
      isHidden,
      listsAll: review.state.listsAll,
      viewed: review.state.viewed,
      isReview: isReview(index),
      context: viewer.drawContext(),
      toggle: () => review.actions.toggleOverview(),
      listAll: () => review.actions.listAll(),
      setViewed: (file, isViewed) => setViewed(viewer, review, file, isViewed),
    })
  );
}

/** It avoids scrollIntoView, which would also scroll the host page of an embed. */
function keepOpenFileInView(viewer: Surface): void {
  const list = viewer.find('.ec-overview-body');
  const row = viewer.find('.ec-overview a[aria-current]')?.parentElement;
  if (!list || !row) return;
  const least = row.offsetTop + row.offsetHeight - list.clientHeight;
  list.scrollTop = Math.min(row.offsetTop, Math.max(least, list.scrollTop));
}

type StoredChoice = 'wantsSideBySide' | 'ignoresWhitespace';

function isStored(name: StoredChoice): boolean {
  return storage()?.getItem(`embedacode-${name}`) === 'true';
}

function drawTools(viewer: Viewer, review: Review): unknown[] {
  const { t, content, store, actions } = viewer;
  const { choices } = store.state;
  const toggle = (label: MessageKey, name: StoredChoice, icon: IconName): unknown => {
    const onClick = (): void => {
      actions.choose({ [name]: !choices[name] });
      remember(`embedacode-${name}`, String(!choices[name]));
      void redraw(viewer);
    };
    return button(t(label), onClick, { icon, isPressed: Boolean(choices[name]) });
  };
  const isDiff = content?.element.matches('.ec-unified, .ec-two-sides');
  // A phone's bar has no room for a switch that would change nothing.
  const offersSpace = review.state.hasRoom || content?.subject?.file.view.changes?.withoutSpace;
  return [
    isDiff && offersSpace ? toggle('ignoreWhitespace', 'ignoresWhitespace', 'space') : nothing,
    isDiff && review.state.hasRoom ? toggle('sideBySide', 'wantsSideBySide', 'columns') : nothing,
    button(t('previousChange'), () => stepChanges(viewer, -1), { icon: 'up' }),
    button(t('nextChange'), () => stepChanges(viewer, 1), { icon: 'down' }),
  ];
}

/** The pane's width depends on the sidebar and the tour as well as on the frame. */
function watchRoom(viewer: Viewer, review: Review): void {
  const pane = viewer.find('.ec-file');
  if (!pane) return;
  const measure = (): void => {
    const before = review.state;
    review.actions.setRoom(pane.clientWidth >= LEAST_SIDE_BY_SIDE_WIDTH);
    if (review.state !== before && viewer.store.state.choices.wantsSideBySide) void redraw(viewer);
  };
  measure();
  // Drawing inside the observer's own call could resize the pane, which browsers report as an error.
  const observer = new ResizeObserver(() => requestAnimationFrame(measure));
  observer.observe(pane);
  viewer.signal.addEventListener('abort', () => observer.disconnect());
}

/** Draws the open file anew, with the same line at the top. */
async function redraw(viewer: Viewer): Promise<void> {
  const line = viewer.find('.ec-scroll')?.scrollTop ? viewer.content?.code?.topLine() : undefined;
  await viewer.go(viewer.store.state.place, { replacesHistory: true, staysPut: true });
  if (line) viewer.content?.code?.scrollToLine(line);
}

function setViewed({ source, files }: Shown, review: Review, file: ChangedFile, isViewed: boolean): void {
  review.actions.setViewed(tickOf(files.stage, file.path), isViewed);
  void storeTick(source, files.stage, file, isViewed);
}

async function restoreTick(
  { source }: Shown,
  review: Review,
  stage: number,
  file: ChangedFile,
): Promise<void> {
  if (await hasStoredTick(source, stage, file)) review.actions.setViewed(tickOf(stage, file.path), true);
}
