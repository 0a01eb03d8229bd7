// These two ship no types, and those on DefinitelyTyped are for an older markdown-it.

declare module 'markdown-it-footnote' {
  const plugin: (parser: import('markdown-it').MarkdownIt) => void;
  export default plugin;
}

declare module 'markdown-it-emoji/lib/data/full.mjs' {
  const emojiByName: Record<string, string>;
  export default emojiByName;
}
