import { addModule, usePage } from '../../support/chromium';

const page = usePage();
beforeAll(() => addModule(page(), `${__dirname}/abuse.ts`, 'abusing'));

test.each(['webgl', 'webgl2'])(
  'on %s, any arguments give a GL error or a clear exception, and the context works on',
  async (kind) => {
    for (let seed = 0; seed < Number(process.env.ABUSE_SEEDS ?? 6); seed++) {
      const outcome = await page().evaluate(
        ([kind, seed]) => {
          const { abusing, frontface } = globalThis;
          const canvas = () =>
            Object.assign(document.createElement('canvas'), { width: abusing.SIZE, height: abusing.SIZE });
          const [device, other] = [canvas(), canvas()].map((each) => each.getContext(`${kind}`, { stencil: true }));
          const foreign = [other.createTexture(), other.createBuffer(), other.createProgram()];
          const { faults, color } = abusing.abuse((options) => frontface.wrap(device, options), foreign, seed, 0);
          for (const each of [device, other]) each.getExtension('WEBGL_lose_context').loseContext();
          return { seed, faults, color };
        },
        [kind, seed],
      );
      expect(outcome).toEqual({ seed, faults: [], color: [0, 255, 0, 255] });
    }
  },
  3_600_000,
);
