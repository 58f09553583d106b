import { playground, type Call } from './playground';

/** What becomes of each call. Which error it raises is left out: where it breaks two rules, either may be named. */
export function verdictsOf(calls: Call[], open: () => WebGL2RenderingContext) {
  const [gl, stranger] = [open(), open()];
  const { perform } = playground(gl, stranger);
  const verdicts = calls.map((call) => {
    const { error, exception } = perform(call);
    const reason = error ? gl.getExtension('FRONTFACE_errors')?.lastReason() : '';
    return { verdict: exception ? 'throws' : error ? 'refused' : 'works', reason };
  });
  for (const context of [gl, stranger]) context.getExtension('WEBGL_lose_context')!.loseContext();
  return verdicts;
}
