const ASSIGNS = '(#set! assigns "function")';
const VARIABLE = '(identifier) @definition.variable';
const PARAMETER = '(identifier) @definition.parameter';
const ACCESSORS = `"attr" "attr_reader" "attr_writer" "attr_accessor" "has_many" "has_one" "belongs_to"`;

export const QUERY = `
((call !receiver method: (_) @_require arguments: (_ (string) @import.source))
  (#any-of? @_require "require" "require_relative" "load" "autoload"))

(module name: (constant) @definition.module @package) @extent @scope.package
(module name: (scope_resolution) @package) @scope.package
(class name: [(constant) @definition.class (scope_resolution scope: (_)? @owner name: (_) @definition.class)]) @extent @scope.class
(class superclass: (_ (_) @base)) @scope.class
((class body: (_ (call !receiver method: (_) @_mixin arguments: (_ (_) @base)))) @scope.class
  (#any-of? @_mixin "include" "extend" "prepend"))
(module body: (_ [(method name: (_) @definition.method) (singleton_method name: (_) @definition.method)]))
(method name: (_) @definition.function) @extent @scope.function
(singleton_method name: (_) @definition.function) @extent @scope.function
(alias name: (_) @definition.function)
((call !receiver method: (_) @_accessor arguments: (_ (simple_symbol) @definition.field)) (#any-of? @_accessor ${ACCESSORS}))
((call !receiver method: (_) @_definer arguments: (_ . (simple_symbol) @definition.function))
  (#any-of? @_definer "alias_method" "define_method" "scope"))
[(block) (do_block) (lambda)] @scope

(assignment left: (constant) @definition.constant right: (_) @value) @extent
(assignment left: [(instance_variable) (class_variable)] @definition.field right: (_) @value
  (#set! hoist "class") (#set! assigns "scope"))
(operator_assignment left: [(instance_variable) (class_variable)] @definition.field right: (_) @value
  (#set! hoist "class") (#set! assigns "scope"))
(left_assignment_list [(instance_variable) (class_variable)] @definition.field (#set! hoist "class") (#set! assigns "scope"))
(assignment left: (global_variable) @definition.variable (#set! hoist "file") (#set! assigns "scope"))
(assignment left: ${VARIABLE} right: (_) @value ${ASSIGNS} (#set! local "true"))
([(operator_assignment left: ${VARIABLE}) (left_assignment_list ${VARIABLE}) (rest_assignment ${VARIABLE})
  (exception_variable ${VARIABLE}) (for pattern: ${VARIABLE})] ${ASSIGNS} (#set! local "true"))
[(method_parameters ${PARAMETER}) (block_parameters ${PARAMETER}) (lambda_parameters ${PARAMETER})
  (destructured_parameter ${PARAMETER}) (optional_parameter name: ${PARAMETER}) (keyword_parameter name: ${PARAMETER})
  (splat_parameter ${PARAMETER}) (hash_splat_parameter ${PARAMETER}) (block_parameter ${PARAMETER})]

[(identifier) (constant) (instance_variable) (class_variable) (global_variable)] @name
(scope_resolution scope: (_) @receiver name: (_) @member) @access
((call receiver: (_) @receiver method: (identifier) @member) (#eq? @member "new") (#set! means "initialize"))
(call receiver: (_) @receiver method: (identifier) @member)
((call receiver: (_) @callee method: (_) @_method arguments: (_ (pair key: (hash_key_symbol) @keyword))) (#eq? @_method "new"))
(call method: (_) @callee arguments: (_ (pair key: (hash_key_symbol) @keyword)))
((call !receiver method: (_) @_callback arguments: (_ (simple_symbol) @name))
  (#match? @_callback "^((before|after|around)_.+|validate|helper_method|private)$"))

(self) @this
((call receiver: (_) @inner method: (_) @_method) @same (#any-of? @_method "new" "class" "dup" "clone" "freeze"))
(call method: (_) @callee) @call
(scope_resolution !scope name: (_) @inner) @same
(parenthesized_statements (_) @inner .) @same
[(string) (array) (hash)] @outside
`;
