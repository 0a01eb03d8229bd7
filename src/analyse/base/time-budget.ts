/** Ordinary text of this size takes Prism about a fiftieth of its budget. */
const BUDGET = { milliseconds: 3_000, perCharacters: 200_000 };

/** The length to budget for parsing or linking a text. Even a short one takes longer than Prism, as the code is cold. */
export function symbolWork(characters: number): number {
  return 4 * Math.max(characters, BUDGET.perCharacters);
}

/** How much CPU time the work on a text of this length may take. */
export function budgetMilliseconds(characters: number): number {
  return Math.ceil(BUDGET.milliseconds * Math.max(1, characters / BUDGET.perCharacters));
}
