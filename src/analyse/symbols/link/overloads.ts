import { addTo, ANY_TYPE, signatureKey, type Argument, type NameUse, type Parameter } from '../facts.js';
import type { OverloadRules } from '../language.js';
import { doubted, isInside, join, MOST_THINGS, type Found, type Thing } from './found.js';
import type { Resolving } from './resolving.js';
import type { CodeFile, PlacedDefinition } from './code-file.js';
import { fitOf, IMPOSSIBLE, typeOfArgument, type ArgumentType, type Fit } from './type-fit.js';

/** One overload, set against a call. */
interface Attempt {
  /** Its body and its declarations. */
  definitions: PlacedDefinition[];
  /** These two have an entry for each argument. */
  parameters: Parameter[];
  fits: Fit[];
  /** It takes the call only through a default value or a variable number of arguments. */
  stretch: number;
}

/** What an attempt's `stretch` adds to the costs of its fits. */
const STRETCH = { none: 0, defaults: 0.25, many: 16 };

/**
 * Of the functions that a name may mean, keeps those that take its arguments, the best fit first.
 * The result is exact only if no other can be the one that the compiler picks.
 */
export function pickOverload(resolver: Resolving, file: CodeFile, use: NameUse, found: Found): Found {
  const rules = file.language.overloads;
  const functions = found.things.filter(hasSignature);
  if (!rules || use.space === 'any' || functions.length === 0) return found;
  const overloads = groupOverloads(functions, rules);
  const given = use.arguments;
  if (!given || given.some(({ form }) => form === 'spread'))
    return overloads.length === 1 && overloads.every(isOneFunction) ? found : doubted(found);

  // Types cost time, and most functions have no overload.
  const isAlone = overloads.length === 1 && !functions.some(({ definition }) => definition.scope.bases);
  const types = given.map((argument) =>
    typeOfArgument(resolver, file, isAlone ? { form: argument.form } : argument),
  );
  const taking = overloads.flatMap((each) => attempt(each, given, types, resolver, rules) ?? []);
  const possible = taking
    .filter(({ fits }) => !fits.includes(IMPOSSIBLE))
    .sort((a, b) => costOf(a) - costOf(b));
  const others = found.things.filter((thing) => !hasSignature(thing));
  const [best] = possible;
  // The one that is meant may be inherited from outside the snapshot.
  if (!best) return isInside({ ...found, things: others }) ? found : doubted(found);

  const rivals = possible.filter((other) => other !== best && !beats(best, other, rules));
  const things = [...[best, ...rivals].flatMap(({ definitions }) => definitions), ...others];
  const isWhole = found.things.length < MOST_THINGS || best.fits.every(({ cost }) => cost === 0);
  return {
    things,
    isExact: found.isExact && isWhole && rivals.length === 0 && isOneFunction(best.definitions),
  };
}

/** Adds to a class's functions those of its base that they neither override nor hide. */
export function withInherited(own: Found, inherited: Found, given: readonly Argument[]): Found {
  const functions = own.things.filter(hasSignature);
  const rules = functions[0]?.file.language.overloads;
  if (!rules) return own;
  // A `using` can bring hidden ones back, and must have done so if none of the class's own takes the call.
  if (rules.hidesInherited && groupOverloads(functions, rules).some((each) => assign(each, given, rules)))
    return own;
  const things = inherited.things.filter(
    (thing) => hasSignature(thing) && !functions.some((each) => overrides(each, thing, rules)),
  );
  return join([own, { things, isExact: inherited.isExact }]);
}

function overrides(own: PlacedDefinition, base: PlacedDefinition, { needsLabels }: OverloadRules): boolean {
  const [ours = [], theirs = []] = [own.definition.signature, base.definition.signature];
  return (
    ours.length === theirs.length &&
    theirs.every(({ typeName, label }, at) => {
      const fits = isGeneric(typeName) || typeName === ours[at]?.typeName;
      // Java and Kotlin have different names for one type.
      return (
        own.file.language !== base.file.language || (fits && (!needsLabels || label === ours[at]?.label))
      );
    })
  );
}

function hasSignature(thing: Thing): thing is PlacedDefinition {
  return thing.is === 'definition' && thing.definition.signature !== undefined;
}

function isGeneric(typeName: string): boolean {
  return typeName.split(/\W/).includes(ANY_TYPE);
}

function groupOverloads(functions: PlacedDefinition[], { needsLabels }: OverloadRules): PlacedDefinition[][] {
  const groups = new Map<string, PlacedDefinition[]>();
  for (const placed of functions) {
    const labels = needsLabels ? placed.definition.signature?.map(({ label }) => label) : [];
    addTo(groups, `${signatureKey(placed.definition)} ${labels?.join()}`, placed);
  }
  return [...groups.values()];
}

/** Functions may differ in what a signature leaves out, as C++'s do in `const`. */
function isOneFunction(definitions: readonly PlacedDefinition[]): boolean {
  const bodies = definitions.filter(({ definition }) => !definition.isDeclaration);
  const inClass = definitions.filter(({ definition }) => definition.scope.kind === 'class');
  return bodies.length < 2 && inClass.length < 2;
}

function attempt(
  definitions: PlacedDefinition[],
  given: readonly Argument[],
  types: readonly ArgumentType[],
  resolver: Resolving,
  rules: OverloadRules,
): Attempt | undefined {
  const assigned = assign(definitions, given, rules);
  if (!assigned) return undefined;
  // Another language of the family has other names for its types.
  const isForeign = definitions[0]?.file.language.overloads !== rules;
  const fits = assigned.parameters.map((parameter, at) =>
    fitOf(
      types[at] as ArgumentType,
      isForeign ? { ...parameter, typeName: ANY_TYPE } : parameter,
      resolver,
      rules,
    ),
  );
  return { definitions, fits, ...assigned };
}

/** The parameter that each argument goes to. In C++, only one of the definitions has the default values. */
function assign(
  definitions: readonly PlacedDefinition[],
  given: readonly Argument[],
  rules: OverloadRules,
): Pick<Attempt, 'parameters' | 'stretch'> | undefined {
  for (const { definition } of definitions) {
    const { signature = [] } = definition;
    const parameters = parametersFor(signature, given, rules);
    const left = parameters && signature.filter((each) => !parameters.includes(each));
    if (!parameters || !left || left.some(({ takes }) => takes === 'one')) continue;
    const takesMany = signature.some(({ takes }) => takes === 'many');
    return {
      parameters,
      stretch: takesMany ? STRETCH.many : left.length > 0 ? STRETCH.defaults : STRETCH.none,
    };
  }
  return undefined;
}

function parametersFor(
  signature: readonly Parameter[],
  given: readonly Argument[],
  { needsLabels }: OverloadRules,
): Parameter[] | undefined {
  const parameters: Parameter[] = [];
  let next = 0;
  for (const { label, form } of given) {
    let at = next;
    if (label) at = signature.findIndex((each) => each.label === label);
    else if (form === 'trailing') {
      const needed = signature.findIndex(({ takes }, place) => place >= next && takes === 'one');
      at = needsLabels && needed >= 0 ? needed : Math.max(next, signature.length - 1);
    } else if (needsLabels && signature[next] !== parameters.at(-1))
      at = signature.findIndex((each, place) => place >= next && !each.label);
    const parameter = signature[at];
    if (!parameter) return undefined;
    parameters.push(parameter);
    next = parameter.takes === 'many' ? at : at + 1;
  }
  return parameters;
}

function costOf({ fits, stretch }: Attempt): number {
  return fits.reduce((sum, { cost }) => sum + cost, stretch);
}

/** Whether one overload is sure to be preferred: it fits no argument worse, and something decides for it. */
function beats(best: Attempt, other: Attempt, rules: OverloadRules): boolean {
  if (best.stretch === STRETCH.many) return false;
  let isBetter = best.stretch < other.stretch;
  for (const [at, fit] of best.fits.entries()) {
    const [ours = ANY_TYPE, theirs = ANY_TYPE] = [best, other].map(
      ({ parameters }) => parameters[at]?.typeName,
    );
    if (ours === theirs && !isGeneric(ours)) continue;
    const rival = other.fits[at] as Fit;
    // A template may fit better than the very type does, by its `const` or its `&&`.
    const isSure =
      fit.cost === 0
        ? !(rules.hasOwnConversions && isGeneric(theirs))
        : rival.isSure && !rules.hasOwnConversions;
    if (!fit.isSure || !isSure || fit.cost >= rival.cost) return false;
    isBetter = true;
  }
  return isBetter;
}
