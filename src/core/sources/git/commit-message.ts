/** A line such as `Signed-off-by: A. Name <a@example.com>`, which a squashed commit may indent. */
const ADDRESS_TRAILER = /^[ \t]*[\w-]+:[^\n]*<[^<>\s@]+@[^<>\s]+>[^\n]*\n?/gm;
const ADDRESS_IN_BRACKETS = / ?<[\w.+[\]-]+@[\w-]+(?:\.[\w-]+)*\.[a-z]{2,}>/gi;

/** Code, which Markdown shows as typed, or else the `<` of what it would take for a tag. */
const CODE_OR_TAG = /^(?: {4}|\t).*|^ {0,3}(`{3,}|~{3,})[^]*?^ {0,3}\1|(`+)[^`]+\2|(?<!\\)<(?!https?:)/gm;

/**
 * A commit's subject and body, fit to hand out: without addresses, and with the body as Markdown.
 *
 * @param addresses Those of its author and committer.
 */
export function describeCommit(
  subject: string,
  body: string,
  addresses: string[],
): { title: string; description?: string } {
  const withoutAddresses = (text: string): string =>
    addresses
      .filter((address) => address.includes('@'))
      .reduce((rest, address) => rest.replaceAll(address, '…'), text.replace(ADDRESS_IN_BRACKETS, ''));
  const prose = withoutAddresses(body.replaceAll('\r\n', '\n').replace(ADDRESS_TRAILER, ''));
  // People write `Vec<T>` in a commit message, and mean no HTML by it.
  const description = prose.replace(CODE_OR_TAG, (found) => (found === '<' ? '\\<' : found));
  return {
    title: withoutAddresses(subject).trim(),
    description: description.replace(/^\n+/, '').trimEnd() || undefined,
  };
}
