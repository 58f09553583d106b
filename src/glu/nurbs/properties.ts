// GLU 1.3 §7.6.
import * as GLU from '../constants.generated';

export interface Properties {
  autoLoadMatrix: number;
  culling: number;
  samplingMethod: number;
  samplingTolerance: number;
  parametricTolerance: number;
  uStep: number;
  vStep: number;
  displayMode: number;
  mode: number;
}

interface Rule {
  readonly field: keyof Properties;
  /** The value to keep, or undefined for one that is refused. */
  accept(value: number): number | undefined;
}

const flag = (value: number): number => Number(value !== 0);
const tolerance = (value: number): number | undefined => (value > 0 ? Math.fround(value) : undefined);
const rate = (value: number): number | undefined => (Number.isNaN(value) ? undefined : Math.fround(Math.max(value, 0)));
const oneOf =
  (...choices: number[]) =>
  (value: number): number | undefined =>
    choices.find((choice) => choice === value);

const samplingMethod = oneOf(
  GLU.PATH_LENGTH,
  GLU.PARAMETRIC_ERROR,
  GLU.DOMAIN_DISTANCE,
  GLU.OBJECT_PATH_LENGTH,
  GLU.OBJECT_PARAMETRIC_ERROR,
);

export const PROPERTY_RULES: Record<number, Rule | undefined> = {
  [GLU.AUTO_LOAD_MATRIX]: { field: 'autoLoadMatrix', accept: flag },
  [GLU.CULLING]: { field: 'culling', accept: flag },
  [GLU.SAMPLING_METHOD]: { field: 'samplingMethod', accept: samplingMethod },
  [GLU.SAMPLING_TOLERANCE]: { field: 'samplingTolerance', accept: tolerance },
  [GLU.PARAMETRIC_TOLERANCE]: { field: 'parametricTolerance', accept: tolerance },
  [GLU.U_STEP]: { field: 'uStep', accept: rate },
  [GLU.V_STEP]: { field: 'vStep', accept: rate },
  [GLU.DISPLAY_MODE]: { field: 'displayMode', accept: oneOf(GLU.FILL, GLU.OUTLINE_POLYGON, GLU.OUTLINE_PATCH) },
  [GLU.NURBS_MODE]: { field: 'mode', accept: oneOf(GLU.NURBS_RENDERER, GLU.NURBS_TESSELLATOR) },
};

export const initialProperties = (): Properties => ({
  autoLoadMatrix: GLU.TRUE,
  culling: GLU.FALSE,
  samplingMethod: GLU.PATH_LENGTH,
  samplingTolerance: 50,
  parametricTolerance: 0.5,
  uStep: 100,
  vStep: 100,
  displayMode: GLU.FILL,
  mode: GLU.NURBS_RENDERER,
});
