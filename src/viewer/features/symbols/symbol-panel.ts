import { guard } from 'lit/directives/guard.js';
import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../../format/base/messages.js';
import { revealInvisible } from '../../../format/text/styled-text.js';
import type { Definition } from '../../../format/symbols/types.js';
import { baseName, folderOf } from '../../../format/base/tree-path.js';
import { create } from '../../browser/create.js';
import { button } from '../../draw/button.js';
import { drawLine } from '../../draw/line.js';
import type { Links } from '../../draw/links.js';
import type { Place } from '../../state/place.js';
import { moveThroughLinks } from '../outline/move-through-links.js';
import type { Description } from './describe-definition.js';
import type { FileLines, ShownSymbol } from './symbol-state.js';

/** Past these, a name is too common for the rest of the guesses to help. */
const MOST_DEFINITIONS = 100;

/** How much of a signature, and of a comment, leaves room for References on a phone. symbols.css has the rows too. */
const BRIEF = { rows: 2, columns: 44 };

interface SymbolPanel {
  t: Translate;
  symbol: ShownSymbol;
  /** References then lie under all the rest. */
  isOneColumn: boolean;
  /** Following one of these is remembered, for `goBack`. */
  links: Links;
  /** Absent until the reader has followed a link. */
  goBack?(): void;
  actions: { showMore(): void; toggleAbout(): void };
  close(): void;
}

export function symbolPanel(panel: SymbolPanel): TemplateResult {
  const { t, symbol, goBack } = panel;
  const { definitions, about, references, shownCount, showsAllAbout } = symbol;
  const isLong = panel.isOneColumn && about !== undefined && !fitsInBrief(about);
  const count = references.reduce((sum, { lines }) => sum + lines.length, 0);
  const isGuess = !symbol.isExact && definitions.length > 0;
  const back = (): void => goBack?.();
  return html`<section class="ec-symbol" part="symbol" aria-label=${t('symbol')} @keydown=${moveThroughLinks}>
    <div class="ec-symbol-head">
      ${button(t('back'), back, { icon: 'back', isDisabled: !goBack })}
      <p aria-live="polite">
        <code dir="ltr">${revealInvisible(symbol.name)}</code>
        ${isGuess ? html`<span class="ec-guess">${t('nameMatch')}</span>` : nothing}
      </p>
      ${button(t('close'), panel.close, { icon: 'close' })}
    </div>
    <div class="ec-symbol-body ${panel.isOneColumn ? 'ec-one-column' : ''}">
      <div tabindex="-1" class=${isLong && !showsAllAbout ? 'ec-brief' : ''}>
        ${isLong ? button(t('showMore'), () => panel.actions.toggleAbout(), { icon: showsAllAbout ? 'up' : 'down', isExpanded: Boolean(showsAllAbout) }) : nothing}
        ${guard([about], () => about && signature(about))}
        <p class="ec-label">${t('definitions')}</p>
        ${definitions.length === 0 ? html`<p class="ec-doc">${t('notDefinedHere')}</p>` : nothing}
        <ul aria-label=${t('definitions')} dir="ltr">
          ${guard([definitions], () => definitions.slice(0, MOST_DEFINITIONS).map((each) => definitionItem(each, panel)))}
        </ul>
        ${about?.doc ? html`<p class="ec-doc" dir="auto">${about.doc.split('\n').map(revealInvisible).join('\n')}</p>` : nothing}
      </div>
      <div tabindex="-1">
        ${implementationList(panel)}
        <p class="ec-label">
          ${t('references')} <span>${symbol.isSearching ? t('searching') : t.number(count)}</span>
        </p>
        <ul aria-label=${t('references')} aria-busy=${symbol.isSearching} dir="ltr">
          ${referenceItems(panel)}
        </ul>
        ${count > shownCount ? button(t('showMore'), () => panel.actions.showMore(), { kind: 'outlined' }) : nothing}
      </div>
    </div>
  </section>`;
}

function implementationList(panel: SymbolPanel): TemplateResult | undefined {
  const {
    t,
    symbol: { implementations: found },
  } = panel;
  if (!found) return undefined;
  return html`<p class="ec-label">
      ${t('implementations')} <span>${found[0]?.isGuess ? t('nameMatch') : t.number(found.length)}</span>
    </p>
    <ul aria-label=${t('implementations')} dir="ltr">
      ${guard([found], () => found.map((each) => definitionItem(each, panel)))}
    </ul>`;
}

function fitsInBrief({ signature, doc }: Description): boolean {
  const fits = (lengths: number[]): boolean =>
    lengths.reduce((rows, length) => rows + Math.ceil((length + 1) / BRIEF.columns), 0) <= BRIEF.rows;
  return (
    fits(signature.map(([start, end]) => end - start)) && fits(doc.split('\n').map(({ length }) => length))
  );
}

function signature({ signature: spans, text }: NonNullable<ShownSymbol['about']>): HTMLElement {
  const rows = spans.map(([start, end]) => {
    const line = text.lines.numberAt(start);
    const row = create('div');
    drawLine(row, text, line, [
      { kind: 'cut', span: [text.lines.startOf(line), start] },
      { kind: 'cut', span: [end, text.lines.endOf(line)] },
    ]);
    return row;
  });
  return create('div', 'ec-signature', { dir: 'ltr', translate: 'no' }, create('div', '', {}, ...rows));
}

function definitionItem(
  { path, line, container }: Definition,
  { links, symbol }: SymbolPanel,
): TemplateResult {
  const place: Place = { stage: symbol.stage, file: path, lines: [line, line] };
  const details = [container, folderOf(path)].filter(Boolean).join(' · ');
  return html`<li>
    <a class="ec-where" href=${links.hrefOf(place)} title=${path} @click=${links.follow(place)}
      ><b>${revealInvisible(baseName(path))}:${line}</b> ${revealInvisible(details)}</a
    >
  </li>`;
}

function referenceItems(panel: SymbolPanel): unknown[] {
  let room = panel.symbol.shownCount;
  return panel.symbol.references.flatMap((file) => {
    const count = Math.min(room, file.lines.length);
    room -= count;
    return count > 0 ? guard([file, count], () => fileItem(file, count, panel)) : [];
  });
}

function fileItem({ entry: { path }, lines }: FileLines, count: number, panel: SymbolPanel): TemplateResult {
  const { t, links, symbol } = panel;
  const items = lines.slice(0, count).map(({ line, excerpt, isExact }) => {
    const place: Place = { stage: symbol.stage, file: path, lines: [line, line] };
    const [before, name, after] = excerpt.map(revealInvisible);
    // The head of the panel says so already when the whole result is a guess.
    const guess =
      !isExact && symbol.isExact ? html`<span class="ec-guess">${t('nameMatch')}</span>` : nothing;
    return html`<li>
      <a class="ec-reference" href=${links.hrefOf(place)} @click=${links.follow(place)}
        ><span>${line}</span><code>${before}<mark>${name}</mark>${after}</code>${guess}</a
      >
    </li>`;
  });
  return html`<li>
    <p class="ec-where" title=${path}>
      <b>${revealInvisible(baseName(path))}</b> ${revealInvisible(folderOf(path))}
    </p>
    <ul>
      ${items}
    </ul>
  </li>`;
}
