// The sampling and culling matrices (GLU 1.3 §7.6).
import type { LegacyCommands } from '../../spec-data/commands.generated';
import * as GL from '../../spec-data/constants.generated';
import { dehomogenize, type Net, type Vector } from './bezier';
import type { Numbers } from './spline';

export interface View {
  readonly model: Numbers;
  readonly projection: Numbers;
  readonly viewport: Numbers;
}

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** Until matrices are loaded, a unit is a pixel. */
export const INITIAL_VIEW: View = { model: IDENTITY, projection: IDENTITY, viewport: [0, 0, 2, 2] };

export function currentView(gl: LegacyCommands): View {
  const view = { model: new Float32Array(16), projection: new Float32Array(16), viewport: new Int32Array(4) };
  gl.getFloatv(GL.MODELVIEW_MATRIX, view.model);
  gl.getFloatv(GL.PROJECTION_MATRIX, view.projection);
  gl.getIntegerv(GL.VIEWPORT, view.viewport);
  return view;
}

const homogeneous = ([x, y, z, w = 1]: Vector): Vector => [x, y, z, w];

const transform = (matrix: Numbers, [x, y, z, w]: Vector): Vector =>
  [0, 1, 2, 3].map((row) => matrix[row] * x + matrix[row + 4] * y + matrix[row + 8] * z + matrix[row + 12] * w);

const toClip = ({ model, projection }: View, point: Vector): Vector =>
  transform(projection, transform(model, homogeneous(point)));

/** Whether every control point is beyond one plane of the view volume, so that the whole piece is. */
export function isOutOfView(view: View, net: Net): boolean {
  const points = net.flat().map((point) => toClip(view, point));
  const isBeyond = (axis: number, sign: number): boolean => points.every((point) => sign * point[axis] > point[3]);
  return [0, 1, 2].some((axis) => isBeyond(axis, 1) || isBeyond(axis, -1));
}

/** Returns null if the weights reach zero, where the control points bound nothing. */
function divide(net: Net): Net | null {
  const firstWeight = net[0][0].at(-1)!;
  const isBounded = net.flat().every((point) => point.at(-1)! * firstWeight > 0);
  return isBounded ? net.map((row) => row.map(dehomogenize)) : null;
}

export const inObjectSpace = (net: Net): Net | null => divide(net.map((row) => row.map(homogeneous)));

export function inPixels(view: View, net: Net): Net | null {
  const toWindow = (point: Vector): Vector => {
    const [x, y, , w] = toClip(view, point);
    return [(x * view.viewport[2]) / 2, (y * view.viewport[3]) / 2, w];
  };
  return divide(net.map((row) => row.map(toWindow)));
}
