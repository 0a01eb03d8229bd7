const CAPITALS = String.raw`_*[A-Z][A-Z0-9]*(?:_+[A-Z0-9]+)+_*\b`;
const ARGUMENTS = String.raw`(?:\((?:[^()\n]|\([^()\n]*\))*\))`;
const MACRO = `${CAPITALS}${ARGUMENTS}?`;
const SPECIFIERS = String.raw`(?:(?:static|inline|extern|virtual|friend|explicit|constexpr|template ?<.*>|${CAPITALS}) +)*`;
/** These follow a type, so a word in capitals before them is one. */
const NOT_A_TYPE = String.raw`(?!const\b(?! +\w+[ *&:<]+\w)|operator\b(?! \w)|${CAPITALS} *[;,=[)])`;
const FUNCTION_NAME = String.raw`[A-Za-z_][\w:<>]* ?\(`;
const NOT_AFTER_KEYWORD = String.raw`(?<!\b(?:return|else|new|throw|case|do|const|static|inline|extern|virtual|friend|struct|enum|typedef|unsigned) +)`;

/** The places where a macro stands for an attribute, or for nothing. Only a preprocessor could parse them. */
const MACRO_PLACES = [
  // class EXPORT Shape {
  String.raw`(?<=\b(?:class|struct) +)(?:${MACRO}|[A-Z]{3,}\b)(?= +(?!final\b)[\w:]+\s*(?:final\b|[:{<]))`,
  // Q_OBJECT or BEGIN_NAMESPACE, alone on a line that starts a statement
  String.raw`(?=${CAPITALS}[ \t]*(?://.*)?\n)(?<=(?:^|[;{}:/]|\n(?:#|[ \t]*//).*|\n${MACRO})\s*\n[ \t]*|^)${CAPITALS}(?![ \t]*(?://.*)?\s*(?:[{}(,=|]|\w+ ?\(.*\)\s*\{))`,
  // SILENCE_WARNING(4996), alone on a line that is not indented
  String.raw`(?<=\n)${CAPITALS}${ARGUMENTS}(?=[ \t]*(?://.*)?\n(?!\s*[{(,;=|.:<]))`,
  // EXPORT int area(
  String.raw`(?<=(?:^|\n)[ \t]*${SPECIFIERS})${MACRO}(?= +${NOT_A_TYPE}(?:~|[A-Za-z_][\w:]*(?:<|[ *&\n]+[A-Za-z_])))`,
  // INLINE Shape::Shape(
  String.raw`${CAPITALS}(?= +(?:\w+::)*(?<className>\w+)::~?\k<className>\()`,
  String.raw`${CAPITALS}(?= +\w+${ARGUMENTS}\s*(?:noexcept\s*)?: \w+[({])`,
  // int WINAPI main(
  String.raw`(?:WINAPI|CALLBACK|APIENTRY|JNICALL)(?= +[*\w])`,
  String.raw`${CAPITALS}(?= +${FUNCTION_NAME})(?<=[a-z>*&] +\w+)(?<=${NOT_AFTER_KEYWORD}\b\w+)(?<!template ?<.*> +\w+)`,
  // int area() const NO_THROW {
  String.raw`(?<=\)(?: const)?\s+)${CAPITALS}(?=\s*(?:\{|override\b|->|= (?:default|delete)\b|: \w+[({]))|(?<=\) const\s+)${MACRO}(?=\s*[;{])`,
  // void lock() REQUIRES(mutex);  int count GUARDED_BY(mutex);
  String.raw`(?<=[\w)\]]\s+)(?:\w*(?:GUARDED_BY|LOCKS_REQUIRED|LOCKS_EXCLUDED|LOCK_FUNCTION)|__attribute__) ?${ARGUMENTS}`,
  // "%" PRId64
  String.raw`(?<=" ?)PRI[diouxX]\w+`,
  // Qt's labels
  String.raw`(?<=\b(?:public|protected|private) +)(?:slots|Q_SLOTS)(?= *:)|\b(?:signals|Q_SIGNALS) *:(?!:)`,
];

/**
 * A directive is stepped over whole, and so is a very long line, on which looking behind would take quadratic
 * time. The test after them is cheap, and rules out nearly every position.
 */
const PATTERN = new RegExp(
  String.raw`(?<kept>#(?:\\\n|.)*|(?<=^|\n).{400,})|\b(?=[A-Z_][A-Z\d_]|slots|signals)(?:${MACRO_PLACES.join('|')})`,
  'g',
);

/** Blanks the macros that would cost a declaration its parse. */
export function hideMacros(text: string): string {
  return text.replace(PATTERN, (macro, kept?: string) => kept ?? ' '.repeat(macro.length));
}
