const VARIABLE = '(variable_name) @definition.variable';
const GLOBAL = '(#set! assigns "visible") (#set! hoist "file")';

export const QUERY = `
((command name: (_) @_source . argument: (_) @import.source) @import.all (#any-of? @_source "source" ".") (#set! hoist "file"))

((function_definition name: (_) @definition.function) @extent @scope.function (#set! hoist "file"))
(declaration_command ["local" "declare" "typeset"] [${VARIABLE} (variable_assignment name: ${VARIABLE})]
  (#set! assigns "scope") (#set! hoist))
(variable_assignment name: ${VARIABLE} ${GLOBAL})
(for_statement variable: ${VARIABLE} ${GLOBAL})
((command name: (_) @_read argument: (word) @definition.variable)
  (#eq? @_read "read") (#match? @definition.variable "^[A-Za-z_][A-Za-z0-9_]*$") ${GLOBAL})

(variable_name) @name
((command_name (word) @name @callee) @call (#not-match? @name "[/.]"))
((command name: (_) @_trap . argument: (word) @name @callee) @call (#eq? @_trap "trap"))
`;
