const URI = '(configurable_uri (uri) @import.source)';
const SIGNATURE = `[
  (function_signature name: (_) @definition.function)
  (getter_signature name: (_) @definition.function)
  (setter_signature name: (_) @definition.function)
  (operator_signature "operator" @definition.function)
  (constructor_signature (identifier) @definition.function . (formal_parameter_list))
  (constant_constructor_signature (identifier) @definition.function . (formal_parameter_list))
  (factory_constructor_signature (identifier) @definition.function . (formal_parameter_list))
  (redirecting_factory_constructor_signature (identifier) @definition.function . (formal_parameter_list))]`;
const LISTED = `[(initialized_identifier_list (initialized_identifier . (identifier) @definition.variable))
  (static_final_declaration_list (static_final_declaration . (identifier) @definition.variable))]`;
const SELECTED = `[(unconditional_assignable_selector (identifier) @member) (conditional_assignable_selector (identifier) @member)]`;

/** A type is no node of its own here, but a name and then perhaps its arguments and a `?`. */
function typed(capture: string, next: string): string {
  return `[(type_identifier) (type_arguments)] ${capture} . (nullable_type)? . ${next}`;
}

/**
 * The grammar is flat: a function's body follows its signature, and `a.b()` is three nodes side by side.
 * The last of them stands for the whole.
 */
export const QUERY = `
(import_specification ${URI} (identifier) @import.alias)
((import_specification ${URI}) @import.all (#not-match? @import.all "['\\"]\\\\s+(deferred\\\\s+)?as\\\\s"))
((library_export ${URI}) @import.all (#set! export "only"))
((part_directive (uri) @import.source) @import.all (#set! export "also"))
(part_of_directive (uri) @import.source) @import.all
(dotted_identifier_list (identifier) @ignore)

(class_definition name: (_) @definition.class) @extent @scope.class
(mixin_declaration (identifier) @definition.class) @extent @scope.class
(enum_declaration name: (_) @definition.enum) @extent @scope.class
(extension_declaration name: (_) @definition.class) @extent @scope
(extension_declaration class: (type_identifier) @owner body: (_) @scope.class)
(class_definition [(superclass [(type_identifier) @base (mixins (type_identifier) @base)]) (interfaces (type_identifier) @base)])
  @scope.class
(mixin_declaration (type_identifier) @base) @scope.class
(type_alias . (type_identifier) @definition.type) @extent
(type_parameter . (type_identifier) @definition.type (#set! local "true"))

((getter_signature name: (_) @definition.function) (#set! property "true"))
(program ${SIGNATURE} @extent @scope.function . (function_body) @end)
((method_signature ${SIGNATURE} @extent @scope.function) . (function_body) @end)
(lambda_expression parameters: (_ name: (_) @definition.function) @extent @scope.function body: (_) @end)
(declaration ${SIGNATURE} @extent @scope.function) @end
(function_signature ${typed('@returns', 'name: (_)')}) @scope.function
(getter_signature ${typed('@returns', 'name: (_)')}) @scope.function
(factory_constructor_signature . (identifier) @returns) @scope.function
(constructor_signature . (identifier) @returns) @scope.function
(function_expression) @scope.function
[(block) (for_statement) (for_element) (try_statement) (function_type)] @scope

(enum_declaration name: (_) @type body: (_ (enum_constant name: (_) @definition.constant) @extent))
(declaration ${typed('@type', LISTED)})
(program ${typed('@type', LISTED)})
(initialized_identifier . (identifier) @definition.variable (_) @value .)
(static_final_declaration . (identifier) @definition.variable (_) @value .)
(initialized_identifier . (identifier) @definition.variable) @extent
(static_final_declaration . (identifier) @definition.variable) @extent
(initialized_variable_definition ${typed('@type', 'name: (_) @definition.variable')})
(initialized_variable_definition name: (_) @definition.variable (_) @value .)
(initialized_variable_definition name: (_) @definition.variable)
(for_loop_parts name: (_) @definition.variable (_) @value.item .)
(pattern_variable_declaration (_ (constant_pattern (identifier) @definition.variable)))
(variable_pattern (identifier) @definition.variable)
(formal_parameter ${typed('@type', '(identifier) @definition.parameter')})
(formal_parameter (identifier) @definition.parameter)
(catch_parameters (identifier) @definition.parameter)

[(identifier) (identifier_dollar_escaped)] @name
(type_identifier) @name.type
((type_identifier) @receiver . "." . (type_identifier) @member)
((_) @receiver . (selector ${SELECTED}) @access)
((_) @receiver . ${SELECTED} @access)
(constructor_param (this) @receiver (identifier) @member)
(super_formal_parameter (super) @receiver (identifier) @member)
(new_expression (type_identifier) @receiver (identifier) @member)
(const_object_expression (type_identifier) @receiver (identifier) @member)
(cascade_selector (identifier) @member)
((_) @callee . (selector (argument_part (arguments (named_argument (label (identifier) @keyword))))))
(const_object_expression (type_identifier) @callee (arguments (named_argument (label (identifier) @keyword))))
(new_expression (type_identifier) @callee (arguments (named_argument (label (identifier) @keyword))))
(label (identifier) @keyword)

(this) @this
(super) @super
((_) @callee . (selector (argument_part)) @call)
((_) @inner . (selector "!") @same)
((_) @inner . (selector (unconditional_assignable_selector (index_selector))) @unwrap)
((type_identifier) @inner . (type_arguments (type_identifier) @item .) @holder)
((type_identifier) @inner . (type_arguments) @same)
(new_expression . (type_identifier) @inner) @same
(const_object_expression (type_identifier) @inner) @same
((await_expression (_) @inner .) @unwrap (#set! or-same "true"))
(unary_expression (await_expression) @inner) @same
(parenthesized_expression (_) @inner .) @same
(string_literal) @outside
`;
