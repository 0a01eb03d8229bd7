const ASSIGNS = '(#set! assigns "scope")';
const IS_SELF = '(#any-of? @owner "self" "cls")';
const GENERIC =
  '(^|[.])(Optional|Union|Type|ClassVar|List|Dict|Set|Tuple|Sequence|Mapping|Iterable|Iterator)$';

/** The second name of a loop over `d.items()` or `enumerate(list)` is an item. */
const pairLoops = (loop: string): string => {
  const start = `(${loop} left: (pattern_list . (_) . (identifier) @definition.variable .) right:`;
  return `
${start} (call function: (attribute object: (_) @value.item attribute: (_) @_items)) (#eq? @_items "items"))
${start} (call function: (_) @_enumerate arguments: (_ . (_) @value.item)) (#eq? @_enumerate "enumerate"))`;
};

export const QUERY = `
(import_statement name: (dotted_name) @import.source)
(import_statement name: (dotted_name . (identifier) @import.source @import.alias))
(import_statement name: (aliased_import name: (_) @import.source alias: (_) @import.alias))
(import_from_statement module_name: (_) @import.source name: (dotted_name (identifier) @import.name))
(import_from_statement module_name: (_) @import.source
  name: (aliased_import name: (dotted_name (identifier) @import.name) alias: (_) @import.alias))
(import_from_statement module_name: (_) @import.source (wildcard_import) @import.all)
(global_statement (identifier) @outer)
(nonlocal_statement (identifier) @outer)

(class_definition name: (_) @definition.class) @extent @scope.class
(class_definition superclasses: (argument_list [(identifier) (attribute) (subscript)] @base)) @scope.class
(decorated_definition (decorator (_) @_decorator) definition: (function_definition name: (_) @definition.function)
  (#match? @_decorator "property$") (#set! property "true"))
(decorated_definition (decorator (_) @_decorator) definition: (function_definition name: (_) @definition.function)
  (#match? @_decorator "(^|[.])overload$") (#set! declaration "true"))
(function_definition name: (_) @definition.function return_type: (_)? @returns) @extent @scope.function
(ERROR "def" . (identifier) @definition.function)
(ERROR "class" . (identifier) @definition.class)
(lambda) @scope.function
[(list_comprehension) (set_comprehension) (dictionary_comprehension) (generator_expression)] @scope

(parameters . (identifier) @definition.parameter (#any-of? @definition.parameter "self" "cls") (#set! this "true"))
(parameters (identifier) @definition.parameter)
(lambda_parameters (identifier) @definition.parameter)
((default_parameter name: (identifier) @definition.parameter value: (_) @value) @extent (#set! after "true"))
((typed_parameter . (identifier) @definition.parameter type: (_) @type) @extent (#set! after "true"))
((typed_default_parameter name: (_) @definition.parameter type: (_) @type) @extent (#set! after "true"))
(parameters (list_splat_pattern (identifier) @definition.parameter))
(lambda_parameters (list_splat_pattern (identifier) @definition.parameter))
(typed_parameter (list_splat_pattern (identifier) @definition.parameter))
(list_splat_pattern (identifier) @definition.variable ${ASSIGNS})
(dictionary_splat_pattern (identifier) @definition.parameter)

(assignment left: (identifier) @definition.constant (#match? @definition.constant "^[A-Z][A-Z0-9_]+$"))
((assignment left: (identifier) @definition.variable type: (_)? @type right: (_)? @value) @extent ${ASSIGNS})
(augmented_assignment left: (identifier) @definition.variable (#set! assigns "update"))
(assignment left: (attribute object: (identifier) @owner attribute: (_) @definition.field) type: (_)? @type right: (_)? @value
  ${IS_SELF} ${ASSIGNS})
(pattern_list (attribute object: (identifier) @owner attribute: (_) @definition.field) ${IS_SELF} ${ASSIGNS})
(tuple_pattern (attribute object: (identifier) @owner attribute: (_) @definition.field) ${IS_SELF} ${ASSIGNS})
(pattern_list (identifier) @definition.variable ${ASSIGNS})
(tuple_pattern (identifier) @definition.variable ${ASSIGNS})
(list_pattern (identifier) @definition.variable ${ASSIGNS})
(for_statement left: (identifier) @definition.variable right: (_) @value.item ${ASSIGNS})
(for_in_clause left: (identifier) @definition.variable right: (_) @value.item ${ASSIGNS})
${['for_statement', 'for_in_clause'].map(pairLoops).join('')}
(as_pattern . (_) @value alias: (as_pattern_target (identifier) @definition.variable) ${ASSIGNS})
(as_pattern_target (tuple (identifier) @definition.variable) ${ASSIGNS})
(named_expression name: (_) @definition.variable value: (_) @value (#set! hoist "function") ${ASSIGNS})
(case_pattern (dotted_name . (identifier) @definition.variable .) (#not-eq? @definition.variable "_") ${ASSIGNS})
(as_pattern (case_pattern) . (identifier) @definition.variable ${ASSIGNS})
(splat_pattern (identifier) @definition.variable ${ASSIGNS})
(type_alias_statement . (type (identifier) @definition.type) (type) @type) @extent
(function_definition type_parameters: (type_parameter (type (identifier) @definition.type)) (#set! local "true"))
(class_definition type_parameters: (type_parameter (type (identifier) @definition.type)) (#set! local "true"))

(identifier) @name
(attribute object: (_) @receiver attribute: (_) @member) @access
(member_type (type) @receiver (identifier) @member) @access
(call function: (_) @callee arguments: (argument_list (keyword_argument name: (_) @keyword)))
(keyword_argument name: (_) @keyword)
((call function: (identifier) @_super) @super (#eq? @_super "super"))
((call function: (_) @_cast arguments: (argument_list . (_) @inner)) @same (#match? @_cast "(^|[.])cast$"))
((call function: (identifier) @_builtin) @outside (#any-of? @_builtin "str" "dict" "set" "open" "bytearray"))
((call function: (identifier) @_copy arguments: (argument_list . (_) @inner)) @unwrap
  (#any-of? @_copy "list" "tuple" "sorted" "reversed") (#set! whole "true"))
((call function: (attribute object: (_) @inner attribute: (_) @_copy)) @unwrap
  (#any-of? @_copy "values" "copy") (#set! whole "true") (#set! or-call "true"))
((call function: (attribute object: (_) @inner attribute: (_) @_take)) @unwrap
  (#any-of? @_take "get" "pop") (#set! or-call "true"))
(call function: (_) @callee) @call
(parenthesized_expression (_) @inner) @same
(await (_) @inner) @same
(assignment right: (_) @inner) @same
(boolean_operator (_) @inner) @same
(conditional_expression . (_) @inner) @same
(conditional_expression (_) @inner .) @same
(return_statement (_) @return)
(list . (call) @item) @holder
(list_comprehension body: (_) @item) @holder
[(list) (dictionary) (set) (dictionary_comprehension)] @outside

(type (string (string_content) @name @inner) (#match? @name "^[A-Za-z_]\\\\w*$")) @same
(subscript value: (_) @_generic subscript: (string (string_content) @name @inner) @same
  (#match? @_generic "${GENERIC}") (#match? @name "^[A-Z]\\\\w*$"))
(type (_) @inner) @same
; Any other quoted type is unknown, so its members are matched by name.
(type (string) @same)
(string) @outside
(union_type (_) @inner) @same
(binary_operator left: (_) @inner operator: "|") @same
(binary_operator operator: "|" right: (_) @inner) @same
((generic_type (identifier) @_wrapper (type_parameter (_) @inner)) @same
  (#any-of? @_wrapper "Optional" "Union" "Type" "type" "ClassVar" "Final" "Annotated"))
(generic_type (identifier) @inner (type_parameter (_) @item .)) @holder
((subscript value: (_) @_wrapper subscript: (_) @inner) @same (#match? @_wrapper "(^|[.])(Optional|Union|Type|ClassVar|Final)$"))
((subscript value: (_) @inner subscript: (_) @item) @holder (#match? @inner "(^|[.])([A-Z][a-z]\\\\w*|list|dict|set)$"))
(subscript value: (_) @inner) @unwrap
`;
