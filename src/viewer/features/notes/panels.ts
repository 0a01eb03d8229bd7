import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../../format/base/messages.js';
import { button } from '../../draw/button.js';
import type { Links } from '../../draw/links.js';
import type { Note } from './note-store.js';
import { placeOf } from './notes-file.js';

export function noteForm(
  t: Translate,
  draft: Note,
  warning: unknown,
  save: () => void,
  close: () => void,
): TemplateResult {
  const onKey = (event: KeyboardEvent): unknown =>
    event.key === 'Enter' && (event.ctrlKey || event.metaKey) && save();
  const onInput = ({ target }: Event): string => (draft.text = (target as HTMLTextAreaElement).value);
  return html`<div class="ec-note-form">
    <div class="ec-heading">
      <bdi class="ec-progress" dir="ltr">${placeOf(draft)}</bdi>
      ${button(t('saveNote'), save, { kind: 'primary' })}${button(t('close'), close, { icon: 'close' })}
    </div>
    ${warning}<textarea
      aria-label=${t('ownNote')}
      dir="auto"
      rows="3"
      .value=${draft.text}
      @input=${onInput}
      @keydown=${onKey}
    ></textarea>
  </div>`;
}

export interface NoteList {
  t: Translate;
  links: Links;
  notes: Note[];
  /** What stands above the notes. */
  head: unknown;
  edit(note: Note): void;
  remove(note: Note): void;
}

export function noteList({ t, links, notes, head, edit, remove }: NoteList): TemplateResult {
  const item = (note: Note): TemplateResult => {
    const { stage, file, lines, quote, text } = note;
    const place = { stage, file, lines: quote === undefined ? lines : undefined };
    const name = quote === undefined ? placeOf(note) : t('noteUnfit', { places: placeOf(note) });
    return html`<li>
      <a href=${links.hrefOf(place)} @click=${links.follow(place)}><bdi>${name}</bdi></a>
      <p dir="auto">${text}</p>
      ${button(t('editNote'), () => edit(note))}${button(t('deleteNote'), () => remove(note))}
    </li>`;
  };
  return html`<section class="ec-notes" aria-label=${t('ownNotes')}>
    ${head}${
      notes.length > 0
        ? html`<ol>
            ${notes.map(item)}
          </ol>`
        : nothing
    }
  </section>`;
}
