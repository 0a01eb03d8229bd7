import { nothing } from 'lit/html.js';
import type { Content, Extension, Feature, OutlineEntry, Viewer } from '../../contract.js';
import { afterPaint } from '../../browser/next-task.js';
import { button } from '../../draw/button.js';
import { isSidebarShown, type State } from '../../state/state.js';
import { enclosingLines } from './enclosing-lines.js';
import { outlinePanel } from './outline-panel.js';
import { currentDefinition, enclosingDefinitions, NO_OUTLINE, OUTLINE_TRANSITIONS } from './outline-state.js';
import css from './outline.css';

/** A heading this near the top of the view counts as reached. */
const HEADING_MARGIN_PIXELS = 48;

export default { css, setUp } satisfies Feature;

function setUp(viewer: Viewer): Extension {
  const { t, store, actions, links } = viewer;
  const slice = store.slice('outline', NO_OUTLINE, OUTLINE_TRANSITIONS);
  const isOnShow = (state: State): boolean =>
    slice.state.isShown && slice.state.entries.length > 0 && isSidebarShown(state);

  let outlined: Content | undefined;
  /** Set until the open file's entries have come. */
  let loading: Promise<void> | undefined;
  const load = async ({ content } = viewer): Promise<void> => {
    if (content && content !== outlined) {
      outlined = content;
      await afterPaint();
      const outlines = await Promise.all(
        viewer.extensions.flatMap((extension) => extension.outline?.(content) ?? []),
      ).catch(() => []);
      if (viewer.content !== content) return;
      slice.actions.list(outlines.find((entries) => entries?.length) ?? []);
    }
    followScroll();
  };

  const followScroll = (): void => {
    const { entries } = slice.state;
    const { content } = viewer;
    const scroller = viewer.find('.ec-scroll');
    if (entries.length === 0 || !content || !scroller) return;
    const top = content.code?.topLine();
    const edge = scroller.getBoundingClientRect();
    if (top === undefined) slice.actions.follow(currentHeading(entries, content.element, edge.top), []);
    else {
      const enclosing = enclosingDefinitions(entries, top);
      // A link leaves its line below the top, and that line is what the reader is looking at.
      const selected = store.state.place.lines?.[0];
      const line = selected && content.code?.isInView(selected) ? selected : top + enclosing.length;
      slice.actions.follow(currentDefinition(entries, line), enclosing);
    }
  };
  let request = 0;
  const onScroll = ({ target }: Event): void => {
    if (!(target as Element).matches('.ec-scroll')) return;
    cancelAnimationFrame(request);
    request = requestAnimationFrame(followScroll);
  };
  viewer.root.addEventListener('scroll', onScroll, { capture: true, passive: true, signal: viewer.signal });

  const toggle = async (): Promise<void> => {
    const isShown = !isOnShow(store.state);
    store.batch(() => {
      slice.actions.show(isShown);
      if (isShown) actions.showSidebar(true);
    });
    if (!isShown) return;
    if (loading) await loading;
    followScroll();
    (viewer.find('.ec-outline [aria-current]') ?? viewer.find('.ec-outline a'))?.focus();
  };
  store.subscribe((state, before) => {
    // The drawer that the Outline button opened must show the tree when it is next opened.
    if (before.choices.showsDrawer && !state.choices.showsDrawer) slice.actions.show(false);
  });

  const drawButton = (state: State): unknown =>
    slice.state.entries.length > 0
      ? button(t('outline'), toggle, { icon: 'outline', isExpanded: isOnShow(state) })
      : nothing;
  const drawPanel = (state: State): unknown =>
    isOnShow(state)
      ? outlinePanel({ ...slice.state, t, links, path: state.place.file, close: toggle })
      : nothing;
  const drawEnclosing = ({ frame, choices }: State): unknown => {
    const { content } = viewer;
    const file = content?.subject?.file;
    const { enclosing } = slice.state;
    if (!file || !content.code || enclosing.length === 0) return nothing;
    return enclosingLines({
      file,
      code: content.code.element,
      lines: enclosing,
      links,
      layout: [frame, choices.textSize],
    });
  };

  return {
    panels: [
      { slot: 'file-tools', draw: drawButton },
      { slot: 'sidebar', draw: drawPanel },
      { slot: 'over-file', draw: drawEnclosing },
    ],
    shortcuts: [
      {
        keys: ['o'],
        label: 'outline',
        applies: () => slice.state.entries.length > 0 || Boolean(loading ?? viewer.source.mayWait),
        run: toggle,
      },
    ],
    onArrive() {
      // The entries stay until the next file's come, so that the panel does not flicker.
      if (viewer.content !== outlined) slice.actions.follow(-1, []);
    },
    afterMove() {
      const latest = load().then(() => {
        if (loading === latest) loading = undefined;
      });
      loading = latest;
    },
  };
}

function currentHeading(entries: readonly OutlineEntry[], preview: HTMLElement, top: number): number {
  const reached = [...preview.querySelectorAll<HTMLElement>('[data-anchor]')]
    .filter((element) => element.getBoundingClientRect().top < top + HEADING_MARGIN_PIXELS)
    .map(({ dataset }) => dataset.anchor);
  const anchors = entries.map(({ target }) => 'anchor' in target && reached.includes(target.anchor));
  return Math.max(0, anchors.lastIndexOf(true));
}
