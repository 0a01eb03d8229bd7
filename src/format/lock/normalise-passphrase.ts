/** Keyboards differ in how they encode é and in the width of letters, and pasting adds spaces. Case counts. */
export function normalisePassphrase(typed: string): string {
  return typed.normalize('NFKC').trim().replace(/\s+/g, ' ');
}

/** What a lock is made with. Mail, chat and word processors curl quotes, lengthen dashes and add invisible marks. */
export function plainPassphrase(typed: string): string {
  const straight = withoutInvisible(typed)
    .replace(/[\u2018-\u201b\u02bc\u2032]/g, "'")
    .replace(/[\u201c-\u201f]/g, '"')
    .replace(/[\u2010-\u2015\u2212]/g, '-');
  return straight || normalisePassphrase(typed);
}

/** The forms to try on a lock, likeliest first. Earlier releases made theirs with the quotes and marks as typed. */
export function passphraseForms(typed: string): string[] {
  return [...new Set([plainPassphrase(typed), withoutInvisible(typed), normalisePassphrase(typed)])];
}

function withoutInvisible(typed: string): string {
  return normalisePassphrase(typed.replace(/\p{Default_Ignorable_Code_Point}/gu, ''));
}

/** What a lock's own words are derived in: their letters alone, in lower case. */
export function foldWords(typed: string): string {
  return typed
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}
