const TYPE = '[(user_type) (nullable_type) (function_type)]';
const BASE = `(delegation_specifier
  [(user_type) @base (constructor_invocation (user_type) @base) (explicit_delegation . (user_type) @base)])`;
const IMPORTED =
  '(identifier (simple_identifier) @import.source . (simple_identifier) @import.name .) @start';

export const QUERY = `
(package_header (identifier) @package)
(import_header (identifier) @import.source (wildcard_import) @import.all)
(import_header ${IMPORTED} (import_alias (_) @import.alias))
((import_header ${IMPORTED}) @_import (#not-match? @_import "^[^\\\\n]*([*]| as )"))
((identifier (simple_identifier) @ignore . (simple_identifier)))
(package_header (identifier (simple_identifier) @ignore))

(class_declaration "interface" (type_identifier) @definition.interface) @extent @scope.class
(class_declaration "enum" (type_identifier) @definition.enum) @extent @scope.class
(class_declaration (type_identifier) @definition.class) @extent @scope.class
(object_declaration (type_identifier) @definition.class) @extent @scope.class
(object_literal) @scope.class
(class_declaration ${BASE}) @scope.class
(object_declaration ${BASE}) @scope.class
(object_literal ${BASE}) @scope.class
(enum_entry (class_body) @scope.class)
(type_alias (type_identifier) @definition.type ${TYPE} @type) @extent
(type_parameter (type_identifier) @definition.type (#set! local "true"))

(function_declaration (simple_identifier) @definition.function (function_value_parameters) @parameters) @extent @scope.function
(function_declaration ${TYPE} @owner . (simple_identifier) @definition.function)
(function_declaration (function_value_parameters) . ${TYPE} @returns) @scope.function
(function_body "=" (_) @return)
(secondary_constructor "constructor" @definition.method) @extent @scope.function
((call_expression (navigation_expression . (_) @owner (navigation_suffix (_) @_method))
  (call_suffix (annotated_lambda (lambda_literal) @scope.function))) (#any-of? @_method "apply" "run"))
((call_expression (simple_identifier) @_with
  (call_suffix (value_arguments (value_argument (_) @owner)) (annotated_lambda (lambda_literal) @scope.function))) (#eq? @_with "with"))
[(lambda_literal) (anonymous_function) (getter) (setter)] @scope.function
[(anonymous_initializer) (control_structure_body) (for_statement) (when_expression) (catch_block)] @scope

(source_file (property_declaration (modifiers (visibility_modifier "private")) (variable_declaration . (_) @definition.variable))
  (#set! private "true"))
(source_file (function_declaration (modifiers (visibility_modifier "private")) (simple_identifier) @definition.function)
  (#set! private "true"))
(class_declaration (type_identifier) @type (enum_class_body (enum_entry (simple_identifier) @definition.constant) @extent))
(class_parameter (binding_pattern_kind) . (simple_identifier) @definition.field . (_) @type)
(class_parameter (simple_identifier) @definition.parameter . ${TYPE} @type)
(parameter . (simple_identifier) @definition.parameter . (_) @type)
(parameter_with_optional_type (simple_identifier) @definition.parameter)
(catch_block (simple_identifier) @definition.parameter . (_) @type)
(lambda_parameters (variable_declaration . (simple_identifier) @definition.parameter))
((call_expression (navigation_expression . (_) @value.item (navigation_suffix (_) @_method))
  (call_suffix (annotated_lambda (lambda_literal (lambda_parameters . (variable_declaration . (_) @definition.parameter) .)))))
  (#match? @_method "^(forEach|filter|map|flatMap|any|all|none|first|find|count|sumOf|sortedBy|groupBy)"))
(property_declaration (variable_declaration . (simple_identifier) @definition.variable)) @extent
(property_declaration ${TYPE} @owner . (variable_declaration . (simple_identifier) @definition.variable))
(property_declaration (variable_declaration . (simple_identifier) @definition.variable) . (_) @value)
(for_statement (variable_declaration . (simple_identifier) @definition.variable) . (_) @value.item)
(variable_declaration . (simple_identifier) @definition.variable ${TYPE}? @type)

[(simple_identifier) (interpolated_identifier)] @name
(type_identifier) @name.type
((simple_identifier) @ignore (#eq? @ignore "it"))
(navigation_expression . (_) @receiver (navigation_suffix (simple_identifier) @member)) @access
(directly_assignable_expression (_) @receiver . (navigation_suffix (simple_identifier) @member))
(callable_reference (type_identifier) @receiver (simple_identifier) @member)
(user_type (type_identifier) @receiver . (type_identifier) @member)
(call_expression . (_) @callee (call_suffix (value_arguments (value_argument (simple_identifier) @keyword . "="))))
(constructor_invocation (user_type) @callee (value_arguments (value_argument (simple_identifier) @keyword . "=")))
(value_argument (simple_identifier) @keyword . "=")

(this_expression (type_identifier) @inner) @same
(this_expression) @this
(super_expression) @super
(call_expression . (_) @callee (call_suffix)) @call
(user_type (type_identifier) @inner . (type_arguments (type_projection (_) @item .) .) .) @holder
(user_type (type_identifier) @inner .) @same
(user_type (type_identifier) @inner . (type_arguments) .) @same
(nullable_type . (_) @inner) @same
(parenthesized_expression (_) @inner) @same
(postfix_expression . (_) @inner) @same
(elvis_expression . (_) @inner) @same
(as_expression (_) @inner .) @same
(indexing_expression . (_) @inner) @unwrap
(string_literal) @outside
`;
