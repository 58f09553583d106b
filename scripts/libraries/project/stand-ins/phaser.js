// jsdom's own only prints that it is not implemented.
window.focus = () => {};
