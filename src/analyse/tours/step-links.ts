import type { RichLink } from '../../format/documents/rich-text.js';
import { splitTitle, type TourDraft } from './tour-draft.js';

/** Makes a function that resolves `#2`, `Tour` and `Tour#2` as written in the tour at `current`. */
export function stepLinker(tours: TourDraft[]): (label: string, current: number) => RichLink | undefined {
  const indexByTitle = new Map<string, number>();
  // A whole title wins over a numbered one without its number, and an earlier tour over a later.
  for (const nameOf of [(title: string) => title, (title: string) => splitTitle(title).name]) {
    for (const [index, { title }] of tours.entries()) {
      if (!indexByTitle.has(fold(nameOf(title)))) indexByTitle.set(fold(nameOf(title)), index);
    }
  }
  return (label, current) => {
    const whole = indexByTitle.get(fold(label));
    if (whole !== undefined) return { tour: whole, step: 0 };
    const [, title, number] = /^(.*)#(\d+)$/.exec(label) ?? [];
    if (title === undefined) return undefined;
    const tour = title === '' ? current : indexByTitle.get(fold(title));
    if (tour === undefined) return undefined;
    const { steps = [], stepNumbers } = tours[tour] ?? {};
    const step = (stepNumbers ?? steps.map((each, at) => each.number ?? at + 1)).indexOf(Number(number));
    return step < 0 ? undefined : { tour, step };
  };
}

/** Markdown compares labels without regard to case and spacing. */
function fold(label: string): string {
  return label.trim().replace(/\s+/g, ' ').toLowerCase().toUpperCase();
}
