import type { Place } from '../../state/place.js';

export interface TourState {
  /** From 0. */
  tour: number;
  /** The last step visited, which the reader can come back to. Absent before the first. */
  step?: number;
  isShown: boolean;
}

export const TOUR_START: TourState = { tour: 0, isShown: true };

export const TOUR_TRANSITIONS = {
  /** Leaving the tour for another file keeps its step. */
  visit: (state: TourState, { tour = 0, step }: Place): TourState =>
    step === undefined ? state : { tour, step, isShown: true },
  toggle: (state: TourState): TourState => ({ ...state, isShown: !state.isShown }),
};
