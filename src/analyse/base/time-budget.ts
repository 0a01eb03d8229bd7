/** Ordinary text of this size takes Prism about a fiftieth of its budget. */
const BUDGET = { milliseconds: 3_000, perCharacters: 200_000 };

/** How long the work on a text of this length may take. */
export function budgetMilliseconds(characters: number): number {
  return Math.ceil(BUDGET.milliseconds * Math.max(1, characters / BUDGET.perCharacters));
}
