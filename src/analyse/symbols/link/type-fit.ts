import {
  ANY_TYPE,
  isFunctionKind,
  type Argument,
  type Expression,
  type Parameter,
  type Scope,
} from '../facts.js';
import type { OverloadRules } from '../language.js';
import type { Thing } from './found.js';
import type { Resolving } from './resolving.js';
import type { CodeFile } from './code-file.js';

export interface ArgumentType {
  name: string;
  /** For a class of the snapshot, the names of all that it inherits from, each before its own bases. */
  ancestors(): string[] | undefined;
  /** The value may have a narrower type than is declared, as after Kotlin's `is`. */
  mayBeNarrower: boolean;
}

/** How well an argument suits a parameter. The lower cost is preferred, and 0 is the very type. */
export interface Fit {
  cost: number;
  isSure: boolean;
}

export const IMPOSSIBLE: Fit = { cost: Infinity, isSure: true };
const SAME: Fit = { cost: 0, isSure: true };
/** The same but for its type arguments, or for whether it may be null. */
const ALIKE: Fit = { cost: 0.5, isSure: false };
const OPEN: Fit = { cost: 12, isSure: false };
const TOP: Fit = { cost: 14, isSure: true };
const UNLIKELY: Fit = { cost: 40, isSure: false };

/** A longer chain of bases is generated code, or a ring. */
const MOST_ANCESTORS = 40;

export function typeOfArgument(
  resolver: Resolving,
  file: CodeFile,
  { typeName, value, form }: Argument,
): ArgumentType {
  const name = typeName ?? (value && declaredType(resolver, file, value)) ?? ANY_TYPE;
  let ancestors: string[] | undefined;
  return {
    name,
    mayBeNarrower: form === 'variable',
    ancestors() {
      const type = resolver.valueOf(file, value).things.find((thing) => nameOfClass(thing) === headOf(name));
      return (ancestors ??= type && ancestorsOf(resolver, type, new Set()).reverse());
    },
  };
}

export function fitOf(
  type: ArgumentType,
  { typeName, takes }: Parameter,
  resolver: Resolving,
  rules: OverloadRules,
): Fit {
  let fit = fitTo(type, typeName, resolver, rules);
  // All the arguments may be passed as one array.
  if (takes === 'many' && type.name.endsWith('[]')) fit = type.name === `${typeName}[]` ? ALIKE : OPEN;
  if (!type.mayBeNarrower || Object.hasOwn(rules.conversions, type.name)) return fit;
  return { cost: Math.min(fit.cost, UNLIKELY.cost), isSure: false };
}

function fitTo(type: ArgumentType, wanted: string, resolver: Resolving, rules: OverloadRules): Fit {
  const { conversions, topType, hasOwnConversions } = rules;
  const [given, head] = [headOf(type.name), headOf(wanted)];
  if (/^_\b/.test(given) || /^_\b/.test(head)) return OPEN;
  if (type.name === wanted) return /\b_\b/.test(wanted) ? ALIKE : SAME;
  if (given === head) return ALIKE;
  const kindsOf = (name: string): string[] =>
    resolver.index.definitionsNamed(name).map(({ definition }) => definition.kind);
  const isFinal = Object.hasOwn(conversions, head);
  const isClass = (): boolean => kindsOf(head).some((kind) => ['class', 'interface', 'enum'].includes(kind));
  const isBuiltIn = Object.hasOwn(conversions, given);
  const wider = isBuiltIn ? conversions[given] : type.ancestors();
  const place = wider?.indexOf(head) ?? -1;
  if (place === 0 && given.endsWith(' literal')) return wanted === head ? SAME : ALIKE;
  if (place >= 0)
    return { cost: 1 + Math.min(place, 40) / 4, isSure: !wanted.includes('<') && given !== 'null value' };
  if (head === topType) return given === 'function value' ? UNLIKELY : TOP;
  // `null` and lambdas go to most types, and are told only from the built-in ones.
  if (given.endsWith(' value')) return isFinal ? IMPOSSIBLE : OPEN;
  if (isBuiltIn && isFinal) return IMPOSSIBLE;
  if (hasOwnConversions) return isFinal || (wider && isClass()) ? UNLIKELY : OPEN;
  // An alias may stand for any type.
  if (!wider) return isFinal && !kindsOf(given).includes('type') ? IMPOSSIBLE : OPEN;
  if (isFinal || head.endsWith('[]')) return IMPOSSIBLE;
  return isClass() ? (isBuiltIn ? IMPOSSIBLE : UNLIKELY) : OPEN;
}

/** A type without its type arguments, and without the `?` that lets it be null. */
function headOf(typeName: string): string {
  return typeName.replace(/<.*>/, '').replace(/\?$/, '');
}

function declaredType(resolver: Resolving, file: CodeFile, value: Expression): string | undefined {
  if (value.is === 'this') return value.scope.definition?.name;
  const isCall = value.is === 'call';
  const { things, isExact } = resolver.resolve(file, isCall ? value.of : value);
  const names = things.map((thing) => {
    if (thing.is !== 'definition') return undefined;
    const { kind, name, typeName } = thing.definition;
    resolver.ask(name, thing.file.path);
    if (kind === 'class' || kind === 'type') return isCall && kind === 'class' ? name : undefined;
    // Another language of the family has other names for its types.
    const isComparable = thing.file.language.overloads === file.language.overloads;
    return isComparable && isFunctionKind(kind) === isCall ? typeName : undefined;
  });
  return isExact && new Set(names).size === 1 ? names[0] : undefined;
}

function nameOfClass(thing: Thing): string | undefined {
  return thing.is === 'scope' && thing.scope.kind === 'class' ? thing.scope.definition?.name : undefined;
}

/** Each comes after its own bases. A base from outside the snapshot has only its name. */
function ancestorsOf(resolver: Resolving, type: Thing, seen: Set<Scope>): string[] {
  if (type.is !== 'scope' || seen.has(type.scope) || seen.size > MOST_ANCESTORS) return [];
  seen.add(type.scope);
  const above = resolver.basesOf(type).things.flatMap((base) => ancestorsOf(resolver, base, seen));
  const written = (type.scope.bases ?? []).flatMap((base) => {
    const named = (base.is === 'holder' && base.of) || base;
    return ('name' in named && named.name) || [];
  });
  return [...new Set([...above, ...written])];
}
