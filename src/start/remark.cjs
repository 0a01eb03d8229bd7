module.exports = require('./bundle.cjs').remark().remark;
