/** A key handler for a list of links: Up and Down move the focus through them. */
export function moveThroughLinks(event: KeyboardEvent): void {
  const offset = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!offset) return;
  event.preventDefault();
  const links = [...(event.currentTarget as Element).querySelectorAll('a')];
  links[links.indexOf(event.target as HTMLAnchorElement) + offset]?.focus();
}
