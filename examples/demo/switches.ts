import type { LegacyContext } from 'frontface';

interface Switch {
  read(gl: LegacyContext): string;
  write(gl: LegacyContext, choice: string): void;
}

const nameOf = (gl: LegacyContext, state: number, names: readonly (keyof LegacyContext)[]): string =>
  String(names.find((name) => gl[name] === gl.getParameter(state)));

/** By the name of each group of radio buttons. */
const SWITCHES: Record<string, Switch> = {
  frontFace: {
    read: (gl) => nameOf(gl, gl.FRONT_FACE, ['CW', 'CCW']),
    write: (gl, choice) => gl.frontFace(gl[choice as 'CW']),
  },
  cullFace: {
    read: (gl) =>
      gl.isEnabled(gl.CULL_FACE) ? nameOf(gl, gl.CULL_FACE_MODE, ['FRONT', 'BACK', 'FRONT_AND_BACK']) : 'off',
    write(gl, choice) {
      if (choice === 'off') return gl.disable(gl.CULL_FACE);
      gl.enable(gl.CULL_FACE);
      gl.cullFace(gl[choice as 'BACK']);
    },
  },
  twoSide: {
    read: (gl) => (gl.getParameter(gl.LIGHT_MODEL_TWO_SIDE) ? 'on' : 'off'),
    write: (gl, choice) => gl.lightModeli(gl.LIGHT_MODEL_TWO_SIDE, Number(choice === 'on')),
  },
};

/** Sets the switches as the program left its state, and from then on lets them change that state between frames. */
export function connectSwitches(form: HTMLFormElement, gl: LegacyContext, onChange: () => void): void {
  for (const [name, { read }] of Object.entries(SWITCHES)) {
    (form.elements.namedItem(name) as RadioNodeList).value = read(gl);
  }
  for (const group of form.querySelectorAll('fieldset')) group.disabled = false;
  form.onchange = ({ target }) => {
    const { name, value } = target as HTMLInputElement;
    SWITCHES[name].write(gl, value);
    onChange();
  };
}
