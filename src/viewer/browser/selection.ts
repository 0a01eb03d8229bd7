interface ComposedSelection {
  getComposedRanges?(...roots: (ShadowRoot | { shadowRoots: ShadowRoot[] })[]): StaticRange[];
}

/** What the reader has selected, as one range, if all of it lies inside an element of a shadow root. */
export function selectionIn(element: Element): Range | undefined {
  // Firefox splits a selection around whatever cannot be selected.
  const pieces = selectedRanges(element.getRootNode() as ShadowRoot);
  const [first, last] = [pieces[0], pieces.at(-1)];
  if (!first || !last) return undefined;
  const range = new Range();
  range.setStart(first.startContainer, first.startOffset);
  range.setEnd(last.endContainer, last.endOffset);
  return !range.collapsed && element.contains(range.commonAncestorContainer) ? range : undefined;
}

function selectedRanges(root: ShadowRoot): AbstractRange[] {
  // Chromium gives each shadow root a selection of its own, and Firefox's reaches into them. Safari must be asked.
  const selection = (root as Partial<Pick<Document, 'getSelection'>>).getSelection?.() ?? getSelection();
  if (!selection) return [];
  const ranges = Array.from({ length: selection.rangeCount }, (_, index) => selection.getRangeAt(index));
  if (ranges[0] && root.contains(ranges[0].startContainer)) return ranges;
  const composed = selection as ComposedSelection;
  try {
    return composed.getComposedRanges?.({ shadowRoots: [root] }) ?? [];
  } catch {
    // Safari 17 takes the root itself.
    return composed.getComposedRanges?.(root) ?? [];
  }
}
