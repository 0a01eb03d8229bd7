import type { StateCore } from 'markdown-it';

/**
 * The parser searches for the end of a link again from every `[` that is open, so the time that a
 * paragraph takes grows with their number. Real links nest two deep, as a linked image does.
 */
const MAX_OPEN_BRACKETS = 32;

/** A core rule, to run before inline parsing. It leaves a paragraph that is past the bound as typed. */
export function boundOpenBrackets(state: StateCore): void {
  for (const token of state.tokens) {
    if (token.type !== 'inline' || !hasTooManyOpenBrackets(token.content)) continue;
    const asTyped = new state.Token('text', '', 0);
    asTyped.content = token.content;
    token.children = [asTyped];
    token.content = '';
  }
}

function hasTooManyOpenBrackets(text: string): boolean {
  let openCount = 0;
  // An escaped character is matched whole, so that an escaped bracket does not count.
  for (const [sign] of text.matchAll(/\\.|[[\]]/g)) {
    if (sign === '[') openCount++;
    else if (sign === ']' && openCount > 0) openCount--;
    if (openCount > MAX_OPEN_BRACKETS) return true;
  }
  return false;
}
