const FUNCTION = '[(arrow_function) (function_expression) (generator_function)]';
const REQUIRE = `(call_expression function: (identifier) @_require arguments: (arguments . (string) @import.source))`;
const IS_REQUIRE = '(#eq? @_require "require")';
const MODULE_EXPORTS =
  '(member_expression object: (identifier) @_module property: (property_identifier) @_exports)';
const IS_MODULE_EXPORTS = '(#eq? @_module "module") (#eq? @_exports "exports")';
const ITEM_METHODS =
  '"map" "forEach" "filter" "find" "findLast" "findIndex" "some" "every" "flatMap" "sort" "then"';
const COPY_METHODS = '"filter" "slice" "concat" "sort" "toSorted" "reverse" "toReversed" "values"';

const MODULES = `
(import_statement source: (string) @import.source)
(import_statement (import_clause (identifier) @import.alias) source: (string) @import.source (#set! name "default"))
(import_statement (import_clause (namespace_import (identifier) @import.alias)) source: (string) @import.source)
(import_statement
  (import_clause (named_imports (import_specifier name: (_) @import.name alias: (_)? @import.alias)))
  source: (string) @import.source)

(export_statement
  (export_clause (export_specifier name: (_) @import.name alias: (_)? @import.alias))
  source: (string) @import.source (#set! export "only"))
(export_statement (namespace_export (_) @import.alias) source: (string) @import.source (#set! export "only"))
(export_statement "*" @import.all source: (string) @import.source (#set! export "only"))
(export_statement
  (export_clause (export_specifier name: (_) @import.name alias: (_)? @import.alias))
  !source (#set! export "only"))
(export_statement declaration: (_) @export)
(export_statement "default" declaration: (_ name: (_) @export.value) (#set! name "default"))
(export_statement value: [(identifier) (member_expression)] @export.value (#set! name "default"))
((export_statement "default" @definition.constant value: (_) @value) @extent
  (#not-match? @value "^[\\\\w$.]+$") (#set! export "only"))

(call_expression function: (import) arguments: (arguments . (string) @import.source @inner)) @same
(${REQUIRE.replace('@import.source', '@import.source @inner')} @same ${IS_REQUIRE})
(call_expression function: [(import) (identifier)] @_loader arguments: (arguments . (template_string . (string_fragment) .) @import.source)
  (#any-of? @_loader "import" "require"))
(call_expression function: (member_expression) @_finder arguments: (arguments . (string) @import.source)
  (#any-of? @_finder "require.resolve" "import.meta.resolve" "jest.mock" "vi.mock"))
(new_expression constructor: (identifier) @_loader arguments: (arguments . (string) @import.source)
  (#any-of? @_loader "URL" "Worker") (#match? @import.source "^.[.][.]?/"))
(variable_declarator name: (identifier) @import.alias value: ${REQUIRE} ${IS_REQUIRE})
(variable_declarator name: (identifier) @import.alias
  value: (member_expression object: ${REQUIRE} property: (_) @import.name) ${IS_REQUIRE})
(variable_declarator
  name: (object_pattern [
    (shorthand_property_identifier_pattern) @import.name
    (pair_pattern key: (property_identifier) @import.name value: (identifier) @import.alias)])
  value: ${REQUIRE} ${IS_REQUIRE})
(assignment_expression left: ${MODULE_EXPORTS} right: (_) @export.value ${IS_MODULE_EXPORTS})
(assignment_expression left: ${MODULE_EXPORTS}
  right: (object (pair key: (property_identifier) @definition.field value: (identifier)))
  ${IS_MODULE_EXPORTS} (#set! shorthand "true"))
(assignment_expression left: (member_expression object: (_) @_exports property: (_) @import.alias)
  right: (identifier) @import.name
  (#any-of? @_exports "exports" "module.exports") (#set! export "only"))
((assignment_expression left: (member_expression object: (_) @_exports property: (_) @definition.function)
  right: ${FUNCTION} @value) @extent
  (#any-of? @_exports "exports" "module.exports") (#set! export "only") (#set! hoist "file"))
((assignment_expression left: (member_expression object: (_) @_exports property: (_) @definition.variable)
  right: (_) @value) @extent
  (#any-of? @_exports "exports" "module.exports") (#set! export "only") (#set! hoist "file"))
`;

const DEFINITIONS = `
((function_declaration name: (_) @definition.function) @extent @scope.function (#set! unbinds "true"))
(generator_function_declaration name: (_) @definition.function) @extent @scope.function
(ERROR "function" . (identifier) @definition.function)
(ERROR "class" . (identifier) @definition.class)
(ERROR "export" . "function" . (identifier) @definition.function (#set! export "also"))
(function_expression name: (_) @definition.function (#set! local "true"))
(class_declaration name: (_) @definition.class) @extent @scope.class
(class name: (_) @definition.class (#set! local "true"))
(method_definition "get" name: (_) @definition.field (#set! property "true"))
(method_definition "set" name: (_) @definition.field)
(method_definition name: [(property_identifier) (private_property_identifier)] @definition.method) @extent
(method_definition) @scope.function
([(function_expression) (generator_function)] @scope.function (#set! unbinds "true"))
((arrow_function) @scope.function (#set! lambda "true"))
(class) @scope.class
(object) @scope.object
[(statement_block) (for_statement) (for_in_statement) (catch_clause) (switch_body)] @scope

(variable_declarator name: (identifier) @definition.function value: ${FUNCTION})
(lexical_declaration kind: "const" (variable_declarator name: (identifier) @definition.constant))
(variable_declaration (variable_declarator name: (identifier) @definition.variable) (#set! hoist "function") (#set! assigns "scope"))
(variable_declarator name: (identifier) @definition.variable value: (_)? @value) @extent
(variable_declarator name: (object_pattern (shorthand_property_identifier_pattern) @definition.variable) value: (_) @from)
(variable_declarator
  name: (object_pattern (pair_pattern key: (_) @key value: (identifier) @definition.variable)) value: (_) @from)
(variable_declarator name: (array_pattern . (identifier) @definition.variable) value: (_) @value.item)
(for_in_statement kind: _ left: (identifier) @definition.variable "of" right: (_) @value.item)
(for_in_statement kind: "var" left: (identifier) @definition.variable (#set! hoist "function") (#set! assigns "scope"))
(for_in_statement kind: _ left: (identifier) @definition.variable)
(catch_clause parameter: (identifier) @definition.variable)
(arrow_function parameter: (identifier) @definition.parameter)
(call_expression function: (member_expression object: (_) @value.item property: (_) @_method)
  arguments: (arguments . (arrow_function parameter: (identifier) @definition.parameter))
  (#any-of? @_method ${ITEM_METHODS}))

(variable_declaration
  (variable_declarator name: [
    (object_pattern (shorthand_property_identifier_pattern) @definition.variable)
    (object_pattern (pair_pattern value: (identifier) @definition.variable))
    (array_pattern (identifier) @definition.variable)])
  (#set! hoist "function") (#set! assigns "scope"))
(shorthand_property_identifier_pattern) @definition.binding
(pair_pattern key: (property_identifier) @member)
(pair_pattern value: (identifier) @definition.binding)
(array_pattern (identifier) @definition.binding)
(rest_pattern (identifier) @definition.binding)
(assignment_pattern left: (identifier) @definition.binding)
(assignment_expression left: [
  (array_pattern (identifier) @use)
  (object_pattern [(shorthand_property_identifier_pattern) @use (pair_pattern value: (identifier) @use)])])
(variable_declarator name: (object_pattern (pair_pattern key: (property_identifier) @member)) value: (_) @receiver)

(pair key: (property_identifier) @definition.method value: ${FUNCTION})
(pair key: (property_identifier) @definition.field value: (_) @value) @extent
((shorthand_property_identifier) @definition.field (#set! shorthand "true"))
((assignment_expression
  left: (member_expression object: (_) @owner property: (_) @definition.method) right: ${FUNCTION} @value) @extent
  (#not-any-of? @owner "exports" "module.exports" "module") (#set! assigns "scope"))
(assignment_expression left: (member_expression object: (this) @owner property: (_) @definition.field) right: (_) @value
  (#set! assigns "scope"))
`;

const EXPRESSIONS = `
(identifier) @name
((member_expression object: (_) @inner property: (property_identifier) @_prototype) @same (#eq? @_prototype "prototype"))
(member_expression object: (_) @receiver property: (_) @member) @access
(this) @this
(super) @super
((call_expression function: (member_expression object: (_) @inner property: (_) @_method)) @unwrap
  (#any-of? @_method "get" "find" "pop" "shift" "at") (#set! or-call "true"))
((call_expression function: (member_expression object: (_) @inner property: (_) @_method)) @unwrap
  (#any-of? @_method ${COPY_METHODS}) (#set! or-call "true") (#set! whole "true"))
((array . (spread_element (_) @inner)) @unwrap (#set! whole "true"))
((call_expression function: (_) @_wrapper arguments: (arguments . (_) @inner)) @same
  (#any-of? @_wrapper "memo" "forwardRef" "React.memo" "React.forwardRef"))
(call_expression function: (_) @callee) @call
(new_expression constructor: (_) @inner) @same
(parenthesized_expression (_) @inner) @same
(ternary_expression consequence: (_) @inner) @same
(ternary_expression alternative: (_) @inner) @same
(binary_expression left: (_) @inner operator: ["??" "||"]) @same
(binary_expression operator: ["??" "||" "&&"] right: (_) @inner) @same
(assignment_expression right: (_) @inner) @same
((await_expression (_) @inner) @unwrap (#set! or-same "true"))
(subscript_expression object: (_) @inner) @unwrap
[(string) (template_string) (regex) (array)] @outside
(return_statement (_) @return)
(arrow_function body: (_) @return)
(arrow_function body: (parenthesized_expression (object) @return))
`;

/** A tag in lower case is an element of HTML. */
export const JSX = `
(jsx_opening_element name: (identifier) @ignore (#match? @ignore "^[a-z]"))
(jsx_closing_element name: (identifier) @ignore (#match? @ignore "^[a-z]"))
(jsx_self_closing_element name: (identifier) @ignore (#match? @ignore "^[a-z]"))
(jsx_opening_element name: (_) @callee (jsx_attribute (property_identifier) @keyword) (#match? @callee "^[A-Z]"))
(jsx_self_closing_element name: (_) @callee (jsx_attribute (property_identifier) @keyword) (#match? @callee "^[A-Z]"))
`;

/** Props that are declared by a list of their names. */
export const VUE = `
(pair key: (_) @_key value: (array (string (string_fragment) @definition.field)) (#eq? @_key "props"))
(call_expression function: (_) @_define arguments: (_ (array (string (string_fragment) @definition.variable)))
  (#eq? @_define "defineProps"))
`;

/** `$: total = …` declares its name, unless the script has. */
export const SVELTE = `
(labeled_statement label: (_) @_label
  body: (expression_statement (assignment_expression left: (identifier) @definition.variable right: (_) @value))
  (#eq? @_label "$") (#set! assigns "scope"))
`;

export const JAVASCRIPT = `${MODULES}${DEFINITIONS}${EXPRESSIONS}${JSX}
(formal_parameters (identifier) @definition.parameter)
(assignment_expression left: (identifier) @definition.variable right: (_) @value (#set! assigns "only"))
(formal_parameters . (object_pattern (shorthand_property_identifier_pattern) @definition.parameter) (#set! destructures "true"))
(class_declaration (class_heritage (_) @base)) @scope.class
(class (class_heritage (_) @base)) @scope.class
(field_definition property: (_) @definition.method value: ${FUNCTION})
(field_definition property: [(property_identifier) (private_property_identifier)] @definition.field value: (_)? @value) @extent
`;

const HERITAGE = '(class_heritage [(extends_clause value: (_) @base) (implements_clause (_) @base)])';
const PARAMETER = (inside: string, properties = ''): string =>
  `(required_parameter ${inside} ${properties}) (optional_parameter ${inside} ${properties})`;
const LITERAL = '[(arrow_function) (function_expression) (object)]';
const PROPERTY = '[(property_identifier) (private_property_identifier)]';

export const TYPESCRIPT = `
${PARAMETER('[(accessibility_modifier) "readonly"] pattern: (identifier) @definition.field', '(#set! hoist "class")')}
(variable_declarator name: (object_pattern (shorthand_property_identifier_pattern) @definition.variable) type: (_) @from)
${MODULES}${DEFINITIONS}
(new_expression constructor: (_) @inner type_arguments: (type_arguments (_) @item .)) @holder
((generic_type name: (type_identifier) @_utility type_arguments: (type_arguments . (_) @inner)) @same
  (#any-of? @_utility "Partial" "Required" "Readonly" "NonNullable" "Pick" "Omit" "Awaited"))
((generic_type name: (type_identifier) @_utility type_arguments: (type_arguments . (_) @callee)) @call
  (#eq? @_utility "ReturnType"))
${EXPRESSIONS}
(import_statement (import_require_clause (identifier) @import.alias source: (string) @import.source))
(export_statement "=" (identifier) @export.value)
(import_alias . (identifier) @import.alias (_) @from)

(type_identifier) @name.type
(nested_type_identifier module: (_) @receiver name: (_) @member) @access
(nested_identifier object: (_) @receiver property: (_) @member) @access
(class_declaration ${HERITAGE}) @scope.class
(class ${HERITAGE}) @scope.class
(abstract_class_declaration ${HERITAGE}) @scope.class
(abstract_class_declaration name: (_) @definition.class) @extent @scope.class
(interface_declaration name: (_) @definition.interface) @extent @scope.class
(interface_declaration (extends_type_clause type: (_) @base)) @scope.class
(enum_declaration name: (_) @definition.enum) @extent @scope.module
(enum_body name: (property_identifier) @definition.constant)
(enum_assignment name: (property_identifier) @definition.constant)
(internal_module name: (identifier) @definition.module) @extent @scope.module
(module name: (identifier) @definition.module) @extent
(module) @scope.module
(internal_module body: (_) @scope.none)
(module body: (_) @scope.none)
(type_alias_declaration name: (_) @definition.type value: (_) @type) @extent @scope
(function_signature name: (_) @definition.function) @extent @scope.function
(method_signature "get" name: (_) @definition.field (#set! property "true"))
(method_signature name: ${PROPERTY} @definition.method) @extent
(abstract_method_signature name: ${PROPERTY} @definition.method) @extent
(property_signature name: (property_identifier) @definition.field type: (_)? @type) @extent
(public_field_definition name: ${PROPERTY} @definition.method value: ${FUNCTION})
(public_field_definition name: ${PROPERTY} @definition.field type: (_)? @type value: (_)? @value) @extent
(variable_declarator name: (identifier) @definition.variable type: (_) @type)
${PARAMETER('pattern: (identifier) @definition.parameter type: (_)? @type')}
${PARAMETER('pattern: (rest_pattern (identifier) @definition.parameter) type: (_) @type')}
${PARAMETER('pattern: (object_pattern (shorthand_property_identifier_pattern) @definition.parameter) type: (_) @from')}
(required_parameter pattern: (object_pattern (object_assignment_pattern left: (shorthand_property_identifier_pattern) @definition.parameter)) type: (_) @from)
(call_expression function: (member_expression object: (_) @value.item property: (_) @_method)
  arguments: (arguments . (arrow_function parameters: (formal_parameters . (required_parameter pattern: (identifier) @definition.parameter))))
  (#any-of? @_method ${ITEM_METHODS}))
(formal_parameters . (required_parameter pattern: (object_pattern [
    (shorthand_property_identifier_pattern) @definition.parameter
    (object_assignment_pattern left: (shorthand_property_identifier_pattern) @definition.parameter)]))
  (#set! destructures "true"))
(index_signature name: (identifier) @definition.parameter)
(type_parameter name: (_) @definition.type constraint: (constraint (_) @type)? (#set! local "true"))
(infer_type . (type_identifier) @definition.type (#set! local "true") (#set! hoist "block"))
(mapped_type_clause name: (_) @definition.type (#set! local "true"))

[(method_signature) (abstract_method_signature) (call_signature) (construct_signature) (constructor_type)] @scope.function
(function_type return_type: (_) @returns) @scope.function
(function_declaration return_type: (_) @returns) @scope.function
(function_signature return_type: (_) @returns) @scope.function
(function_expression return_type: (_) @returns) @scope.function
(arrow_function return_type: (_) @returns) @scope.function
(method_definition return_type: (_) @returns) @scope.function
(method_signature return_type: (_) @returns) @scope.function
(abstract_method_signature return_type: (_) @returns) @scope.function
(object_type) @scope.object
(call_expression function: (_) @passed.to arguments: (arguments ${LITERAL} @scope) @arguments)
(new_expression constructor: (_) @passed.to arguments: (arguments ${LITERAL} @scope) @arguments)
(variable_declarator type: (_) @expected.item value: (array (object) @scope))
(satisfies_expression . (object) @scope . (_) @expected)
(as_expression . (object) @scope . (_) @expected)
[(conditional_type) (index_signature)] @scope

(type_annotation . (_) @inner) @same
(parenthesized_type . (_) @inner) @same
(union_type (_) @inner) @same
(intersection_type (_) @inner) @same
(readonly_type . (_) @inner) @same
(type_query . (_) @inner) @same
(non_null_expression . (_) @inner) @same
(as_expression . (_) @inner . "as" . "const") @same
(as_expression "as" . (_) @inner) @same
(satisfies_expression . (_) @inner) @same
(generic_type name: (_) @inner type_arguments: (type_arguments (_) @item .)) @holder
(array_type . (_) @item) @holder
(this_type) @this
((predefined_type) @outside (#any-of? @outside "string" "number" "boolean"))
`;
