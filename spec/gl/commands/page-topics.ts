// Takes the place of topics.ts in a page, where there is no Jest. A rule's expectations are written down, and
// topics.browser.spec.ts has Jest judge them.
export const SIZE = 8;

const bodies = new Map();

export function describeTopic(topic, rules): void {
  rules((title, body) => bodies.set(`${topic}: ${title}`, body));
}

/** An object whose every method hands its name and arguments to `take`. */
const methodsFor = (take, target = {}) =>
  new Proxy(target, {
    get:
      (_, name) =>
      (...args) =>
        take(name, args),
  });

/** A value as it is now, in a form that can leave the page. */
function copied(value) {
  if (value instanceof RegExp) return { pattern: value.source };
  return Array.isArray(value) || ArrayBuffer.isView(value) ? Array.from(value, copied) : value;
}

export function runRule(title, gl) {
  const expectations = [];
  const note = (actual, matcher, args) => {
    // Which object it is cannot be told from copies.
    if (matcher === 'toBe' && typeof actual === 'object') note(actual === args[0], matcher, [true]);
    else expectations.push({ actual: copied(actual), matcher, args: copied(args) });
  };
  const expect = (actual) => methodsFor((matcher, args) => note(actual, matcher, args));
  globalThis.expect = methodsFor((asymmetric, args) => ({ asymmetric, args }), expect);
  bodies.get(title)(gl);
  globalThis.expect(gl.getError()).toBe(0);
  return expectations;
}

export const titles = () => [...bodies.keys()];
