const TYPES = {
  class_declaration: 'class',
  struct_declaration: 'class',
  record_declaration: 'class',
  interface_declaration: 'interface',
  enum_declaration: 'enum',
};
const TYPE_PATTERNS = Object.entries(TYPES).map(
  ([node, kind]) => `
(${node} name: (_) @definition.${kind}) @extent @scope.class
(${node} (base_list (_) @base)) @scope.class`,
);

const MEMBER = '[(identifier) @member (generic_name (identifier) @member)]';
const TYPE = '(identifier) @name.type';
const GENERIC = `[${TYPE} (generic_name ${TYPE})]`;
const DECLARED = '(variable_declaration type: (_) @type (variable_declarator name: (_) @definition.field))';
const METHOD_CALL =
  '(invocation_expression function: (member_access_expression expression: (_) @inner name: (_) @_method))';

export const QUERY = `
(file_scoped_namespace_declaration name: (_) @package)
(namespace_declaration name: (_) @package) @scope.package
(using_directive !name (_) @import.source) @import.all
(using_directive name: (_) @import.alias (_) @import.source)
${TYPE_PATTERNS.join('')}
(delegate_declaration name: (_) @definition.type) @extent @scope
(type_parameter name: (_) @definition.type (#set! local "true"))

(method_declaration returns: (_) @returns name: (_) @definition.method parameters: (_) @parameters) @extent @scope.function
((method_declaration name: (_) @definition.method parameters: (_ . (parameter (modifier) @_this type: (_) @owner))) (#eq? @_this "this"))
(local_function_statement type: (_) @returns name: (_) @definition.function parameters: (_) @parameters) @extent @scope.function
(constructor_declaration name: (_) @definition.method parameters: (_) @parameters) @extent @scope.function
(destructor_declaration name: (_) @definition.method) @extent @scope.function
(operator_declaration "operator" @definition.method) @extent @scope.function
(conversion_operator_declaration "operator" @definition.method) @extent @scope.function
(indexer_declaration "this" @definition.method) @extent @scope.function
[(lambda_expression) (anonymous_method_expression)] @scope.function
[(block) (for_statement) (foreach_statement) (using_statement) (catch_clause) (switch_section) (switch_expression_arm)
  (query_expression) (arrow_expression_clause)] @scope

(enum_declaration name: (_) @type body: (_ (enum_member_declaration name: (_) @definition.constant) @extent))
(record_declaration (parameter_list (parameter type: (_) @type name: (_) @definition.field)))
(property_declaration type: (_) @type name: (_) @definition.field) @extent
(event_declaration type: (_) @type name: (_) @definition.field) @extent
(field_declaration ${DECLARED}) @extent
(event_field_declaration ${DECLARED}) @extent
(variable_declaration type: (_) @type (variable_declarator name: (_) @definition.variable (_)? @value))
(parameter type: (_)? @type name: (_) @definition.parameter)
(parameter_list name: (_) @definition.parameter)
(implicit_parameter) @definition.parameter
((invocation_expression function: (member_access_expression expression: (_) @value.item name: (_) @_method)
  arguments: (_ . (argument (lambda_expression parameters: (implicit_parameter) @definition.parameter))))
  (#match? @_method "^(Where|Select|Any|All|Count|Sum|Min|Max|First|Single|Last|Find|ForEach|OrderBy|ThenBy|GroupBy|Include)"))
(catch_declaration type: (_) @type name: (_) @definition.parameter)
(foreach_statement type: (_) @type left: (identifier) @definition.variable right: (_) @value.item)
(declaration_expression type: (_) @type name: (_) @definition.variable)
(declaration_pattern type: (_) @type name: (_) @definition.variable)
(recursive_pattern type: (_)? @type name: (_) @definition.variable)
(tuple_pattern name: (_) @definition.variable)
(from_clause name: (_) @definition.variable (_) @value.item)
(let_clause . (identifier) @definition.variable (_) @value)
(join_clause (identifier) @definition.variable . "in")

(identifier) @name
[(variable_declaration type: ${GENERIC}) (parameter type: ${GENERIC}) (property_declaration type: ${GENERIC})
  (method_declaration returns: ${GENERIC}) (object_creation_expression type: ${GENERIC}) (cast_expression type: ${TYPE})
  (foreach_statement type: ${TYPE}) (declaration_pattern type: ${TYPE}) (declaration_expression type: ${TYPE})
  (catch_declaration type: ${TYPE}) (typeof_expression ${TYPE}) (as_expression right: ${TYPE}) (nullable_type ${TYPE})
  (array_type ${TYPE}) (type_argument_list ${TYPE}) (base_list ${TYPE}) (qualified_name qualifier: ${TYPE})
  (attribute name: ${TYPE})]
((attribute name: (identifier) @use) (#not-match? @use "Attribute$") (#set! means "*Attribute"))
(qualified_name qualifier: (_) @receiver name: ${MEMBER}) @access
(member_access_expression expression: "this" @this)
(argument "this" @this)
(member_access_expression expression: "base" @super)
(member_access_expression expression: _ @receiver name: ${MEMBER}) @access
(conditional_access_expression condition: (_) @receiver (member_binding_expression name: ${MEMBER})) @access
(object_creation_expression type: (_) @receiver initializer: (_ (assignment_expression left: (identifier) @member)))
(initializer_expression (assignment_expression left: (identifier) @member))
(with_expression . (_) @receiver (with_initializer . (identifier) @member))
(anonymous_object_creation_expression (identifier) @ignore . "=")
(invocation_expression function: (_) @callee arguments: (_ (argument name: (_) @keyword)))
(object_creation_expression type: (_) @callee arguments: (_ (argument name: (_) @keyword)))
(argument name: (_) @keyword)

(${METHOD_CALL} @unwrap (#match? @_method "^(First|Single|Last)(OrDefault)?(Async)?$") (#set! or-call "true"))
(${METHOD_CALL} @same (#any-of? @_method "Where" "OrderBy" "OrderByDescending" "ToList" "ToArray" "ConfigureAwait"))
(invocation_expression function: (_) @callee) @call
(object_creation_expression type: (_) @inner) @same
(primary_constructor_base_type type: (_) @inner) @same
((generic_name (identifier) @_task (type_argument_list (_) @inner)) @same (#any-of? @_task "Task" "ValueTask"))
(generic_name (identifier) @inner (type_argument_list (_) @item .)) @holder
(array_type type: (_) @item) @holder
(nullable_type type: (_) @inner) @same
(cast_expression type: (_) @inner) @same
(as_expression right: (_) @inner) @same
(await_expression (_) @inner) @same
(parenthesized_expression (_) @inner) @same
(postfix_unary_expression (_) @inner) @same
(element_access_expression expression: (_) @inner) @unwrap
[(predefined_type) (string_literal)] @outside
`;
