/** Keyboards differ in how they encode é and in the width of letters, and pasting adds spaces. Case counts. */
export function normalisePassphrase(typed: string): string {
  return typed.normalize('NFKC').trim().replace(/\s+/g, ' ');
}
