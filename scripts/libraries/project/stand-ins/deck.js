// Without this, luma.gl takes Jest for a server, and ignores the canvas that it is given.
process.browser = true;

globalThis.IntersectionObserver = ResizeObserver;
globalThis.matchMedia = () => new EventTarget();
