// Makes the timeouts of `node:vm` run out 3,000 times sooner, as on a machine so busy that all work is interrupted.
const { Script } = require('node:vm');

const { runInContext } = Script.prototype;
Script.prototype.runInContext = function (context, { timeout }) {
  return runInContext.call(this, context, { timeout: Math.ceil(timeout / 3_000) });
};
