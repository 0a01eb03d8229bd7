/** Ordinary text of this size takes Prism about a fiftieth of its budget. */
const BUDGET = { milliseconds: 3_000, perCharacters: 200_000 };

/**
 * The length to budget for work that takes some times as long as highlighting. Even on a short text it does,
 * since its code starts cold.
 */
export function slowerWork(characters: number, times: number): number {
  return Math.max(characters, BUDGET.perCharacters) * times;
}

/** How long the work on a text of this length may take. */
export function budgetMilliseconds(characters: number): number {
  return Math.ceil(BUDGET.milliseconds * Math.max(1, characters / BUDGET.perCharacters));
}
