const NAME = '[(identifier) (string)]';
const ASSIGN = 'operator: ["<-" "="]';
const ASSIGNS = '(#set! assigns "scope")';
const LIST = '(call function: (identifier) @_list arguments:';
const IS_LIST = '(#eq? @_list "list")';
const IS_CLASS = '(#match? @_maker "(^|::)(R6Class|setRefClass)$")';

export const QUERY = `
((call function: (identifier) @_source arguments: (_ . (argument value: (string) @import.source))) @import.all
  (#any-of? @_source "source" "sys.source"))
((call function: (identifier) @_source arguments: (_ . (argument value: (call function: (_) @_join arguments: (_) @import.source))))
  @import.all (#eq? @_source "source") (#any-of? @_join "here" "here::here" "file.path") (#match? @import.source "^[(]( *[\\"'][^\\"']*[\\"'],?)+[)]$"))

((binary_operator lhs: (identifier) @definition.class ${ASSIGN} rhs: (call function: (_) @_maker)) @extent @scope.class ${IS_CLASS})
((binary_operator rhs: (call function: (_) @_maker arguments: (_ (argument name: (_) @_key value: (_) @base)))) @scope.class
  ${IS_CLASS} (#eq? @_key "inherit"))
((call function: (_) @_maker arguments: (_ (argument value: ${LIST}
  (_ (argument name: (identifier) @definition.function value: (function_definition) @value) @extent))))) ${IS_CLASS} ${IS_LIST})
((call function: (_) @_maker arguments: (_ (argument value: ${LIST}
  (_ (argument name: (identifier) @definition.field) @extent))))) ${IS_CLASS} ${IS_LIST})
((call function: (identifier) @_maker arguments: (_ . (argument value: (string) @definition.function))) @extent (#eq? @_maker "setGeneric"))
((call function: (identifier) @_maker arguments: (_ . (argument value: (string) @definition.class))) @extent (#eq? @_maker "setClass"))

(binary_operator lhs: ${NAME} @definition.function ${ASSIGN} rhs: (function_definition) @value) @extent
(function_definition) @scope.function
(parameter name: (identifier) @definition.parameter)
((binary_operator lhs: (identifier) @definition.variable ${ASSIGN} rhs: (_) @value) ${ASSIGNS})
(binary_operator lhs: (_) @value operator: "->" rhs: (identifier) @definition.variable ${ASSIGNS})
(binary_operator lhs: (identifier) @definition.variable operator: "<<-" (#set! hoist "file") (#set! assigns "visible"))
(for_statement variable: (_) @definition.variable ${ASSIGNS})

(identifier) @name
(binary_operator operator: "special" @name @callee) @call
((identifier) @this @ignore (#any-of? @this "self" "private"))
((identifier) @super @ignore (#eq? @super "super"))
(extract_operator lhs: (_) @receiver rhs: (identifier) @member) @access
(namespace_operator lhs: (_) @ignore rhs: (identifier) @member) @access
(call function: (_) @callee arguments: (_ (argument name: (identifier) @keyword)))
(argument name: (identifier) @keyword)

((call function: (extract_operator lhs: (_) @inner rhs: (_) @_new)) @same (#eq? @_new "new"))
(call function: (_) @callee) @call
`;
