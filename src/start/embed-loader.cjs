module.exports = function loader() {
  return require('./bundle.cjs').remark().loadEmbed(this);
};
