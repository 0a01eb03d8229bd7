const CAPITALS = String.raw`_*[A-Z][A-Z0-9]*(?:_+[A-Z0-9]+)+_*\b`;
const ARGUMENTS = String.raw`(?:\((?:[^()\n]|\([^()\n]*\))*\))`;
const MACRO = `${CAPITALS}${ARGUMENTS}?`;
/** These follow a type, so a word in capitals before them is one. */
const NOT_A_TYPE = String.raw`(?!const\b(?! +\w+[ *&:<]+\w)|operator\b|${CAPITALS} *[;,=[)])`;

/** The places where a macro stands for an attribute, or for nothing. Only a preprocessor could parse them. */
const MACRO_PLACES = [
  // class EXPORT Shape {
  String.raw`(?<=\b(?:class|struct) +)(?:${MACRO}|[A-Z]{3,}\b)(?= +(?!final\b)\w+\s*(?:final\b|[:{]))`,
  // Q_OBJECT or BEGIN_NAMESPACE, alone on a line that starts a statement
  String.raw`(?<=(?:^|[;{}:/]|\n#.*)\s*\n[ \t]*|^)${CAPITALS}(?=[ \t]*\n(?!\s*(?:[{}(,=|]|\w+ ?\()))`,
  // EXPORT int area(
  String.raw`(?<=(?:^|\n)[ \t]*(?:(?:static|inline|extern|virtual|friend|template ?<.*>) +)*)${MACRO}(?= +${NOT_A_TYPE}(?:~|[A-Za-z_][\w:]*(?:<|[ *&\n]+[A-Za-z_])))`,
  // int area() const NO_THROW {
  String.raw`(?<=\)(?: const)?\s+)${CAPITALS}(?=\s*(?:\{|override\b|->))|(?<=\) const\s+)${MACRO}(?=\s*[;{])`,
  // void lock() REQUIRES(mutex);  int count GUARDED_BY(mutex);
  String.raw`(?<=[\w)]\s+)(?:\w*(?:GUARDED_BY|LOCKS_REQUIRED|LOCKS_EXCLUDED|LOCK_FUNCTION)|__attribute__) ?${ARGUMENTS}`,
  // Qt's labels
  String.raw`(?<=\b(?:public|protected|private) +)(?:slots|Q_SLOTS)(?= *:)|\b(?:signals|Q_SIGNALS) *:(?!:)`,
];

/** A directive is stepped over whole. The first test is cheap, and rules out nearly every position. */
const PATTERN = new RegExp(
  String.raw`(?<directive>#(?:\\\n|.)*)|\b(?=[A-Z_]{2}|slots|signals|Q_)(?:${MACRO_PLACES.join('|')})`,
  'g',
);

/** Blanks the macros that would cost a declaration its parse. */
export function hideMacros(text: string): string {
  return text.replace(PATTERN, (macro, directive?: string) => directive ?? ' '.repeat(macro.length));
}
