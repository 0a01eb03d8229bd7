const KEY = '(keyed_element . (literal_element (identifier) @member))';
const ASSIGNS = '(#set! assigns "scope")';

export const QUERY = `
(package_clause (_) @package)
(import_spec !name path: (_) @import.source (#set! alias "import"))
(import_spec name: (package_identifier) @import.alias path: (_) @import.source)
(import_spec name: (dot) @import.all path: (_) @import.source)
(import_spec name: (blank_identifier) path: (_) @import.source)

(type_spec name: (_) @definition.class type: (struct_type)) @extent
(type_spec name: (_) @definition.interface type: (interface_type)) @extent
(type_spec name: (_) @definition.type type: (_) @type) @extent
(type_alias name: (_) @definition.type type: (_) @type) @extent
[(struct_type) (interface_type)] @scope.class
(struct_type (field_declaration_list (field_declaration !name type: (_) @base))) @scope.class
(interface_type (type_elem (_) @base)) @scope.class
(field_declaration name: (_) @definition.field type: (_) @type) @extent
(type_spec type_parameters: (_)) @scope
(type_parameter_declaration name: (_) @definition.type type: (_) @type (#set! local "true"))

(function_declaration name: (_) @definition.function result: (_)? @returns) @extent @scope.function
(method_declaration receiver: (_ (parameter_declaration type: (_) @owner)) name: (_) @definition.method result: (_)? @returns)
  @extent @scope.function
(method_elem name: (_) @definition.method result: (_)? @returns) @extent @scope.function
(func_literal result: (_)? @returns) @scope.function
(function_type result: (_)? @returns) @scope.function
(block (_ (block) @scope))
(if_statement consequence: (_) @scope)
(if_statement alternative: (block) @scope)
(for_statement body: (_) @scope)
[(if_statement) (for_statement) (expression_switch_statement) (type_switch_statement)
  (expression_case) (type_case) (default_case) (communication_case)] @scope

(parameter_declaration name: (_) @definition.parameter type: (_) @type)
(variadic_parameter_declaration name: (_) @definition.parameter)
(const_spec (identifier) @definition.constant type: (_)? @type) @extent
(var_spec . name: (identifier) @definition.variable value: (_ . (_) @value))
(var_spec (identifier) @definition.variable type: (_)? @type) @extent
(short_var_declaration left: (_ . (identifier) @definition.variable) right: (_ . (_) @value))
((short_var_declaration left: (_ (identifier) @definition.variable)) @extent ${ASSIGNS})
(range_clause left: (_ (_) . (identifier) @definition.variable) ":=" right: (_) @value.item)
(range_clause left: (_ (identifier) @definition.variable) ":=") @extent
(receive_statement left: (_ (identifier) @definition.variable) ":=") @extent
(type_switch_statement alias: (_ (identifier) @definition.variable) value: (_) @extent)

(identifier) @name
(type_identifier) @name.type
(qualified_type package: (_) @name @receiver name: (_) @member) @access
(selector_expression operand: (_) @receiver field: (_) @member) @access
(composite_literal type: [(type_identifier) (qualified_type) (generic_type) (struct_type)] @receiver body: (_ ${KEY}))
(literal_element (literal_value ${KEY}) @receiver)

((call_expression function: (identifier) @_builtin arguments: (_ . (_) @inner)) @same (#any-of? @_builtin "new" "make" "append"))
(call_expression function: (_) @callee) @call
(composite_literal type: (_) @inner) @same
(composite_literal type: (_) @inner body: (_ (literal_element (literal_value) @unwrap)))
(composite_literal type: (_) @inner body: (_ (keyed_element (literal_element (literal_value) @unwrap) .)))
(parameter_list . (parameter_declaration type: (_) @inner)) @same
(type_constraint (_) @inner) @same
(pointer_type (_) @inner) @same
(generic_type type: (_) @inner) @same
(parenthesized_expression (_) @inner) @same
(unary_expression operator: "<-" operand: (_) @inner) @unwrap
(unary_expression operand: (_) @inner) @same
(type_assertion_expression type: (_) @inner) @same
(slice_expression operand: (_) @inner) @same
(index_expression operand: (_) @inner) @unwrap
(slice_type element: (_) @item) @holder
(array_type element: (_) @item) @holder
(map_type value: (_) @item) @holder
(channel_type value: (_) @item) @holder
`;
