// jsdom has no workers, so MapLibre's runs in this thread.
import MapWorker from 'maplibre-gl/dist/maplibre-gl-worker.mjs';

const postTo = (target) => (data) => setTimeout(() => target.dispatchEvent(new MessageEvent('message', { data })));

globalThis.Worker = class extends EventTarget {
  constructor() {
    super();
    const scope = Object.assign(new EventTarget(), { postMessage: postTo(this) });
    this.postMessage = postTo(scope);
    scope.worker = new MapWorker(scope);
  }
  terminate() {}
};

globalThis.MessageChannel = class {
  port1 = { postMessage: (data) => setTimeout(() => this.port2.onmessage({ data })) };
  port2 = {};
};
