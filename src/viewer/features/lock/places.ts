import { allStages } from '../../../format/lock/locked-stages.js';
import type { SnapshotIndex } from '../../../format/snapshot/payload.js';
import type { Place } from '../../state/place.js';
import { stepAt } from '../../state/route.js';

/** Says whether a place is not in the open stages. A file or tour step that they lack may be in the locked ones. */
export function isLockedPlace(open: SnapshotIndex, place: Place): boolean {
  const { stage, file, step } = place;
  const stages = allStages(open);
  if (!stages.some(({ isLocked }) => isLocked)) return false;
  if (step !== undefined) return !stepAt(open, place);
  if (stage !== undefined) return Boolean((stages[stage] ?? stages.at(-1))?.isLocked);
  return Boolean(file) && !open.files.some(({ path }) => `${path}/`.startsWith(`${file}/`));
}

/** The same place once more is unlocked. Snapshots of earlier releases number only the steps that are open. */
export function placeAfterUnlocking(place: Place, open: SnapshotIndex, now: SnapshotIndex): Place {
  const current = stepAt(open, place);
  if (!current) return place;
  const tour = now.tours.findIndex(({ title }) => title === open.tours[place.tour ?? 0]?.title);
  const describe = ({ title, stage = 0, file, folder, lines } = current): string =>
    JSON.stringify([title, stage, file, folder, lines]);
  const steps = (now.tours[tour]?.steps ?? []).map((each, position) => ({
    each,
    step: (each.number ?? position + 1) - 1,
  }));
  const same = steps.find(({ each, step }) => step >= (place.step ?? 0) && describe(each) === describe());
  return { ...place, tour: same && tour, step: same?.step };
}
