import { parse, type DefaultTreeAdapterTypes as Html } from 'parse5';

/** A block of a built page: a generator's code block, or the embed that has replaced one. */
export interface PageBlock {
  start: number;
  end: number;
  body: string;
}

/** Keeps a block's text, so that its embed can be made again. */
export const BODY_ATTRIBUTE = 'data-embedacode';

/** In the order of the page. */
export function findBlocks(html: string): PageBlock[] {
  const blocks: PageBlock[] = [];
  const pending: Html.Node[] = [parse(html, { sourceCodeLocationInfo: true })];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const body = 'tagName' in node ? bodyOf(node) : undefined;
    const location = node.sourceCodeLocation;
    if (body !== undefined && location)
      blocks.push({ start: location.startOffset, end: location.endOffset, body });
    else for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
  return blocks.sort((a, b) => a.start - b.start);
}

/** Generators name the language on the `code`, on its `pre` or on a `div` around both. */
function bodyOf(element: Html.Element): string | undefined {
  const kept = attribute(element, BODY_ATTRIBUTE);
  if (kept !== undefined) return kept;
  const code = element.tagName === 'pre' ? childrenOf(element).find(isTagged('code')) : undefined;
  const isBlock = ['pre', 'div'].includes(element.tagName) && (namesUs(element) || (code && namesUs(code)));
  // With line numbers, the code is in the last `pre`.
  const pre = isBlock ? descendants(element).findLast(isTagged('pre')) : undefined;
  return pre && textOf(pre);
}

/** Some highlighters put each line in a `div`, with no line end. */
function textOf(node: Html.Node): string {
  if ('value' in node) return node.value;
  const text = childrenOf(node).map(textOf).join('');
  return ['br', 'div'].includes(node.nodeName) && !text.endsWith('\n') ? `${text}\n` : text;
}

function namesUs(element: Html.Element): boolean {
  const classes = attribute(element, 'class')?.split(/\s+/) ?? [];
  const languages = [
    attribute(element, 'data-lang'),
    attribute(element, 'data-language'),
    attribute(element, 'lang'),
  ];
  return (
    classes.some((name) => /^(?:language|lang|highlight)-embedacode$/.test(name)) ||
    [...languages, ...(element.tagName === 'div' ? [] : classes)].includes('embedacode')
  );
}

function attribute({ attrs }: Html.Element, wanted: string): string | undefined {
  return attrs.find(({ name }) => name === wanted)?.value;
}

function isTagged(tag: string): (node: Html.Node) => node is Html.Element {
  return (node): node is Html.Element => node.nodeName === tag;
}

function childrenOf(node: Html.Node): Html.Node[] {
  return 'childNodes' in node ? node.childNodes : [];
}

function descendants(node: Html.Node): Html.Node[] {
  return [node, ...childrenOf(node).flatMap(descendants)];
}
