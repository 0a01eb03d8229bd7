import type { Lines } from '../../../format/text/lines.js';
import { SYMBOL_KINDS, type SymbolKind } from '../../../format/symbols/types.js';
import type { Parse } from '../../base/host.js';
import {
  addTo,
  createDefinition,
  type Expression,
  type FileFacts,
  type FileUses,
  type ImportSite,
  type PackedFacts,
} from '../facts.js';
import { PLAIN_WORD, type ExtractRules } from '../language.js';
import { packFacts } from '../pack/pack-facts.js';
import { bindImport, declareNames } from './declare-names.js';
import { siteDescriber } from './describe-site.js';
import { ExpressionBuilder, packageText } from './expression-builder.js';
import { parseLeniently } from './parse-leniently.js';
import { readMatches, type Captured, type Site } from './read-matches.js';
import { MOST_NAMESAKES, nearest, ScopeTree, type Binding } from './scope-tree.js';
import { wordSites } from './word-sites.js';

/**
 * Makes the facts of a file from what its language's query matches.
 *
 * @param text The code to parse. `lines` are those of the file, which it may have blanked out.
 */
export function extractFacts(parse: Parse, text: string, lines: Lines, language: ExtractRules): PackedFacts {
  const trees = language.isParsedWhole ? [parse(text)] : parseLeniently(parse, text);
  const captured = readMatches(trees);
  const sites = wordSites(captured, text, language.word ?? PLAIN_WORD);
  const tree = new ScopeTree(captured.scopes);
  for (const node of captured.returns) {
    // A returned function is itself the innermost scope at its start.
    const own = tree.ofNode(node);
    const returning = nearest(own?.parent ?? tree.at(node.startIndex), 'function');
    (returning.returned ??= []).push(node);
    if (own) own.returnedBy = returning;
  }
  const written = declareNames(sites, tree, language);
  const builder = new ExpressionBuilder(captured, tree, written, language);
  const bindings = [...written.values(), ...unwrittenImports(captured, tree)];

  const uses: FileUses = {
    names: {
      starts: new Int32Array(sites.length),
      meanings: new Int32Array(sites.length),
      localKinds: new Uint8Array(sites.length),
    },
    references: [],
    definitionSites: new Map(),
    imports: [],
  };
  const facts: FileFacts = {
    definitions: [],
    top: builder.keep(tree.top),
    exports: new Map(),
    exportedWildcards: [],
    wholeExports: [],
    declaredPackage: packageText(captured.packageNode),
    isModule: captured.imports.length + captured.exports.length > 0,
  };
  addWildcards(facts, captured, tree, builder, language);
  addDefinitions(facts, bindings, builder, language);
  addNames(uses, sites, written, builder, lines);
  addExports(facts, bindings, captured, builder, language);
  uses.imports = importSites(captured, builder, text);
  return packFacts(facts, uses);
}

function unwrittenImports({ imports }: Captured, tree: ScopeTree): Binding[] {
  return imports.flatMap((match) => {
    const source = match.nodes['import.source'];
    const { alias } = match.properties;
    if (!source || !alias) return [];
    const name = alias === 'last' ? source.text.match(/\w+/g)?.at(-1) : alias;
    return name ? bindImport(name, match, tree.at(source.startIndex)) : [];
  });
}

function addWildcards(
  facts: FileFacts,
  { imports }: Captured,
  tree: ScopeTree,
  builder: ExpressionBuilder,
  { passesOnImports }: ExtractRules,
): void {
  for (const match of imports) {
    const node = match.nodes['import.all'];
    if (!node) continue;
    const { hoist, export: exported } = match.properties;
    const scope = hoist ? nearest(tree.at(node.startIndex), hoist) : tree.at(node.startIndex);
    const source = builder.sourceOf(match);
    if (scope === tree.top && (exported || passesOnImports)) facts.exportedWildcards.push(source);
    if (exported === 'only') continue;
    scope.hasWildcards = true;
    (builder.keep(scope).wildcards ??= []).push(source);
  }
}

function addDefinitions(
  facts: FileFacts,
  bindings: readonly Binding[],
  builder: ExpressionBuilder,
  { hasKeywordArguments }: ExtractRules,
): void {
  for (const binding of bindings) {
    if (binding.localId && !(hasKeywordArguments && binding.kind === 'parameter')) continue;
    const definition = builder.definitionOf(binding);
    if (binding.site && (definition.scope.members?.get(binding.name)?.length ?? 0) >= MOST_NAMESAKES)
      continue;
    const value = binding.localId ? undefined : builder.valueOf(binding);
    if (value && value.is !== 'unknown') definition.value = value;
    if (!binding.match.nodes.owner && binding.match.properties.export !== 'only') builder.addMember(binding);
    facts.definitions.push(definition);
  }
}

function addNames(
  { names, references, definitionSites }: FileUses,
  sites: readonly Site[],
  bindings: Map<Site, Binding>,
  builder: ExpressionBuilder,
  lines: Lines,
): void {
  const places = new Map<Expression, number>();
  const describe = siteDescriber(lines);
  sites.forEach((site, row) => {
    const meaning = builder.meaningOf(site);
    let place = 'localId' in meaning ? meaning.localId : places.get(meaning);
    if (place === undefined)
      places.set(meaning as Expression, (place = references.push(meaning as Expression) - 1));
    names.starts[row] = site.start;
    names.meanings[row] = place;

    if (site.isReassignment) names.localKinds[row] = SYMBOL_KINDS.indexOf('variable') + 1;
    const binding = site.kind && bindings.get(site);
    if (!binding) return;
    if (binding.definition) {
      binding.definition.line = lines.numberAt(site.start);
      definitionSites.set(row, describe(site, binding));
    } else names.localKinds[row] = SYMBOL_KINDS.indexOf(binding.kind as SymbolKind) + 1;
  });
}

function addExports(
  facts: FileFacts,
  bindings: readonly Binding[],
  { exports }: Captured,
  builder: ExpressionBuilder,
  { marksExports, passesOnImports }: ExtractRules,
): void {
  const marked = exports
    .flatMap(({ nodes }) => nodes.export ?? [])
    .map(({ startIndex, endIndex }) => ({ startIndex, endIndex }))
    .sort((a, b) => b.startIndex - a.startIndex);
  for (const { definition, match, site, scope } of bindings) {
    if (!definition) continue;
    const start = site?.start ?? 0;
    while ((marked.at(-1)?.endIndex ?? Infinity) <= start) marked.pop();
    const isMarked = (marked.at(-1)?.startIndex ?? Infinity) <= start;
    const isOpen = definition.kind === 'import' ? passesOnImports : !marksExports && !definition.isPrivate;
    const isTopLevel = !scope.parent && !definition.owner;
    const isExplicit = match.properties.export && nearest(scope, 'module').kind === 'file';
    if (!isExplicit && !(isTopLevel && (isMarked || isOpen))) continue;
    addTo(facts.exports, definition.name, definition);
    facts.isModule ||= Boolean(isExplicit);
  }
  for (const { nodes, properties } of exports) {
    if (!nodes['export.value']) continue;
    const value = builder.ofNode(nodes['export.value']);
    const { name } = properties;
    if (name) addTo(facts.exports, name, { ...createDefinition(name, 'import', 0, facts.top), value });
    else facts.wholeExports.push(value);
  }
}

/** One for each source, without its quotes. Of two that overlap, the longer counts. */
function importSites({ imports, sites }: Captured, builder: ExpressionBuilder, text: string): ImportSite[] {
  const all = imports.flatMap((match): ImportSite | [] => {
    const { 'import.source': node, 'import.name': name, start } = match.nodes;
    const source = node && builder.sourceOf(match);
    if (!node || source?.is !== 'import') return [];
    const quote = /["'`<]/.test(text.charAt(node.startIndex)) ? 1 : 0;
    const named = name && sites.has(name.id) ? builder.ofNode(name) : undefined;
    return { span: [(start ?? node).startIndex + quote, node.endIndex - quote], source, named };
  });
  all.sort((a, b) => a.span[0] - b.span[0] || b.span[1] - a.span[1] || Number(!a.named) - Number(!b.named));
  let end = 0;
  return all.filter(({ span }) => {
    if (span[0] < end || span[1] <= span[0]) return false;
    end = span[1];
    return true;
  });
}
