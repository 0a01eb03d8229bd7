import { parse, walk } from 'css-tree';
import { problemWith } from './browser-support.js';

/** ESLint hands a processor the text in one call, and takes its messages from another. */
const texts = new Map();

/** An ESLint processor: no property, value, selector or at-rule that the oldest browsers lack. */
export const supportedCss = {
  preprocess(text, path) {
    texts.set(path, text);
    return [];
  },
  postprocess: (_, path) => findProblems(texts.get(path)),
};

function findProblems(css) {
  const problems = [];
  walk(parse(css, { positions: true, parseCustomProperty: true }), function (node) {
    const message = featuresOf(node, this).map(problemWith).find(Boolean);
    const { line, column } = node.loc?.start ?? {};
    if (message) problems.push({ ruleId: 'supported-css', severity: 2, message, line, column });
  });
  return problems;
}

/** The keys under which MDN may list a node. */
function featuresOf(node, { declaration, block, rule }) {
  const hasPrefixedTwin = ({ property }) =>
    block?.children.some((each) => each.property === `-webkit-${property}`);
  if (hasPrefixedTwin(declaration ?? node)) return [];
  const ofValue = `css.properties.${declaration?.property}.${node.name}`;
  switch (node.type) {
    case 'Declaration':
      return [`css.properties.${node.property}`];
    case 'Identifier':
      return [ofValue];
    case 'Function':
      return [
        ofValue,
        ...['', 'color.', 'gradient.', 'image.'].map((group) => `css.types.${group}${node.name}`),
      ];
    case 'Dimension':
      return [`css.types.length.${node.unit}`];
    case 'PseudoClassSelector':
    case 'PseudoElementSelector':
      return [`css.selectors.${node.name}`];
    case 'NestingSelector':
      return ['css.selectors.nesting'];
    case 'Rule':
      return rule ? ['css.selectors.nesting'] : [];
    case 'Atrule':
      return [`css.at-rules.${node.name}`];
    case 'Feature':
      return [`css.at-rules.media.${node.name}`];
    default:
      return [];
  }
}
