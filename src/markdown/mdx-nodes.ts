// MDX takes its JavaScript as ESTree, beside the text that it was written as.

/** A node of mdast or of ESTree. */
export interface Node {
  type: string;
  children?: Node[];
  lang?: string | null;
  position?: { start: { line: number } };
  [key: string]: unknown;
}

export const literal = (value: string): Node => ({ type: 'Literal', value });
export const identifier = (name: string): Node => ({ type: 'Identifier', name });

function withProgram(type: string, statement: Node): Node {
  return { type, value: '', data: { estree: { type: 'Program', sourceType: 'module', body: [statement] } } };
}

/** `<div className="embedacode" name={expression} />`. */
export function jsxDiv(name: string, expression: Node): Node {
  const value = withProgram('mdxJsxAttributeValueExpression', { type: 'ExpressionStatement', expression });
  const attributes = Object.entries({ className: 'embedacode', [name]: value });
  return {
    type: 'mdxJsxFlowElement',
    name: 'div',
    attributes: attributes.map(([key, each]) => ({ type: 'mdxJsxAttribute', name: key, value: each })),
    children: [],
  };
}

export function mdxImport(source: string, defaultAs?: string): Node {
  const specifiers = defaultAs ? [{ type: 'ImportDefaultSpecifier', local: identifier(defaultAs) }] : [];
  return withProgram('mdxjsEsm', { type: 'ImportDeclaration', specifiers, source: literal(source) });
}

/** `const name = { __html }`. React writes the HTML anew for each new object, which would restart the viewer. */
export function mdxConstant(name: string, html: string): Node {
  const properties = [{ type: 'Property', kind: 'init', key: identifier('__html'), value: literal(html) }];
  const declarator = {
    type: 'VariableDeclarator',
    id: identifier(name),
    init: { type: 'ObjectExpression', properties },
  };
  return withProgram('mdxjsEsm', { type: 'VariableDeclaration', kind: 'const', declarations: [declarator] });
}
