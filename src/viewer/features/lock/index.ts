import { html, nothing } from 'lit/html.js';
import { allStages } from '../../../format/lock/locked-stages.js';
import type { Source } from '../../../format/snapshot/source.js';
import { revealInvisible } from '../../../format/text/styled-text.js';
import { adoptStyles } from '../../browser/styles.js';
import type { Extension, Feature, Surface, Viewer } from '../../contract.js';
import { button } from '../../draw/button.js';
import { icon } from '../../draw/icons.js';
import type { Place } from '../../state/place.js';
import { orStart } from '../../state/route.js';
import { initialState } from '../../state/state.js';
import type { Slice } from '../../state/store.js';
import screenCss from './lock-screen.css';
import { LOCK_START, LOCK_TRANSITIONS, type LockState } from './lock-state.js';
import css from './lock.css';
import { isLockedPlace, placeAfterUnlocking } from './places.js';
import { unlockForm } from './unlock-form.js';
import { unlockSource } from './unlock-source.js';

export default { css, setUp } satisfies Feature;

/** What the reader has yet to be told of each source that they have just unlocked. */
const justUnlocked = new WeakMap<Source, string>();

interface Locked {
  viewer: Viewer;
  isAllLocked: boolean;
  slice: Slice<LockState, typeof LOCK_TRANSITIONS>;
}

function setUp(viewer: Viewer): Extension | undefined {
  const stages = allStages(viewer.index);
  if (!stages.some(({ isLocked }) => isLocked))
    return justUnlocked.has(viewer.source) ? { afterMove: () => announce(viewer) } : undefined;
  const isAllLocked = stages.every(({ isLocked }) => isLocked);
  const locked = { viewer, isAllLocked, slice: viewer.store.slice('lock', LOCK_START, LOCK_TRANSITIONS) };
  return isAllLocked ? lockScreen(locked) : lockDialog(locked);
}

function announce(viewer: Viewer): void {
  const news = justUnlocked.get(viewer.source);
  if (news === undefined) return;
  justUnlocked.delete(viewer.source);
  viewer.say(news);
  (viewer.find('.ec-guide:not(.ec-behind) .ec-chapter') ?? viewer.find('.ec-scroll'))?.focus({
    preventScroll: true,
  });
}

/** Beside open stages, the form opens when the reader asks for it or for something that is locked. */
function lockDialog(locked: Locked): Extension {
  const { viewer, slice } = locked;
  const { t } = viewer;
  let opener: Element | null = null;
  const dialog = (): HTMLDialogElement | null => viewer.find('.ec-lock-dialog');
  const showDialog = (): void => {
    if (dialog()?.open !== false) return;
    dialog()?.showModal();
    field(viewer)?.focus();
  };
  const ask = (wanted?: Place): void => {
    opener = viewer.root.activeElement;
    slice.actions.ask(wanted);
    showDialog();
  };
  const onClose = (): void => {
    slice.actions.dismiss();
    (opener as HTMLElement | null)?.focus();
  };

  const drawButton = (): unknown =>
    html`<button
      class="ec-button ec-outlined ec-lock-button"
      part="button"
      aria-label=${t('unlock')}
      aria-haspopup="dialog"
      ?data-asking=${slice.state.isAsking}
      @click=${() => ask()}
    >
      ${icon('lock')}<span>${t('unlock')}</span>
    </button>`;
  const drawDialog = (): unknown =>
    slice.state.isAsking
      ? html`<dialog class="ec-lock-dialog" aria-label=${t('locked')} @close=${onClose}>
          <div class="ec-heading">
            <h2>${t('locked')}</h2>
            ${button(t('close'), () => dialog()?.close(), { icon: 'close' })}
          </div>
          ${drawForm(locked)}
        </dialog>`
      : nothing;
  return {
    panels: [
      { slot: 'toolbar', draw: drawButton },
      { slot: 'aside', draw: drawDialog },
    ],
    holdsBack(target) {
      const isLocked = isLockedPlace(viewer.index, target);
      if (isLocked) ask(target);
      return isLocked;
    },
    // A link to a locked place asks before anything is drawn.
    afterMove() {
      announce(viewer);
      showDialog();
    },
  };
}

/** With everything locked, the form is all that there is to see. */
function lockScreen(locked: Locked): Extension {
  const { viewer, slice } = locked;
  const { index, isPage } = viewer;
  adoptStyles(viewer.root, screenCss);
  const title = revealInvisible(index.title);
  const draw = (): unknown =>
    html`<div class="ec-lock-screen">
      ${icon('lock')}${isPage ? html`<h1 dir="auto">${title}</h1>` : html`<b dir="auto">${title}</b>`}
      ${drawForm(locked)}
    </div>`;
  return {
    panels: [{ slot: 'aside', draw }],
    holdsBack(target) {
      slice.actions.ask(target.file === index.start.file ? {} : target);
      return true;
    },
    afterMove() {
      if (isPage) field(viewer)?.focus();
    },
  };
}

function drawForm(locked: Locked): unknown {
  const { viewer, slice } = locked;
  const { showTyped } = slice.actions;
  return unlockForm({
    t: viewer.t,
    stages: allStages(viewer.index),
    state: slice.state,
    showTyped,
    submit: () => submit(locked),
  });
}

function field(viewer: Surface): HTMLInputElement | null {
  return viewer.find('#ec-passphrase');
}

async function submit(locked: Locked): Promise<void> {
  const { viewer, slice } = locked;
  const passphrase = field(viewer)?.value ?? '';
  if (slice.state.isWorking || passphrase.trim() === '') return field(viewer)?.focus();
  slice.actions.begin();
  let whole: Source | undefined;
  try {
    whole = await unlockSource(viewer.source, passphrase);
  } catch {
    return slice.actions.fail('damaged');
  }
  if (whole) return showWhole(locked, whole);
  slice.actions.fail('wrongPassphrase');
  field(viewer)?.focus();
  field(viewer)?.select();
}

/** Goes on to where the reader wanted to be, or else stays just where they are. */
async function showWhole({ viewer, isAllLocked, slice }: Locked, whole: Source): Promise<void> {
  if (viewer.signal.aborted) return;
  const { wanted } = slice.state;
  const { place, frame } = viewer.store.state;
  const before = allStages(viewer.index);
  const opened = whole.index.stages.filter(({ isLocked }, stage) => !isLocked && before[stage]?.isLocked);
  const titles =
    whole.index.locks && opened.length > 0
      ? `: ${opened.map(({ title }) => revealInvisible(title)).join(', ')}`
      : '';
  justUnlocked.set(whole, viewer.t('unlocked') + titles);
  if (isAllLocked) viewer.actions.choose(initialState(whole.index, frame, viewer.isPage).choices);
  // The passphrase may be that of another lock than the one that the reader ran into.
  const isReached = wanted && !isLockedPlace(whole.index, wanted);
  if (isReached || isAllLocked) return viewer.restart(whole, orStart(whole.index, isReached ? wanted : {}));
  const same = placeAfterUnlocking(place, viewer.index, whole.index);
  return viewer.restart(whole, same.step === place.step && same.tour === place.tour ? undefined : same);
}
