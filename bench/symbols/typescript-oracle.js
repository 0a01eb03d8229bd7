// Prints where TypeScript's checker finds the definition of each name that is used in a folder.
import { relative, sep } from 'node:path';
import ts from 'typescript';
import { filesIn } from '../inputs.js';

const folder = process.argv[2];
const paths = filesIn(folder).filter((path) => /\.[cm]?[jt]sx?$/.test(path));
// A snapshot counts its offsets in text with LF line ends.
const { readFile } = ts.sys;
ts.sys.readFile = (path) => readFile(path)?.replaceAll('\r\n', '\n');
const program = ts.createProgram(
  paths.map((path) => `${folder}/${path}`),
  {
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    jsx: ts.JsxEmit.Preserve,
    allowJs: true,
    strict: true,
    types: [],
  },
);
const checker = program.getTypeChecker();
const pathOf = (file) => relative(folder, file.fileName).replaceAll(sep, '/');
const lineOf = (node) => node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
const MEMBER = ts.SymbolFlags.ClassMember | ts.SymbolFlags.EnumMember;

function answerFor(node) {
  const { parent } = node;
  const isShorthand = ts.isShorthandPropertyAssignment(parent);
  const isUse = ts.isPropertyAccessExpression(parent) || isShorthand || parent.name !== node;
  let symbol = isShorthand
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : isUse && checker.getSymbolAtLocation(node);
  if (!symbol || symbol.flags === ts.SymbolFlags.None) return undefined;
  if (symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
  const places = (symbol.declarations ?? []).map((declaration) => {
    const line = ts.isSourceFile(declaration)
      ? 1
      : lineOf(ts.getNameOfDeclaration(declaration) ?? declaration);
    return `${pathOf(declaration.getSourceFile())}:${line}`;
  });
  const inside = places.filter((place) => !place.startsWith('..'));
  // A name that is reached through a namespace, as in `core.map`, counts as a plain one.
  const isMember = (symbol.flags & MEMBER) !== 0;
  return (
    places.length > 0 && {
      start: node.getStart(),
      isMember,
      places: inside.length < places.length ? [] : inside,
    }
  );
}

const answers = {};
for (const file of program.getSourceFiles().filter((each) => paths.includes(pathOf(each)))) {
  const found = (answers[pathOf(file)] = []);
  const visit = (node) => {
    const answer = (ts.isIdentifier(node) || ts.isPrivateIdentifier(node)) && answerFor(node);
    if (answer) found.push(answer);
    ts.forEachChild(node, visit);
  };
  visit(file);
}
console.log(JSON.stringify(answers));
