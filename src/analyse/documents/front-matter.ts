/** The first line must look like a key or a comment, since `---` is also a rule. */
const FRONT_MATTER = [
  { language: 'yaml', pattern: /^--- *\n((?=(?:#.*\n)*["'\w$][^\n:]*:\s)[^]*?)\n(?:---|\.\.\.) *(?:\n|$)/ },
  { language: 'toml', pattern: /^\+\+\+ *\n([^]*?)\n\+\+\+ *(?:\n|$)/ },
];

export function splitFrontMatter(text: string): { language?: string; matter?: string; body: string } {
  for (const { language, pattern } of FRONT_MATTER) {
    const match = pattern.exec(text);
    if (match) return { language, matter: match[1], body: text.slice(match[0].length) };
  }
  return { body: text };
}
