/** The renderer ends a label or a word at the first of these, even inside quotes. They travel as private-use characters. */
const DELIMITERS = '[](){}|/\\ ';
const FIRST_STAND_IN = 0xe000;

const ENTITIES: Record<string, string> = { quot: '"', amp: '&', lt: '<', gt: '>', nbsp: '\u00a0' };

/** A label of Mermaid's in a form that the renderer reads whole. */
export function protectLabel(typed: string): string {
  const text = typed
    .trim()
    .replace(/^"`?([^]*?)`?"$/, '$1')
    .replace(/\s*(?:<br\s*\/?>|\\n|\n)\s*/gi, '<br>')
    .replace(/<\/?(?:a|code|div|font|p|span|img|center|h\d)\b[^<>]*>|\bfa[bs]?:fa-[\w-]+ ?/g, '')
    .replace(/&?#(\d{1,5});/g, (_, code: string) => String.fromCharCode(Math.max(32, Number(code))))
    .replace(/[#&](\w+);/g, (entity, name: string) =>
      Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] ?? '') : entity,
    );
  // The slash of `</b>` stays, for the renderer to see.
  return `"${text.replace(/[[\](){}|\\]|(?<!<)\//g, standIn) || ' '}"`;
}

/** A text in a form that the renderer takes for one word. */
export function asOneWord(text: string): string {
  return text.replace(/\s/g, standIn(' '));
}

export function restoreLabels(text: string): string {
  return text.replace(/[\ue000-\ue009]/g, (sign) => DELIMITERS.charAt(sign.charCodeAt(0) - FIRST_STAND_IN));
}

function standIn(sign: string): string {
  return String.fromCharCode(FIRST_STAND_IN + DELIMITERS.indexOf(sign));
}
