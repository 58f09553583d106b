const { TestEnvironment } = require('jest-environment-node');

/** Jest's usual sandbox, with a way to reach the real process. */
module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.channel = process;
  }
};
