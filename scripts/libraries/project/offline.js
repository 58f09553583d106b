// No library may reach the network. p5.js, for one, fetches its translations as it loads.
globalThis.fetch = async (url) => {
  throw new TypeError(`No network for ${url}`);
};
globalThis.XMLHttpRequest.prototype.send = function () {
  setTimeout(() => this.dispatchEvent(new Event('error')));
};
