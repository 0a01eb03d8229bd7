const LOCAL = '(#set! private "true") (#set! hoist) (#set! assigns)';
const FIRST_VALUE = '(expression_list . (_) @value)';
const FUNCTION_VALUE = '(expression_list . (function_definition) @value)';
const field = (kind: string): string =>
  `(dot_index_expression table: (_) @owner field: (_) @definition.${kind})`;

export const QUERY = `
((function_call name: (identifier) @_require arguments: (_ . (string) @import.source @inner)) @same
  (#any-of? @_require "require" "dofile"))
(chunk (return_statement (expression_list . (_) @export.value)))

((function_declaration "local" name: (identifier) @definition.function) @extent @scope.function ${LOCAL})
((function_declaration name: (identifier) @definition.function) @extent @scope.function (#set! hoist "file"))
(function_declaration name: [${field('method')} (method_index_expression table: (_) @owner method: (_) @definition.method)])
  @extent @scope.function
(function_definition) @scope.function
(table_constructor) @scope.object
[(block) (for_statement)] @scope
(return_statement (expression_list . (_) @return))

(variable_declaration (assignment_statement (variable_list . (identifier) @definition.function) ${FUNCTION_VALUE})) @extent
(variable_declaration (assignment_statement (variable_list . (identifier) @definition.variable) ${FIRST_VALUE}))
((variable_declaration [(variable_list (identifier) @definition.variable) (assignment_statement (variable_list (identifier) @definition.variable))])
  @extent ${LOCAL})
(assignment_statement (variable_list . ${field('method')}) ${FUNCTION_VALUE}) @extent
(assignment_statement (variable_list . ${field('field')}) ${FIRST_VALUE} (#set! assigns "scope"))
((assignment_statement (variable_list . (identifier) @definition.variable) ${FIRST_VALUE}) @_assignment
  (#set! assigns "visible") (#set! hoist "file"))
(field . name: (identifier) @definition.function value: (function_definition) @value) @extent
((field name: (identifier) @definition.field value: (_) @value) @_field (#not-match? @_field "^[[]"))
(parameters (identifier) @definition.parameter)
(for_generic_clause (variable_list (identifier) @definition.variable)) @extent
(for_numeric_clause name: (_) @definition.variable) @extent

(identifier) @name
((identifier) @this (#eq? @this "self"))
(dot_index_expression table: (_) @receiver field: (_) @member) @access
(method_index_expression table: (_) @receiver method: (_) @member) @access
(goto_statement (identifier) @ignore)
(label_statement (identifier) @ignore)

((function_call name: (identifier) @_set arguments: (_ (_) @inner)) @same (#eq? @_set "setmetatable"))
(function_call name: (_) @callee) @call
((identifier) @outside (#any-of? @outside "coroutine" "debug" "io" "math" "os" "package" "string" "table"))
(parenthesized_expression (_) @inner) @same
(binary_expression "or" right: (_) @inner) @same
`;
