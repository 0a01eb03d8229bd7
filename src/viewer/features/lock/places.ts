import type { SnapshotIndex, TourStep } from '../../../format/snapshot/payload.js';
import type { Place } from '../../state/place.js';

/** Says whether a place is not in the open stages. A file or tour step that they lack may be in the locked ones. */
export function isLockedPlace(open: SnapshotIndex, { stage, file, tour = 0, step }: Place): boolean {
  if (step !== undefined) return !open.tours[tour]?.steps[step];
  if (stage !== undefined) return stage >= open.stages.length;
  return Boolean(file) && !open.files.some(({ path }) => `${path}/`.startsWith(`${file}/`));
}

/** The same place in the whole lesson, where locked steps may come before the reader's. */
export function placeInWhole(place: Place, open: SnapshotIndex, whole: SnapshotIndex): Place {
  const { tour: openTour = 0, step: openStep = -1 } = place;
  const known = open.tours[openTour];
  const current = known?.steps[openStep];
  if (!current) return place;
  const tour = whole.tours.findIndex(({ title }) => title === known.title);
  const isSame = (other: TourStep, position: number): boolean =>
    position >= openStep && describe(other) === describe(current);
  const step = whole.tours[tour]?.steps.findIndex(isSame) ?? -1;
  return step < 0 ? { ...place, tour: undefined, step: undefined } : { ...place, tour, step };
}

function describe({ title, stage = 0, file, folder, lines }: TourStep): string {
  return JSON.stringify([title, stage, file, folder, lines]);
}
