export const QUERY = `
(package_declaration [(identifier) (scoped_identifier)] @package)
(import_declaration (scoped_identifier scope: (_) @import.source name: (_) @import.name) . ";")
(import_declaration [(identifier) (scoped_identifier)] @import.source (asterisk) @import.all)

(class_declaration name: (_) @definition.class) @extent @scope.class
(record_declaration name: (_) @definition.class) @extent @scope.class
(enum_declaration name: (_) @definition.enum) @extent @scope.class
(interface_declaration name: (_) @definition.interface) @extent @scope.class
(annotation_type_declaration name: (_) @definition.interface) @extent @scope.class
(class_declaration superclass: (superclass (_) @base)) @scope.class
(class_declaration interfaces: (_ (type_list (_) @base))) @scope.class
(record_declaration interfaces: (_ (type_list (_) @base))) @scope.class
(enum_declaration interfaces: (_ (type_list (_) @base))) @scope.class
(interface_declaration (extends_interfaces (type_list (_) @base))) @scope.class
(object_creation_expression type: (_) @base (class_body) @scope.class)
(enum_constant body: (_) @scope.class)
(type_parameter (type_identifier) @definition.type (type_bound . (_) @type)? (#set! local "true"))

(method_declaration type: (_) @returns name: (_) @definition.method parameters: (_) @parameters) @extent @scope.function
(constructor_declaration name: (_) @definition.method parameters: (_) @parameters) @extent @scope.function
(compact_constructor_declaration name: (_) @definition.method) @extent @scope.function
(annotation_type_element_declaration name: (_) @definition.method) @extent
(lambda_expression) @scope.function
[(block) (switch_block) (for_statement) (enhanced_for_statement) (catch_clause) (try_with_resources_statement)] @scope

(enum_declaration name: (_) @type body: (enum_body (enum_constant name: (_) @definition.constant) @extent))
(record_declaration parameters: (_ (formal_parameter type: (_) @type name: (_) @definition.field)))
(field_declaration type: (_) @type declarator: (_ name: (_) @definition.field)) @extent
(constant_declaration type: (_) @type declarator: (_ name: (_) @definition.constant)) @extent
(local_variable_declaration type: (_) @type declarator: (_ name: (_) @definition.variable value: (_)? @value))
(formal_parameter type: (_) @type name: (_) @definition.parameter)
(spread_parameter (variable_declarator name: (_) @definition.parameter)) @type
(catch_formal_parameter (catch_type . (_) @type) name: (_) @definition.parameter)
(lambda_expression parameters: (identifier) @definition.parameter)
((method_invocation object: (_) @value.item name: (_) @_method
  arguments: (_ . (lambda_expression parameters: (identifier) @definition.parameter) .))
  (#match? @_method "^(forEach|filter|map(To.+)?|flatMap|(any|all|none)Match|ifPresent|removeIf|peek)$"))
(inferred_parameters (identifier) @definition.parameter)
(enhanced_for_statement type: (_) @type name: (_) @definition.variable value: (_) @value.item)
(resource type: (_) @type name: (_) @definition.variable value: (_) @value)
(instanceof_expression right: (_) @type name: (_) @definition.variable)
(type_pattern . (_) @type (identifier) @definition.variable)
(record_pattern_component . (_) @type (identifier) @definition.variable)

(identifier) @name
(type_identifier) @name.type
((type_identifier) @ignore (#eq? @ignore "var"))
(labeled_statement (identifier) @ignore)
(break_statement (identifier) @ignore)
(continue_statement (identifier) @ignore)
(marker_annotation name: (identifier) @name.type)
(annotation name: (identifier) @name.type)
(annotation name: (_) @receiver arguments: (_ (element_value_pair key: (_) @member)))
(scoped_identifier scope: (_) @receiver name: (_) @member) @access
(scoped_type_identifier . (_) @receiver (type_identifier) @member .) @access
(field_access object: (_) @receiver field: (identifier) @member) @access
(method_invocation object: (_) @receiver name: (_) @member)
(method_reference . (_) @receiver (identifier) @member (#set! function "true"))

(this) @this
(super) @super
(field_access object: (_) @inner field: (this)) @same
((method_invocation object: (_) @inner name: (_) @_method) @unwrap
  (#any-of? @_method "get" "getFirst" "getLast" "orElse" "orElseGet" "orElseThrow") (#set! or-call "true"))
((method_invocation object: (_) @inner name: (_) @_method) @same
  (#any-of? @_method "stream" "filter" "sorted" "distinct" "limit" "findFirst" "findAny" "toList" "values"))
(method_invocation name: (_) @callee) @call
(object_creation_expression type: (_) @inner) @same
(cast_expression type: (_) @inner) @same
(parenthesized_expression (_) @inner) @same
(ternary_expression consequence: (_) @inner) @same
(array_access array: (_) @inner) @unwrap
(spread_parameter [(type_identifier) (generic_type)] @item) @holder
(array_type element: (_) @item) @holder
(generic_type . (_) @inner (type_arguments (_) @item .)) @holder
(generic_type . (_) @inner) @same
(wildcard (_) @inner .) @same
(annotated_type (_) @inner .) @same
[(string_literal) (class_literal) (integral_type) (floating_point_type) (boolean_type)] @outside
`;
