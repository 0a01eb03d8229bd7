/** A declarator with up to three of `*`, `&`, `[]`, `()` or `= value` around it. */
export function declarator(inner: string): string {
  return `[${inner} (_ declarator: [${inner} (_ declarator: [${inner} (_ declarator: ${inner})])])]`;
}

/** What a function's declarator can lie in. */
export function returning(inner: string): string {
  return `[${inner} (pointer_declarator declarator: [${inner} (pointer_declarator declarator: ${inner})])]`;
}

const FUNCTION = returning(
  '(function_declarator declarator: (identifier) @definition.function parameters: (_) @parameters)',
);
const VARIABLE = declarator('(identifier) @definition.variable');
const pointerTo = (name: string): string =>
  `(function_declarator declarator: (parenthesized_declarator (pointer_declarator declarator: ${declarator(name)})))`;

/** The members of a struct or union with no name at all count as those of the one around it. */
const UNNAMED_PART =
  'body: (_ (field_declaration type: [(struct_specifier !name) (union_specifier !name)] @base !declarator))';

/** Only the file itself sees a static name, and those that include it. */
const STATIC = '(#eq? @_storage "static") (#set! private "true") (#set! export "also")';

/** C++ has all of this too. */
export const C_QUERY = `
(preproc_include path: [(string_literal) (system_lib_string)] @import.source) @import.all
; The grammar takes no include among the items of a table or an enum.
((initializer_list (ERROR) @_directive . (string_literal) @import.source) (#match? @_directive "^# *include$"))
((preproc_call directive: (_) @_directive argument: (_) @import.source) (#match? @_directive "^# *(include|import)$")
  (#match? @import.source "^[^ ]+$"))
((preproc_def name: (_) @definition.macro) (#set! hoist "file"))
((preproc_function_def name: (_) @definition.macro) (#set! hoist "file"))
(preproc_params (identifier) @ignore)

(struct_specifier name: (type_identifier) @definition.class body: (_)) @extent @scope.class
(union_specifier name: (type_identifier) @definition.class body: (_)) @extent @scope.class
(struct_specifier !name body: (_)) @scope.class
(union_specifier !name body: (_)) @scope.class
([(struct_specifier ${UNNAMED_PART}) (union_specifier ${UNNAMED_PART})] @scope.class)
(enum_specifier name: (type_identifier) @definition.enum body: (_)) @extent
(enumerator name: (_) @definition.constant) @extent
(type_definition type: [(struct_specifier !name) (union_specifier !name)] declarator: (type_identifier) @definition.class)
((type_definition type: (_ name: (_) @_tag !body) declarator: (type_identifier) @definition.type)
  (#eq? @_tag @definition.type) (#set! declaration "true"))
(type_definition type: (_) @type declarator: ${declarator('(type_identifier) @definition.type')}) @extent
(type_definition declarator: ${returning(pointerTo('(type_identifier) @definition.type'))}) @extent

(function_definition declarator: ${FUNCTION}) @extent @scope.function
(function_definition type: (_)? @returns) @scope.function
((declaration type: (_)? @returns declarator: ${FUNCTION}) @extent @scope.function (#set! declaration "true"))
(translation_unit (function_definition (storage_class_specifier) @_storage declarator: ${FUNCTION}) ${STATIC})
(translation_unit (declaration (storage_class_specifier) @_storage declarator: ${VARIABLE}) ${STATIC})
[(compound_statement) (for_statement)] @scope
(function_declarator declarator: [(parenthesized_declarator) (type_identifier)] parameters: (_) @scope)
(abstract_function_declarator parameters: (_) @scope)

((declaration (storage_class_specifier) @_storage declarator: ${VARIABLE}) (#eq? @_storage "extern") (#set! declaration "true"))
(declaration type: (_) @type declarator: ${VARIABLE})
(declaration declarator: ${declarator(pointerTo('(identifier) @definition.variable'))})
(field_declaration type: (_) @type declarator: ${declarator('(field_identifier) @definition.field')}) @extent
(field_declaration declarator: ${returning(pointerTo('(field_identifier) @definition.field'))}) @extent
(parameter_declaration type: (_) @type declarator: ${declarator('(identifier) @definition.parameter')})
(parameter_declaration declarator: ${returning(pointerTo('(identifier) @definition.parameter'))})

(identifier) @name
(type_identifier) @name.type
(field_expression argument: (_) @receiver field: (field_identifier) @member) @access
(field_designator (_) @member)
(declaration type: (_) @receiver declarator: (init_declarator value: (initializer_list (initializer_pair . (field_designator (_) @member)))))
(compound_literal_expression type: (_) @receiver value: (_ (initializer_pair . (field_designator (_) @member))))

(call_expression function: (_) @callee) @call
(struct_specifier name: (_) @inner !body) @same
(union_specifier name: (_) @inner !body) @same
(type_descriptor type: (_) @inner) @same
(cast_expression type: (_) @inner) @same
(parenthesized_expression (_) @inner) @same
(pointer_expression argument: (_) @inner) @same
((subscript_expression argument: (_) @inner) @unwrap (#set! or-same "true"))
[(primitive_type) (sized_type_specifier) (string_literal)] @outside
`;
