/** `<in out T>`, of which the grammar does not know. */
const VARIANCE = /([<,]\s{0,20})(in out|in|out)(?= [A-Z_]\w*(?:\s*[,>=]| extends))/g;

/**
 * A generic call signature that follows another with no semicolon, perhaps after comments. The grammar
 * reads its `<T>` as arguments of the type before it.
 */
const SIGNATURE =
  /\n(?<=[\w\])}]\n\n?|[^=]>\n\n?)(?=[ \t]+(?:\/\/.{0,200}\n[ \t]+){0,3}(?:\/\*\*(?:[^*]|\*(?!\/)){0,4000}\*\/\s+)?<(?:\n|(?:const )?[A-Z_]\w*(?:,| extends | =|>\()))[ \t]/g;

/** An escaped backtick ends a template literal type early. */
const ESCAPE = /\\[\\`]/g;

/** Rewrites what tree-sitter's grammar cannot read, which would cost the definitions around it. Offsets stay. */
export function mendTypeScript(text: string): string {
  return text
    .replace(VARIANCE, (_all, before: string, words: string) => before + ' '.repeat(words.length))
    .replace(ESCAPE, '  ')
    .replace(SIGNATURE, '\n;');
}
