import { C_QUERY } from './query.js';

const NAME = `(identifier) @definition.function (destructor_name) @definition.function (operator_name) @definition.function
  (template_function name: (_) @definition.function)`;

/** `a::b::c` nests to the right, so its last part and its owner lie deepest. */
function qualified(name: string): string {
  const last = `(qualified_identifier scope: (_) @owner name: ${name})`;
  return `${last} (qualified_identifier name: [${last} (qualified_identifier name: ${last})])`;
}

function functionNamed(names: string): string {
  const inner = `(function_declarator declarator: [${names}] parameters: (_) @parameters)`;
  return `[${inner} (pointer_declarator declarator: [${inner} (_ ${inner})]) (reference_declarator ${inner})]`;
}

const FUNCTION = functionNamed(`(field_identifier) @definition.function ${NAME}`);
const REFERENCE = '(reference_declarator (identifier) @definition.variable)';
const PARAMETER = '(identifier) @definition.parameter';
const BASES = '(base_class_clause [(type_identifier) (template_type) (qualified_identifier)] @base)';
const CLASS_NAME = `[(type_identifier) @definition.class (template_type name: (_) @definition.class)
  ${qualified('(type_identifier) @definition.class')}]`;
const TEMPLATE_LOCAL = '(#set! local "true") (#set! after "true")';
const SMART_POINTER = '(#match? @_pointer "_ptr$|^(optional|Ptr|Ref|RefPtr)$")';

/** A pattern that says more about a node than C's comes before them. */
export const CPP_QUERY = `
(namespace_definition name: (namespace_identifier) @definition.module) @extent
(namespace_definition name: (_) @package) @scope.package
(namespace_alias_definition name: (_) @import.alias (_) @from)
(using_declaration "namespace" (_) @from) @import.all
(using_declaration "using" . (qualified_identifier scope: (_) @from name: (identifier) @import.name))

(class_specifier name: ${CLASS_NAME} body: (_)) @extent @scope.class
(struct_specifier name: ${CLASS_NAME} body: (_)) @extent @scope.class
(class_specifier ${BASES}) @scope.class
(struct_specifier ${BASES}) @scope.class
(enum_specifier ["class" "struct"] body: (_)) @scope.class
(alias_declaration name: (_) @definition.type type: (_) @type) @extent
(concept_definition name: (_) @definition.interface) @extent
; A template is no scope, so of several parameters with one name the last before a use counts.
(type_parameter_declaration (type_identifier) @definition.type ${TEMPLATE_LOCAL})
(variadic_type_parameter_declaration (type_identifier) @definition.type ${TEMPLATE_LOCAL})
(optional_type_parameter_declaration name: (_) @definition.type ${TEMPLATE_LOCAL})

(function_definition declarator: ${FUNCTION}) @extent @scope.function
(function_definition declarator: ${functionNamed(qualified(`[${NAME}]`))}) @extent @scope.function
(function_definition declarator: [(operator_cast) @definition.function
  (qualified_identifier scope: (_) @owner name: (operator_cast) @definition.function)]) @extent @scope.function
((field_declaration type: (_) @returns declarator: ${FUNCTION}) @extent @scope.function (#set! declaration "true"))
; In a body, "Shape a(b);" makes a variable, though it reads as a function's declaration.
(compound_statement (declaration type: (_) @type declarator: (function_declarator declarator: (identifier) @definition.variable)) @scope.none)
(compound_statement (declaration declarator: (function_declarator parameters: (_ (parameter_declaration type: (type_identifier) @use !declarator)))))
((declaration type: (_)? @returns declarator: ${FUNCTION}) @extent @scope.function (#set! declaration "true"))
; What is left of a function or a class after a syntax error.
(ERROR (function_declarator declarator: [(field_identifier) @definition.function ${NAME} ${qualified(`[${NAME}]`)}]) @extent
  . [(compound_statement) "{"])
(ERROR ["class" "struct"] . (type_identifier) @definition.class . [(base_class_clause) "{"])
(lambda_expression) @scope.function
[(for_range_loop) (catch_clause) (if_statement) (while_statement)] @scope

(declaration type: (_) @type declarator: (init_declarator declarator: [(identifier) @definition.variable ${REFERENCE}
  (pointer_declarator declarator: (identifier) @definition.variable)] value: (_) @value))
(declaration type: (_) @type declarator: ${REFERENCE})
(for_range_loop type: (_) @type declarator: [(identifier) @definition.variable (_ [(identifier) @definition.variable ${REFERENCE}])]
  right: (_) @value.item)
(structured_binding_declarator (identifier) @definition.variable)
(field_declaration type: (_) @type declarator: (reference_declarator (field_identifier) @definition.field)) @extent
(parameter_declaration type: (_) @type declarator: (reference_declarator ${PARAMETER}))
(optional_parameter_declaration type: (_) @type declarator: [${PARAMETER} (_ ${PARAMETER})])
(variadic_declarator ${PARAMETER})

(namespace_identifier) @name.type
(destructor_name (identifier) @ignore)
(operator_cast type: (type_identifier) @ignore)
(field_initializer . (field_identifier) @name)
; In "x(x)" the first is the field. A name with a capital is most likely a base.
((field_initializer . (field_identifier) @member) @receiver @this (#match? @member "^[a-z_]"))
(qualified_identifier scope: (_) @receiver name: [
  (identifier) @member
  (type_identifier) @member
  (template_type name: (_) @member)
  (template_function name: (_) @member)
  (qualified_identifier scope: [(namespace_identifier) @member (template_type name: (_) @member)])])
(field_expression argument: (_) @receiver field: (template_method name: (_) @member)) @access

(this) @this
((call_expression function: [(template_function name: (_) @_maker arguments: (_ . (_) @inner))
  (qualified_identifier name: (template_function name: (_) @_maker arguments: (_ . (_) @inner)))]) @same
  (#match? @_maker "_cast$|^make_(unique|shared)$"))
((template_type name: (_) @_pointer arguments: (_ . (_) @inner)) @same ${SMART_POINTER})
(template_type name: (_) @inner arguments: (_ (_) @item .)) @holder
(template_type name: (_) @inner) @same
(template_function name: (_) @inner) @same
(qualified_identifier name: (_) @inner) @same
(new_expression type: (_) @inner) @same
(compound_literal_expression type: (_) @inner) @same
${C_QUERY}`;
