const NAMED = '(scoped_identifier path: (_) @import.source name: (identifier) @import.name)';
const VARIABLE = '(identifier) @definition.variable';
/** In a pattern, a name with a capital is a constant or a variant. */
const BINDS = '(#match? @definition.variable "^[a-z_]")';
const PLAIN = `[${VARIABLE} (mut_pattern ${VARIABLE}) (reference_pattern ${VARIABLE}) (ref_pattern ${VARIABLE})]`;
const SOME = `(tuple_struct_pattern type: (identifier) @_variant . ${PLAIN} .)`;
const IS_SOME = '(#any-of? @_variant "Some" "Ok")';
const METHOD_CALL = '(call_expression function: (field_expression value: (_) @inner field: (_) @_method))';

export const QUERY = `
(mod_item name: (_) @import.source @import.alias !body)
(extern_crate_declaration name: (_) @import.source alias: (_) @import.alias)
(use_declaration argument: [${NAMED} (identifier) @import.source])
(use_list ${NAMED})
(use_as_clause path: ${NAMED} alias: (_) @import.alias)
(use_declaration argument: (use_as_clause path: [(identifier) (crate) (super)] @import.source alias: (_) @import.alias))
(use_wildcard (_) @import.source) @import.all
(scoped_use_list path: (_) @import.source list: (_ (identifier) @import.name))
(scoped_use_list path: (_) @import.source list: (_ (use_as_clause path: (identifier) @import.name alias: (_) @import.alias)))
(scoped_use_list path: (_) @import.source list: (_ (use_as_clause path: (self) alias: (_) @import.alias)))
(scoped_use_list path: (_) @import.source list: (_ (self)) (#set! alias "last"))
(scoped_identifier path: [(crate) (super) (self)] @import.source)
(scoped_type_identifier path: [(crate) (super) (self)] @import.source)

(mod_item name: (_) @definition.module body: (_)) @extent @scope.module
(struct_item name: (_) @definition.class) @extent @scope.class
(union_item name: (_) @definition.class) @extent @scope.class
(enum_item name: (_) @definition.enum) @extent @scope.class
(enum_variant name: (_) @definition.class body: (field_declaration_list)) @extent @scope.class
(enum_item name: (_) @type body: (_ (enum_variant name: (_) @definition.constant) @extent))
(trait_item name: (_) @definition.interface) @extent @scope.class
(trait_item bounds: (_ (_) @base)) @scope.class
(impl_item trait: (_)? @base type: (_) @owner) @scope.class
(type_item name: (_) @definition.type type: (_) @type) @extent
(associated_type name: (_) @definition.type) @extent
(type_parameter name: (_) @definition.type bounds: (_)? @type (#set! local "true"))
(const_parameter name: (_) @definition.constant (#set! local "true"))
(macro_definition name: (_) @definition.macro) @extent

(function_item name: (_) @definition.function return_type: (_)? @returns) @extent @scope.function
(function_signature_item name: (_) @definition.function return_type: (_)? @returns) @extent @scope.function
(closure_expression) @scope.function
[(block) (match_arm) (while_expression) (for_expression) (function_type)] @scope
(if_expression consequence: (_) @end) @scope

(field_declaration name: (_) @definition.field type: (_) @type) @extent
(const_item name: (_) @definition.constant type: (_) @type) @extent
(static_item name: (_) @definition.variable type: (_) @type) @extent
(parameter pattern: (identifier) @definition.parameter type: (_) @type)
(closure_parameters (identifier) @definition.parameter)
((call_expression function: (field_expression value: (_) @value.item field: (_) @_method)
  arguments: (_ . (closure_expression parameters: (_ . (identifier) @definition.parameter .)) .))
  (#any-of? @_method "map" "filter" "filter_map" "flat_map" "for_each" "any" "all" "find" "position" "and_then"))
(let_declaration pattern: ${PLAIN} type: (_)? @type value: (_)? @value) @extent
((let_declaration pattern: ${SOME} value: (_) @value.item) ${IS_SOME} ${BINDS})
((let_condition pattern: ${SOME} value: (_) @value.item) ${IS_SOME} ${BINDS})
((let_declaration pattern: [(tuple_pattern ${PLAIN}) (tuple_struct_pattern type: (_) ${PLAIN})]) @extent ${BINDS})
((let_condition pattern: [(tuple_pattern ${PLAIN}) (tuple_struct_pattern type: (_) ${PLAIN})]) @extent ${BINDS})
(for_expression pattern: ${PLAIN} value: (_) @value.item @extent)
((tuple_struct_pattern type: (_) ${VARIABLE}) ${BINDS})
([(match_pattern . ${VARIABLE}) (tuple_pattern ${VARIABLE}) (slice_pattern ${VARIABLE}) (or_pattern ${VARIABLE})
  (mut_pattern ${VARIABLE}) (ref_pattern ${VARIABLE}) (reference_pattern ${VARIABLE}) (captured_pattern ${VARIABLE})
  (field_pattern pattern: ${VARIABLE})] ${BINDS})
(struct_pattern type: (_) @from (field_pattern name: (shorthand_field_identifier) @definition.variable))

(identifier) @name
(type_identifier) @name.type
([(identifier) (type_identifier)] @this @ignore (#eq? @this "Self"))
(lifetime (identifier) @ignore)
(label (identifier) @ignore)
(attribute (identifier) @ignore)
(attribute (token_tree (identifier) @ignore))
(scoped_identifier path: (identifier) @name.type)
(scoped_type_identifier path: (identifier) @name.type)
(scoped_identifier path: (_) @receiver name: (identifier) @member) @access
(scoped_type_identifier path: (_) @receiver name: (_) @member) @access
(field_expression value: (_) @receiver field: (field_identifier) @member) @access
(struct_expression name: (_) @receiver body: (_ (field_initializer field: (field_identifier) @member)))
(struct_pattern type: (_) @receiver (field_pattern name: (field_identifier) @member))
(type_binding name: (_) @member)
; The arguments of a macro are bare tokens.
(token_tree [(identifier) (self)] @receiver . ["." "::"] . (identifier) @member)
(token_tree "." . (identifier) @member)
((token_tree (identifier) @receiver . (token_tree . "{" (identifier) @member . ":")) (#match? @receiver "^[A-Z]"))
(token_tree (identifier) @callee . (token_tree . "(") @call)

(self) @this
(${METHOD_CALL} @same (#any-of? @_method "clone" "as_ref" "as_mut" "borrow" "borrow_mut" "iter" "iter_mut" "into_iter" "map_err"))
(${METHOD_CALL} @unwrap (#any-of? @_method "unwrap" "expect" "unwrap_or_default") (#set! or-call "true"))
(call_expression function: (_) @callee) @call
(generic_function function: (_) @inner) @same
(struct_expression name: (_) @inner) @same
((generic_type type: (_) @_pointer type_arguments: (_ (_) @inner .)) @same (#match? @_pointer "(^|::)(Box|Rc|Arc|RefCell|Cow|Pin)$"))
((generic_type type: (_) @_result type_arguments: (_ . (_) @item)) @holder (#match? @_result "(^|::)Result$"))
(generic_type type: (_) @inner type_arguments: (_ (_) @item .)) @holder
(generic_type_with_turbofish type: (_) @inner) @same
(array_type element: (_) @item) @holder
(reference_type type: (_) @inner) @same
(pointer_type type: (_) @inner) @same
(dynamic_type trait: (_) @inner) @same
(abstract_type trait: (_) @inner) @same
(trait_bounds (_) @inner) @same
(reference_expression value: (_) @inner) @same
(unary_expression (_) @inner) @same
(parenthesized_expression (_) @inner) @same
(await_expression (_) @inner) @same
(type_cast_expression type: (_) @inner) @same
(try_expression (_) @inner) @unwrap
(index_expression . (_) @inner) @unwrap
[(primitive_type) (string_literal)] @outside
`;
