import type { DraftView } from '../../analyse/draft-view.js';
import type { Prose } from '../../analyse/places/point-links.js';
import type { RichText } from '../../format/documents/rich-text.js';
import type { Version } from '../read/join-stages.js';
import type { Presentation } from './present.js';

export interface HeldProse extends Prose {
  /** Puts another text where this one is. */
  replace(text: RichText): void;
}

/**
 * Every description, note and tour step.
 *
 * @param hasOwnTour Whether the first tour is the manifest's.
 */
export function authorsProse(
  views: Map<Version, DraftView>,
  presentation: Presentation,
  hasOwnTour: boolean,
): HeldProse[] {
  const found: HeldProse[] = [];
  const add = <Key extends string>(
    holder: Partial<Record<Key, RichText>>,
    key: Key,
    about: Omit<Prose, 'text'>,
  ): void => {
    const text = holder[key];
    if (text) found.push({ ...about, text, replace: (next) => (holder[key] = next) });
  };
  const always = { firstStage: 0, lastStage: presentation.stages.length - 1 };
  add(presentation, 'description', { ...always, name: 'The description' });
  for (const [stage, each] of presentation.stages.entries())
    add(each, 'description', {
      firstStage: stage,
      lastStage: stage,
      name: `The description of stage ${stage + 1}`,
    });
  for (const [position, tour] of presentation.tours.entries()) {
    const reportsItself = hasOwnTour && position === 0 ? 'links' : undefined;
    add(tour, 'description', { ...always, name: `The description of "${tour.title}"` });
    for (const [index, step] of tour.steps.entries()) {
      const { stage = 0 } = step;
      add(step, 'text', {
        firstStage: stage,
        lastStage: stage,
        name: `Step ${index + 1} of "${tour.title}"`,
        reportsItself,
      });
    }
  }
  for (const [{ path, firstStage, lastStage }, { view }] of views) {
    const ofFile = { firstStage, lastStage, reportsItself: 'images' } as const;
    add(view, 'description', { ...ofFile, name: `The description of ${path}` });
    for (const note of view.notes ?? [])
      add(note, 'text', { ...ofFile, name: `The note on line ${note.lines[0]} of ${path}` });
  }
  return found;
}
