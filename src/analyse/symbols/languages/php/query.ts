const TYPES = {
  class_declaration: 'class',
  trait_declaration: 'class',
  interface_declaration: 'interface',
  enum_declaration: 'enum',
};
const TYPE_PATTERNS = Object.entries(TYPES).map(
  ([node, kind]) => `(${node} name: (_) @definition.${kind}) @extent @scope.class\n`,
);

const FILE = '(string) @import.source (encapsed_string) @import.source';
const INCLUDED = `${FILE} (binary_expression right: [${FILE}])`;
const INCLUDES = ['require', 'require_once', 'include', 'include_once'].map(
  (keyword) => `(${keyword}_expression [${INCLUDED} (parenthesized_expression [${INCLUDED}])])\n`,
);

const USED = '(qualified_name prefix: (namespace_name) @import.source (name) @import.name)';
const BASES =
  '[(base_clause (_) @base) (class_interface_clause (_) @base) (declaration_list (use_declaration (_) @base))]';
const VARIABLE = '(variable_name (name) @definition.variable)';
const PARAMETER = '(variable_name (name) @definition.parameter)';
const ASSIGNS = '(#set! assigns "scope")';
const TYPE = '(name) @name.type';

export const QUERY = `
(namespace_definition name: (_) @package !body)
(namespace_definition name: (_) @package body: (_)) @scope.package
(namespace_definition name: (_ (name) @ignore))
(namespace_use_clause ${USED} !alias)
(namespace_use_clause ${USED} alias: (_) @import.alias)
(namespace_use_declaration (namespace_use_clause . (name) @import.source @import.alias !alias))
(namespace_use_declaration (namespace_use_clause . (name) @import.source alias: (_) @import.alias))
(namespace_use_declaration (namespace_name) @import.source body: (_ (namespace_use_clause . (name) @import.name alias: (_)? @import.alias)))
${INCLUDES.join('')}
${TYPE_PATTERNS.join('')}
(anonymous_class) @scope.class
(class_declaration ${BASES}) @scope.class
(anonymous_class ${BASES}) @scope.class
(interface_declaration (base_clause (_) @base)) @scope.class
(function_definition name: (_) @definition.function return_type: (_)? @returns) @extent @scope.function
(method_declaration name: (_) @definition.method return_type: (_)? @returns) @extent @scope.function
[(anonymous_function) (arrow_function)] @scope.function
(return_statement (_) @return)

(const_element . (name) @definition.constant) @extent
((function_call_expression function: (name) @_define arguments: (_ . (argument (_ (string_content) @definition.constant))))
  (#eq? @_define "define") (#set! hoist "file"))
(enum_declaration name: (_) @type body: (_ (enum_case name: (_) @definition.constant) @extent))
(property_declaration type: (_)? @type (property_element name: (_ (name) @definition.field))) @extent
(property_promotion_parameter type: (_)? @type name: (variable_name (name) @definition.field) (#set! hoist "class"))
(simple_parameter type: (_)? @type name: ${PARAMETER})
(variadic_parameter name: ${PARAMETER})
(catch_clause type: (_ . (_) @type) name: ${VARIABLE} ${ASSIGNS})
(assignment_expression left: ${VARIABLE} right: (_) @value ${ASSIGNS})
(reference_assignment_expression left: ${VARIABLE} ${ASSIGNS})
(static_variable_declaration name: ${VARIABLE})
(list_literal ${VARIABLE} ${ASSIGNS})
(foreach_statement "as" . [${VARIABLE} (by_ref ${VARIABLE}) (pair ${VARIABLE})] ${ASSIGNS})
(global_declaration (variable_name (name) @outer))
(anonymous_function_use_clause (by_ref (variable_name (name) @outer)))

(name) @name
((variable_name (name) @ignore) @this (#eq? @ignore "this"))
((relative_scope) @super (#eq? @super "parent"))
(relative_scope) @this
((name) @this @ignore (#any-of? @this "self" "static"))
[(named_type ${TYPE}) (base_clause ${TYPE}) (class_interface_clause ${TYPE}) (use_declaration ${TYPE}) (attribute ${TYPE})
  (object_creation_expression ${TYPE}) (namespace_name . ${TYPE}) (class_constant_access_expression . ${TYPE})
  (scoped_call_expression scope: ${TYPE}) (scoped_property_access_expression scope: ${TYPE})
  (binary_expression operator: "instanceof" right: ${TYPE})]
(namespace_name (name) @receiver . (name) @member)
(qualified_name (namespace_name) @receiver (name) @member) @access
(member_access_expression object: (_) @receiver name: (name) @member) @access
(nullsafe_member_access_expression object: (_) @receiver name: (name) @member) @access
(class_constant_access_expression . (_) @receiver (name) @member) @access
(scoped_property_access_expression scope: (_) @receiver name: (variable_name (name) @member)) @access
(member_call_expression object: (_) @receiver name: (name) @member @callee) @call
(nullsafe_member_call_expression object: (_) @receiver name: (name) @member @callee) @call
(scoped_call_expression scope: (_) @receiver name: (name) @member @callee) @call
(function_call_expression function: [(name) (qualified_name)] @callee) @call
(function_call_expression function: (_) @callee arguments: (_ (argument name: (_) @keyword)))
(object_creation_expression . (_) @callee (arguments (argument name: (_) @keyword)))
(member_call_expression name: (_) @callee arguments: (_ (argument name: (_) @keyword)))
(scoped_call_expression name: (_) @callee arguments: (_ (argument name: (_) @keyword)))
(argument name: (_) @keyword)

(variable_name (name) @inner) @same
(qualified_name (name) @inner) @same
(namespace_name (name) @inner .) @same
(object_creation_expression . (_) @inner) @same
(named_type (_) @inner) @same
(optional_type (_) @inner) @same
(union_type (_) @inner) @same
(parenthesized_expression (_) @inner) @same
(clone_expression (_) @inner) @same
`;
