import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../../format/base/messages.js';
import type { Book, Page } from '../../contract.js';
import { button } from '../../draw/button.js';
import type { Links } from '../../draw/links.js';

export interface ReadingPanel {
  t: Translate;
  links: Links;
  book: Book;
  /** From 0. Absent before the first. */
  page?: number;
  /** Set once the reader has left the page's code for another place. */
  comeBack?(): unknown;
  isCovered: boolean;
  move(direction: 1 | -1): void;
  /** What stands above and under a tour's text. */
  before?: unknown;
  after?: unknown;
  /** Set for a guide. In a small frame, the guide is `isBehind` the code that it has opened. */
  guide?: { isBehind: boolean; hasRoom: boolean; showsContents: boolean; toggleContents(): void };
}

/** The one panel for prose with pointers. A guide leads, before the code, and the others stand aside. */
export function readingPanel(panel: ReadingPanel): TemplateResult {
  const { t, book, guide, isCovered } = panel;
  if (!guide) {
    const isTour = book.kind === 'tour';
    return html`<div
      class="ec-tour"
      ?inert=${isCovered}
      part=${isTour ? 'tour' : 'overview'}
      role="group"
      aria-label=${t(isTour ? 'tour' : 'overview')}
    >
      ${heading(panel)}
      <div class="ec-tour-body" tabindex="0">
        ${panel.comeBack ? button(t('backToStep'), panel.comeBack, { kind: 'outlined' }) : nothing}
        ${panel.before}${book.draw(panel.page)}${panel.after}${isTour ? pageList(panel) : nothing}
      </div>
    </div>`;
  }
  const classes = [
    'ec-guide',
    guide.isBehind && 'ec-behind',
    guide.hasRoom && guide.showsContents && 'ec-railed',
  ];
  return html`<section
    class=${classes.filter(Boolean).join(' ')}
    ?inert=${isCovered}
    part="guide"
    aria-label=${t('guide')}
  >
    <nav aria-label=${t('contents')}>
      ${button(t('contents'), guide.toggleContents, { icon: 'outline', isExpanded: guide.showsContents })}
      ${guide.showsContents ? pageList(panel) : nothing}
    </nav>
    ${heading(panel)}${book.draw(panel.page)}
  </section>`;
}

function heading({ t, book, page = -1, move, comeBack, guide }: ReadingPanel): TemplateResult {
  const { kind, pages } = book;
  const total = pages.length;
  const ofTour =
    page < 0 ? `${t('tour')} · ${t('stepCount', { count: total })}` : t('stepOf', { step: page + 1, total });
  const [isFirst, isLast] = [page <= 0, page >= total - 1];
  const buttons = {
    stages: () => [],
    tour: () => [
      button(t('previousStep'), () => move(-1), { icon: 'back', kind: 'outlined', isDisabled: isFirst }),
      button(t('nextStep'), () => move(1), {
        icon: 'chevron',
        text: t('nextStep'),
        kind: 'primary',
        isDisabled: isLast,
      }),
    ],
    guide: () => [
      comeBack && !guide?.isBehind
        ? button(t('followGuide'), comeBack, { icon: 'code', kind: 'outlined' })
        : nothing,
      total > 1
        ? button(t('previousChapter'), () => move(-1), { icon: 'back', isDisabled: isFirst })
        : nothing,
      total > 1 ? button(t('nextChapter'), () => move(1), { icon: 'chevron', isDisabled: isLast }) : nothing,
    ],
  };
  return html`<div class="ec-heading">
    <span class="ec-progress" aria-live="polite"
      ><bdi>${kind === 'tour' ? ofTour : pages[page]?.title}</bdi></span
    >
    ${buttons[kind]()}
  </div>`;
}

function pageList({ t, links, book, page }: ReadingPanel): TemplateResult {
  const isTour = book.kind === 'tour';
  const link = ({ title, place }: Page, depth: number, current?: string): TemplateResult =>
    html`<a
      href=${links.hrefOf(place)}
      .style=${`--_depth:${depth}`}
      aria-current=${current ?? nothing}
      @click=${links.follow(place)}
      ><bdi>${title}</bdi></a
    >`;
  const item = (each: Page, at: number): TemplateResult => {
    const { depth = 0 } = each;
    const sections = at === page ? (book.sections?.() ?? []) : [];
    const inner = sections.map(
      (section) =>
        html`<li>
          ${link(section, depth + (section.depth ?? 1), section.isCurrent ? 'location' : undefined)}
        </li>`,
    );
    return html`<li>
      ${link(each, depth, at !== page ? undefined : isTour ? 'step' : 'page')}${
        inner.length > 0
          ? html`<ol>
              ${inner}
            </ol>`
          : nothing
      }
    </li>`;
  };
  return html`<ol class="ec-steps" aria-label=${isTour ? t('steps') : nothing}>
    ${book.pages.map(item)}
  </ol>`;
}
