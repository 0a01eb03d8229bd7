import type { DraftView } from '../../analyse/draft-view.js';
import type { LinkedStages } from '../../analyse/symbols/link-stages.js';
import type { RichText } from '../../format/documents/rich-text.js';
import type { Version } from '../read/join-stages.js';
import type { Presentation } from './present.js';

/** Turns the inline code of an author's prose into links, where it names a definition. */
export async function linkMentions(
  views: Map<Version, DraftView>,
  presentation: Presentation,
  indexOf: LinkedStages['indexOf'],
): Promise<void> {
  const { Mentions } = await import('../../analyse/symbols/mentions/mentions.js');
  const mentions = new Mentions();
  const describe = (holder: { description?: RichText }, first: number, last: number): void => {
    holder.description &&= mentions.follow(holder.description, first, last);
  };
  const lastStage = presentation.stages.length - 1;
  describe(presentation, 0, lastStage);
  presentation.stages.forEach((each, stage) => describe(each, stage, stage));
  for (const tour of presentation.tours) {
    describe(tour, 0, lastStage);
    for (const step of tour.steps) step.text = mentions.follow(step.text, step.stage ?? 0, step.stage ?? 0);
  }
  for (const [{ firstStage: first, lastStage: last }, { view }] of views) {
    describe(view, first, last);
    view.notes &&= view.notes.map((note) => ({ ...note, text: mentions.follow(note.text, first, last) }));
  }
  mentions.link(indexOf);
}
