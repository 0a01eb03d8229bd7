/** None of these can load anything, or take an element out of its document. */
const SAFE_PROPERTY =
  /^(?:--_ink|color|background-(?:color|image)|font-(?:family|size|style|weight)|text-(?:align|decoration)|(?:border|margin|padding)(?:-(?:top|right|bottom|left))?|width|height|display|justify-content|math-depth|transform)$/;

/** Words, numbers and colours, with no function but these few. So there is no `url()`, escape or quote. */
const SAFE_FUNCTION = /\b(?:rgba?|hsla?|linear-gradient|scale[XY]?)\(/g;
const PLAIN_VALUE = /^[\w\s#%.,/)+-]{1,300}$/;

/** The declarations of a `style` that a reader may apply, as names and values. */
export function safeDeclarations(style: string): [name: string, value: string][] {
  return style.split(';').flatMap((declaration): [string, string][] => {
    const [name = '', value = ''] = declaration.split(':').map((piece) => piece.trim());
    // In a stylesheet, a bracket that stays open would swallow the rules after it.
    const isBalanced = value.split('(').length === value.split(')').length && !/\([^)]*$/.test(value);
    const isSafe = SAFE_PROPERTY.test(name) && PLAIN_VALUE.test(value.replace(SAFE_FUNCTION, ''));
    return isSafe && isBalanced ? [[name, value]] : [];
  });
}
