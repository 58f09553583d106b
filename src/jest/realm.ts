/**
 * Jest's node environment puts the outer realm's ArrayBuffer in place of the test's own, so a Float32Array's buffer is no
 * `instanceof ArrayBuffer`. Libraries that know arrays that way, such as twgl.js, then draw wrongly and raise no error.
 */
export function mendArrayBuffer(): void {
  const [Visible, Own] = [ArrayBuffer, new Float32Array(0).buffer.constructor];
  if (Visible === Own) return;
  const isInstance = Function.prototype[Symbol.hasInstance];
  Object.defineProperty(Visible, Symbol.hasInstance, {
    configurable: true,
    value(this: unknown, value: unknown): boolean {
      return isInstance.call(this, value) || (this === Visible && value instanceof Own);
    },
  });
}
