import type { StateInline } from 'markdown-it';

// markdown-it's own linkifier compiles patterns of all Unicode on first use, which a short run cannot
// afford, and it lacks GitHub's `www.` form.

/** An inline rule for `http://` and `https://`. It runs before emphasis, which would split `/__init__.py`. */
export function autolinkWebAddress(state: StateInline, isSilent: boolean): boolean {
  if (isSilent || state.linkLevel > 0 || !state.src.startsWith('://', state.pos)) return false;
  const scheme = /(?<![a-z\d])https?$/i.exec(state.pending.slice(-6))?.[0];
  if (!scheme) return false;
  const rest = /^:\/\/[^\s<.,:;!?*~()[\]'"`][^\s<`、。（），：；！？]*/.exec(
    state.src.slice(state.pos, state.posMax),
  )?.[0];
  const address = trimAddress(scheme + (rest ?? ''));
  if (address.length <= scheme.length + '://'.length) return false;
  state.pending = state.pending.slice(0, -scheme.length);
  state.pos += address.length - scheme.length;
  const href = address.replaceAll('&amp;', '&');
  state.push('link_open', 'a', 1).attrs = [['href', href]];
  state.push('text', '', 0).content = href;
  state.push('link_close', 'a', -1);
  return true;
}

const BARE_ADDRESS =
  /(?<![^\s(*_~])www\.[\w-]+\.\w[^\s<、。（），：；！？]*|(?<![\w.+/:-])[\w.+-]+@[\w-]+(?:\.[\w-]+)*\.[a-z]{2,}(?![\w:-])/gi;

/** Cuts plain text at `www.` and mail addresses. */
export function splitAtAddresses(text: string): { text: string; href?: string }[] {
  if (!text.includes('@') && !text.includes('www.')) return [{ text }];
  const pieces: { text: string; href?: string }[] = [];
  let at = 0;
  for (const match of text.matchAll(BARE_ADDRESS)) {
    const address = trimAddress(match[0]);
    const scheme = /^www\./i.test(address) ? 'http://' : 'mailto:';
    pieces.push({ text: text.slice(at, match.index) }, { text: address, href: scheme + address });
    at = match.index + address.length;
  }
  return [...pieces, { text: text.slice(at) }];
}

const OPENER_BY_CLOSER: Record<string, string> = { ')': '(', ']': '[' };

/** Leaves out the punctuation of the sentence around an address. */
function trimAddress(address: string): string {
  const count = (character: string): number => address.split(character).length - 1;
  const unmatched = new Map(
    Object.entries(OPENER_BY_CLOSER).map(([end, start]) => [end, count(end) - count(start)]),
  );
  let end = address.length;
  for (; end > 0; end--) {
    const last = address.charAt(end - 1);
    const excess = unmatched.get(last) ?? 0;
    if (excess > 0) unmatched.set(last, excess - 1);
    else if (!'?!.,:;*_~\'">'.includes(last)) break;
  }
  return address.slice(0, end);
}
