/** Measured on a desktop processor. A slower one takes longer, as it does for all other work. */
const STEPS_PER_MILLISECOND = 500_000;

/** Does a fixed amount of arithmetic, which takes about this long on an idle machine. Returning it keeps it from being optimised away. */
export function keepPace(milliseconds: number): number {
  let state = 1;
  for (let done = 0; done < milliseconds; done++)
    for (let step = 0; step < STEPS_PER_MILLISECOND; step++) state = (Math.imul(state, state) + step) | 0;
  return state;
}
