// The suite is written for tape. This stands in for it, in the same way for every case.

/**
 * Runs one case, and resolves to its count of passed checks and its list of failed ones.
 * `open(width, height, attributes)` gives a WebGL context, and `close(gl)` frees it.
 */
export function runCase(testCase, open, close) {
  const { setTimeout, clearTimeout } = globalThis;
  const globals = new Set(Object.keys(globalThis));
  const timers = new Set();
  const contexts = [];
  const result = { passes: 0, failures: [] };
  let ended = false;

  const tape = {
    pass: () => result.passes++,
    fail: (message) => result.failures.push(String(message)),
    end: () => (ended = true),
  };

  function createContext(width, height, attributes) {
    contexts.push(open(Number(width), Number(height), attributes));
    return contexts.at(-1);
  }

  return new Promise((resolve) => {
    function attempt(action) {
      try {
        action();
      } catch (error) {
        tape.fail(`threw ${error}`);
        tape.end();
      }
      // Some cases say that they have ended while checks still wait on a timer. Those checks count too.
      if (timers.size > 0) return;
      if (!ended) tape.fail('the case stopped without saying that it had ended');
      Object.assign(globalThis, { setTimeout, clearTimeout });
      for (const leaked of Object.keys(globalThis)) if (!globals.has(leaked)) delete globalThis[leaked];
      contexts.forEach(close);
      resolve(result);
    }

    globalThis.setTimeout = (callback, delay) => {
      const timer = setTimeout(() => {
        timers.delete(timer);
        attempt(callback);
      }, delay);
      timers.add(timer);
      return timer;
    };
    globalThis.clearTimeout = (timer) => {
      timers.delete(timer);
      clearTimeout(timer);
    };
    attempt(() => testCase({ tape, createContext }));
  });
}
