import { nothing, type TemplateResult } from 'lit/html.js';
import { afterPaint } from '../../browser/next-task.js';
import type { Content, Extension, Feature, OutlineEntry, Viewer } from '../../contract.js';
import type { PathMatchKind } from '../../find/match-paths.js';
import type { State } from '../../state/state.js';
import { matchSymbols } from './match-symbols.js';
import { listenForNameClicks, type NameHost } from './name-clicks.js';
import { NameCursor } from './name-cursor.js';
import { ShownCode } from './shown-code.js';
import { SymbolCommands } from './symbol-commands.js';
import { symbolPanel } from './symbol-panel.js';
import { symbolResults } from './symbol-results.js';
import { NO_SYMBOLS, SYMBOL_TRANSITIONS } from './symbol-state.js';
import css from './symbols.css';

const QUALIFIED_NAME = /^[\p{L}_$][\p{L}\p{N}_$]*(?:(?:\.|::|#)[\p{L}\p{N}_$]+)*$/u;

export default { css, setUp } satisfies Feature;

function setUp(viewer: Viewer): Extension | undefined {
  if (!viewer.index.symbols) return undefined;
  const { t, store, actions } = viewer;
  const slice = store.slice('symbols', NO_SYMBOLS, SYMBOL_TRANSITIONS);
  const commands = new SymbolCommands(viewer, slice, (stage) => code.symbolsOf(stage));
  const light = (): void =>
    code.decorations?.light(({ file }) => slice.state.symbol?.uses.get(file.entry) ?? []);
  const code: ShownCode = new ShownCode(viewer, light);

  const names: NameHost = {
    get sides() {
      return code.sides;
    },
    ready: () => code.ready(),
    listed: (row) => code.listed(row),
    show: (name) => code.enter(name).then((drawn) => drawn && commands.show(drawn)),
    jump: (name) => code.enter(name).then((drawn) => drawn && commands.jump(drawn)),
  };
  listenForNameClicks(viewer, names);
  let isFromKeyboard = false;
  const cursor = new NameCursor(viewer, {
    ...names,
    get sides() {
      return code.sides;
    },
    async show(name) {
      await commands.show(name);
      isFromKeyboard = true;
      viewer.find('.ec-symbol a, .ec-symbol-body > div:last-child')?.focus();
    },
  });

  const close = (): void => {
    const hadFocus = viewer.find('.ec-symbol:focus-within');
    commands.close();
    if (hadFocus && !(isFromKeyboard && cursor.resume())) viewer.focusCode();
    isFromKeyboard = false;
  };

  let listedStage: number | undefined;
  const listSymbols = async (stage: number): Promise<void> => {
    listedStage = stage;
    const definitions = await code
      .symbolsOf(stage)
      .all()
      .catch(() => []);
    if (listedStage === stage) slice.actions.list({ stage, definitions });
  };
  const find = (filter: string, bestFile?: PathMatchKind): TemplateResult | undefined => {
    const isAsked = filter.startsWith('@');
    const query = filter.slice(isAsked ? 1 : 0).trim();
    if (!isAsked && (bestFile === 'exact' || !QUALIFIED_NAME.test(query))) return undefined;
    const { stage } = viewer.files;
    if (listedStage !== stage) void listSymbols(stage);
    const { listed } = slice.state;
    const all = listed?.stage === stage ? listed.definitions : undefined;
    const results = symbolResults({ t, links: viewer.links, all, query, openPath: store.state.place.file });
    if (isAsked) return results;
    // With no `@`, a definition must be the better answer: by its whole name, if some path has the letters.
    if (!all) return bestFile ? undefined : results;
    const [best] = matchSymbols(all, query);
    const isBetter = best && (!bestFile || query.endsWith(best.name));
    return isBetter ? results : undefined;
  };
  const startFinding = (): void => {
    actions.showSidebar(true);
    actions.setFields({ filter: '@' });
    viewer.find('.ec-filter')?.focus();
  };

  let stageOnShow: number | undefined;
  let shown = slice.state.symbol;
  store.subscribe(() => {
    const { symbol } = slice.state;
    // Lighting goes through every row, so a panel that opens is painted first.
    if (!symbol && shown) light();
    else if (symbol?.uses !== shown?.uses) void afterPaint().then(light);
    // A low embed makes room for the panel.
    viewer.host.toggleAttribute('data-symbol', symbol !== undefined);
    shown = symbol;
  });

  const drawPanel = ({ frame }: State): unknown => {
    const { symbol, trail } = slice.state;
    if (!symbol) return nothing;
    const goBack = trail.length > 0 ? () => commands.goBack() : undefined;
    const isOneColumn = frame.size === 'narrow' && !frame.isLow;
    return symbolPanel({
      t,
      symbol,
      isOneColumn,
      links: commands.links,
      goBack,
      actions: slice.actions,
      close,
    });
  };

  return {
    panels: [{ slot: 'under-file', draw: drawPanel }],
    shortcuts: [
      { keys: ['@'], label: 'goToSymbol', run: startFinding },
      {
        keys: ['n'],
        label: 'keyNames',
        applies: () => viewer.content?.code !== undefined,
        run: () => cursor.start(),
      },
      { keys: ['Escape'], label: 'close', applies: () => slice.state.symbol !== undefined, run: close },
    ],
    find,
    complete: (target) => (target.at ? code.find(target).catch(() => target) : undefined),
    outline: (content) => outlineOf(content, code),
    onArrive({ place }) {
      code.update();
      // A symbol of a diff's removed line is of the stage before. In any other stage its lines would be wrong.
      const { symbol, trail } = slice.state;
      const stages = [symbol?.stage, ...trail.map((stop) => stop.place.stage), stageOnShow];
      if (symbol && (!stages.includes(place.stage) || place.step !== undefined)) commands.close();
      stageOnShow = place.stage;
    },
    afterMove: () => void afterPaint().then(() => code.ready()),
  };
}

async function outlineOf(content: Content, code: ShownCode): Promise<OutlineEntry[] | undefined> {
  const sides = content.code ? await code.ready() : [];
  return sides
    .find(({ attribute }) => attribute === 'data-line')
    ?.symbols.outline.filter(({ line }) => content.code?.hasLine(line))
    .map(({ name, depth, line, lines, kind }) => ({ label: name, depth, target: { line }, lines, kind }));
}
