module.exports = require('./bundle.cjs').markdownIt();
