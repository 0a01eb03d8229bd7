import { guard } from 'lit/directives/guard.js';
import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../../format/base/messages.js';
import type { Stage, StageChange } from '../../../format/snapshot/payload.js';
import { absenceOf, changeFacts, totalLines } from '../../../format/diff/stage-changes.js';
import { revealInvisible } from '../../../format/text/styled-text.js';
import { baseName } from '../../../format/base/tree-path.js';
import { button } from '../../draw/button.js';
import type { DrawContext } from '../../draw/context.js';
import { icon } from '../../draw/icons.js';
import type { ChangedFile } from './changed-files.js';
import { tickOf } from './review-state.js';

/** Drawing 2,400 rows would add a second to the time that a review takes to open. */
const FIRST_ROWS = 100;

interface Overview {
  stage: Stage;
  changed: ChangedFile[];
  openPath?: string;
  isShown: boolean;
  /** While the reader looks for a file or a text, the results get the room. */
  isHidden: boolean;
  listsAll: boolean;
  viewed: ReadonlySet<string>;
  /** A lesson has no boxes to tick. */
  isReview: boolean;
  context: DrawContext;
  toggle(): void;
  listAll(): void;
  setViewed(file: ChangedFile, isViewed: boolean): void;
}

/** Each file that a stage changes. */
export function overview(panel: Overview): TemplateResult | undefined {
  const { stage, changed, isShown, viewed, context } = panel;
  const { t, files } = context;
  if (changed.length + withheldOf(stage).length === 0) return undefined;
  const { added, removed } = totalLines(stage.changes ?? []);
  return html`<div
    class="ec-overview"
    part="overview"
    role="group"
    aria-label=${t('overview')}
    ?hidden=${panel.isHidden}
  >
    <button class="ec-overview-head" aria-expanded=${isShown} @click=${panel.toggle}>
      ${icon('chevron')}<b dir="auto">${revealInvisible(stage.title) || t('overview')}</b
      >${lineCounts([added, removed], t)}
    </button>
    <div class="ec-overview-body" tabindex="0" ?hidden=${!isShown}>
      ${guard([files, viewed, panel.openPath, panel.listsAll], () => fileList(panel))}
    </div>
  </div>`;
}

/** The same files, for a panel that has the stage's title already. */
export function changeList(panel: Overview): TemplateResult | undefined {
  const { stage, changed, viewed, context } = panel;
  if (changed.length + withheldOf(stage).length === 0) return undefined;
  const { added, removed } = totalLines(stage.changes ?? []);
  return html`<div class="ec-overview ec-change-list">
    ${guard([context.files, viewed, panel.openPath, panel.listsAll], () => fileList(panel, lineCounts([added, removed], context.t)))}
  </div>`;
}

/** Changes of which the snapshot has no file. */
function withheldOf({ changes = [] }: Stage): StageChange[] {
  return changes.filter(({ withheld, hidden }) => withheld === 'all' || hidden?.[0]?.kind === 'submodule');
}

function withheldRow(change: StageChange, t: Translate): TemplateResult {
  const { path, status } = change;
  return html`<li data-change=${status}>
    <span title=${path}>
      <span class="ec-change" role="img" aria-label=${t(status)} title=${t(status)}></span>
      <span class="ec-overview-path"
        ><bdi dir="ltr">${revealInvisible(path)}</bdi><small>${absenceOf(change, t)}</small></span
      >
    </span>
  </li>`;
}

function fileList(panel: Overview, total?: TemplateResult): TemplateResult {
  const { changed, viewed } = panel;
  const { t, files } = panel.context;
  const isViewed = ({ path }: ChangedFile): boolean => viewed.has(tickOf(files.stage, path));
  const count = changed.filter(isViewed).length;
  const open = changed.findIndex(({ path }) => path === panel.openPath);
  const listed = panel.listsAll ? changed : changed.slice(0, Math.max(FIRST_ROWS, open + 1));
  const rows = listed.map((file) =>
    guard([file, isViewed(file), file.path === panel.openPath], () => fileRow(file, isViewed(file), panel)),
  );
  return html`<p class="ec-overview-count">
      <span>${t('changedFiles')} ${total}</span
      >${panel.isReview ? html`<span>${t('viewedCount', { count, total: changed.length })}</span>` : nothing}
    </p>
    <ul aria-label=${t('changedFiles')}>
      ${rows}${withheldOf(panel.stage).map((change) => withheldRow(change, t))}
    </ul>
    ${listed.length < changed.length ? button(t('showMore'), panel.listAll) : nothing}`;
}

function fileRow(
  file: ChangedFile,
  isViewed: boolean,
  { context, openPath, isReview, setViewed }: Overview,
): TemplateResult {
  const { t, links } = context;
  const { path, change, previous, lines } = file;
  const name = baseName(path);
  const folder = revealInvisible(path.slice(0, -name.length));
  const [from] = changeFacts(change, previous, t);
  const tick = ({ target }: Event): void => setViewed(file, (target as HTMLInputElement).checked);
  return html`<li data-change=${change}>
    <a
      href=${links.hrefOf({ file: path })}
      title=${path}
      aria-current=${path === openPath || nothing}
      @click=${links.follow({ file: path })}
    >
      <span class="ec-change" role="img" aria-label=${t(change)} title=${t(change)}></span>
      <span class="ec-overview-path"
        ><bdi dir="ltr"><span>${folder}</span>${revealInvisible(name)}</bdi
        >${from ? html`<small>${from}</small>` : nothing}</span
      >
      ${lineCounts(lines, t)}
    </a>
    ${isReview ? html`<label title=${t('viewed')}><input type="checkbox" aria-label="${t('viewed')}: ${path}" .checked=${isViewed} @change=${tick} /></label>` : nothing}
  </li>`;
}

function lineCounts([plus, minus] = [0, 0], t: Translate): TemplateResult | undefined {
  if (plus + minus === 0) return undefined;
  const label = t('linesChanged', { plus, minus });
  return html`<span class="ec-line-counts" dir="ltr" role="img" aria-label=${label} title=${label}>
    <span data-change=${plus > 0 ? 'added' : nothing}>+${t.number(plus)}</span>
    <span data-change=${minus > 0 ? 'removed' : nothing}>−${t.number(minus)}</span>
  </span>`;
}
