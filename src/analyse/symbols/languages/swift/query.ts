const TYPE = '[(user_type) (optional_type) (array_type) (dictionary_type) (opaque_type) (existential_type)]';
const BOUND = 'bound_identifier: (_) @definition.variable';
const BASE = '(inheritance_specifier inherits_from: (_) @base)';
const LABEL = '(value_arguments (value_argument name: (_ (simple_identifier) @keyword)))';

export const QUERY = `
(import_declaration (identifier) @import.source)

(class_declaration "enum" name: (type_identifier) @definition.enum) @extent @scope.class
(class_declaration name: (type_identifier) @definition.class) @extent @scope.class
(class_declaration "extension" name: (user_type) @owner) @scope.class
(protocol_declaration name: (type_identifier) @definition.interface) @extent @scope.class
(class_declaration ${BASE}) @scope.class
(protocol_declaration ${BASE}) @scope.class
(typealias_declaration (type_identifier) @definition.type ${TYPE}? @type) @extent
(associatedtype_declaration (type_identifier) @definition.type) @extent
(type_parameter . (type_identifier) @definition.type ${TYPE}? @type (#set! local "true"))

(function_declaration "func" . (simple_identifier) @definition.function) @extent @scope.function
(function_declaration name: _ @definition.function "(") @extent @scope.function
(protocol_function_declaration "func" . (simple_identifier) @definition.function) @extent @scope.function
(function_declaration "->" . (_) @returns) @scope.function
(protocol_function_declaration "->" . (_) @returns) @scope.function
[(function_declaration) (protocol_function_declaration) (init_declaration)] @parameters @scope.function
(init_declaration "init" @definition.method) @extent @scope.function
(deinit_declaration "deinit" @definition.method) @extent @scope.function
(subscript_declaration "subscript" @definition.method) @extent @scope.function
[(function_declaration) (lambda_literal) (computed_property) (willset_didset_block)] @scope.function
[(if_statement) (for_statement) (while_statement) (switch_entry) (do_statement) (catch_block)] @scope

(class_declaration name: (_) @type body: (_ (enum_entry name: (simple_identifier) @definition.constant) @extent))
(property_declaration name: (pattern ${BOUND}) . (type_annotation (_) @type))
(property_declaration name: (pattern ${BOUND}) . value: (_) @value)
(property_declaration name: (pattern ${BOUND})) @extent
(property_declaration name: (pattern (pattern (simple_identifier) @definition.variable))) @extent
(protocol_property_declaration name: (pattern ${BOUND}) (type_annotation (_) @type)) @extent
(for_statement item: (pattern ${BOUND}) collection: (_) @value.item)
(for_statement item: (pattern (pattern (simple_identifier) @definition.variable)))
; With no value, as in "if let a {", the name stays that of the optional.
(if_statement ${BOUND} . "=" . (_) @value @extent)
(guard_statement ${BOUND} . "=" . (_) @value @extent)
(while_statement ${BOUND} . "=" . (_) @value @extent)
(pattern ${BOUND})
(pattern (value_binding_pattern) (pattern (simple_identifier) @definition.variable))
(parameter (simple_identifier) @definition.parameter . ":" ${TYPE}? @type)
(parameter external_name: (_) @ignore)
(lambda_parameter name: (simple_identifier) @definition.parameter)
((call_expression (navigation_expression target: (_) @value.item suffix: (_ suffix: (_) @_method))
  (call_suffix (lambda_literal type: (_ (_ . (lambda_parameter name: (simple_identifier) @definition.parameter) .)))))
  (#any-of? @_method "forEach" "filter" "map" "compactMap" "flatMap" "first" "contains" "allSatisfy"))
(computed_setter (simple_identifier) @definition.parameter)

(simple_identifier) @name
(type_identifier) @name.type
([(simple_identifier) (type_identifier)] @this @ignore (#eq? @this "Self"))
((simple_identifier) @ignore (#match? @ignore "^[$][0-9]"))
(navigation_expression target: (_) @receiver suffix: (_ suffix: (simple_identifier) @member)) @access
(user_type (type_identifier) @receiver . (type_identifier) @member)
; The type of ".red" is not written.
(prefix_expression "." target: (simple_identifier) @member) @access
(pattern "." . (simple_identifier) @member)
(call_expression . (_) @callee (call_suffix ${LABEL}))
(value_argument_label (simple_identifier) @keyword)

(self_expression) @this
(super_expression) @super
(call_expression . (_) @inner (call_suffix (value_arguments . "["))) @unwrap
(call_expression . (_) @callee) @call
(constructor_expression constructed_type: (_) @inner) @same
(user_type (type_identifier) @inner . (type_arguments (_) @item .) .) @holder
(user_type (type_identifier) @inner .) @same
(array_type (_) @item) @holder
(dictionary_type (_) @item .) @holder
(optional_type wrapped: (_) @inner) @same
(opaque_type (_) @inner) @same
(existential_type (_) @inner) @same
(postfix_expression target: (_) @inner) @same
(try_expression expr: (_) @inner) @same
(await_expression expr: (_) @inner) @same
(as_expression (_) @inner .) @same
(tuple_expression . (_) @inner .) @same
(line_string_literal) @outside
`;
