// Where samples go: to GL's evaluators, or in NURBS_TESSELLATOR mode to the callbacks (GLU 1.3 §7.2).
import type { LegacyCommands } from '../../spec-data/commands.generated';
import * as GL from '../../spec-data/constants.generated';
import * as GLU from '../constants.generated';
import { dehomogenize, patchNormal, patchPoint, type Net, type Vector } from './bezier';
import type { MapType, Role } from './map-types';
import type { Cells } from './mesh';
import { U, V, type Point } from './region';
import { divisions } from './sampling';
import { pieceOf, type Box, type Interval, type Spline } from './spline';

export interface Output {
  /** Brackets the drawing of one curve or surface. */
  enclose(draw: () => void): void;
  /** Chooses the piece that later samples are taken from. */
  select(box: Box): void;
  curve(interval: Interval, steps: number): void;
  cells(cells: Cells): void;
  primitive(mode: number, points: Point[]): void;
}

/** GL evaluates, so AUTO_NORMAL, display lists and the current values all act as they do for any evaluator. */
export function evaluatorOutput(gl: LegacyCommands, splines: Spline[], displayMode: number): Output {
  const { isSurface } = splines[0].type;
  const style = displayMode === GLU.FILL ? GL.FILL : GL.LINE;
  return {
    enclose(draw) {
      gl.pushAttrib(GL.EVAL_BIT | GL.POLYGON_BIT);
      // DISPLAY_MODE overrides the polygon mode, even when it is FILL.
      if (isSurface) gl.polygonMode(GL.FRONT_AND_BACK, style);
      for (const { type } of splines) gl.enable(type.target);
      draw();
      gl.popAttrib();
    },

    select(box) {
      for (const spline of splines) {
        const { target, components } = spline.type;
        const [uOrder, vOrder] = spline.axes.map(({ order }) => order);
        const points = Float32Array.from(pieceOf(spline, box).flat(2));
        if (isSurface) gl.map2f(target, ...box[U], vOrder * components, uOrder, ...box[V], components, vOrder, points);
        else gl.map1f(target, ...box[U], components, uOrder, points);
      }
    },

    curve(interval, steps) {
      gl.mapGrid1f(steps, ...interval);
      gl.evalMesh1(GL.LINE, 0, steps);
    },

    cells({ box: [across, [bottom, top]], columns, rows }) {
      // From the top down: `evalMesh2` would otherwise wind clockwise in the domain.
      gl.mapGrid2f(columns, ...across, rows, top, bottom);
      gl.evalMesh2(style, 0, columns, 0, rows);
    },

    primitive(mode, points) {
      gl.begin(mode);
      for (const [u, v] of points) gl.evalCoord2f(u, v);
      gl.end();
    },
  };
}

/** The callback of a kind, if one is set. */
export type CallbackFinder = (which: number) => ((...parameters: unknown[]) => void) | undefined;

/** In the order of the calls for each vertex. */
const ATTRIBUTE_CALLBACKS: [Role, number][] = [
  ['texture', GLU.NURBS_TEXTURE_COORD],
  ['color', GLU.NURBS_COLOR],
  ['normal', GLU.NURBS_NORMAL],
  ['vertex', GLU.NURBS_VERTEX],
];

type Evaluator = (s: number, t: number) => Vector;

function evaluatorOf(role: Role, pieces: { type: MapType; net: Net }[]): Evaluator | undefined {
  const own = pieces.find(({ type }) => type.role === role);
  if (own) {
    const isRational = role === 'vertex' && own.type.components === 4;
    return (s, t) => (isRational ? dehomogenize(patchPoint(own.net, s, t)) : patchPoint(own.net, s, t));
  }
  const { type, net } = pieces.find((piece) => piece.type.role === 'vertex')!;
  return role === 'normal' && type.isSurface ? (s, t) => patchNormal(net, s, t) : undefined;
}

export function callbackOutput(callbackOf: CallbackFinder, splines: Spline[]): Output {
  let emitVertex: (point: Point) => void;

  function primitive(mode: number, points: Point[]): void {
    callbackOf(GLU.NURBS_BEGIN)?.(mode);
    for (const point of points) emitVertex(point);
    callbackOf(GLU.NURBS_END)?.();
  }

  return {
    primitive,
    enclose: (draw) => draw(),

    select(box) {
      const pieces = splines.map((spline) => ({ type: spline.type, net: pieceOf(spline, box) }));
      const attributes = ATTRIBUTE_CALLBACKS.map(([role, which]) => ({ which, evaluate: evaluatorOf(role, pieces) }));
      emitVertex = (point) => {
        const [s, t] = box.map(([from, to], axis) => ((point[axis] as number) - from) / (to - from));
        for (const { which, evaluate } of attributes) if (evaluate) callbackOf(which)?.(evaluate(s, t));
      };
    },

    curve(interval, steps) {
      const points = divisions(interval, steps).map((u): Point => [u, 0]);
      primitive(GL.LINE_STRIP, points);
    },

    // The strips run as SGI's do, since that decides along which diagonal GL splits each quad.
    cells({ box, columns, rows }) {
      const us = divisions(box[U], columns);
      const vs = divisions(box[V], rows);
      if (columns >= rows) {
        for (let column = 0; column < columns; column++) {
          const rung = (v: number): Point[] => us.slice(column, column + 2).map((u) => [u, v]);
          primitive(GL.QUAD_STRIP, vs.flatMap(rung));
        }
        return;
      }
      us.reverse();
      for (let row = rows - 1; row >= 0; row--) {
        const rung = (u: number): Point[] => vs.slice(row, row + 2).map((v) => [u, v]);
        primitive(GL.QUAD_STRIP, us.flatMap(rung));
      }
    },
  };
}
