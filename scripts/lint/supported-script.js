import { problemWith } from './browser-support.js';

/** Where MDN lists a global: as an interface, as a member of `window`, or as part of the language. */
const HOLDERS_OF_GLOBALS = ['api', 'api.Window', 'javascript.builtins'];

/** An ESLint rule: no global, method or property that the oldest browsers lack. esbuild sees to the syntax. */
export const supportedScript = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const { program, getSymbolAtLocation, getTypeAtLocation } = context.sourceCode.parserServices;
    const checker = program.getTypeChecker();
    const builtInDeclarations = (symbol) =>
      (symbol?.declarations ?? []).filter((each) => program.isSourceFileDefaultLibrary(each.getSourceFile()));
    const report = (node, keys) => {
      const message = keys.map(problemWith).find(Boolean);
      if (message) context.report({ node, message });
    };

    const checkMember = (object, { name }, node) => {
      const type = checker.getApparentType(getTypeAtLocation(object).getNonNullableType());
      const declared = builtInDeclarations(type.getProperty(name)).map(({ parent }) => parent.name?.text);
      if (declared.length === 0) return;
      const holders = [...declared, ...namesOf(type), object.name].filter(Boolean);
      report(
        node,
        holders.flatMap((holder) => [
          `api.${holder}.${name}`,
          `api.${holder}.${name}_static`,
          `api.${holder}.${name.replace(/^on(.*)/, '$1_event')}`,
          `javascript.builtins.${holder.replace(/^Readonly|Constructor$/, '')}.${name}`,
        ]),
      );
    };

    return {
      'MemberExpression[computed=false]': ({ object, property }) => checkMember(object, property, property),
      'ObjectPattern > Property[computed=false][key.name]': ({ parent, key }) =>
        checkMember(parent, key, key),
      Program(node) {
        const scope = context.sourceCode.getScope(node);
        const references = [...scope.through, ...scope.variables.flatMap((each) => each.references)];
        for (const { identifier, isValueReference } of references) {
          if (!isValueReference || builtInDeclarations(getSymbolAtLocation(identifier)).length === 0)
            continue;
          report(
            identifier,
            HOLDERS_OF_GLOBALS.map((holder) => `${holder}.${identifier.name}`),
          );
        }
      },
    };
  },
};

/** The names of a type and of all that it extends. TypeScript declares much in mixins, which MDN does not have. */
function namesOf(type) {
  return [type.getSymbol()?.name, ...(type.getBaseTypes() ?? []).flatMap(namesOf)];
}
