/** Polynomial curves and surfaces (GL 1.5 §5.1). */
import { evaluate, surfaceNormal } from '../../geometry/bezier';
import * as GL from '../../spec-data/constants.generated';
import type { Output } from '../../spec-data/pointer-types';
import {
  enumIndex,
  invalidEnum,
  invalidOperation,
  invalidValue,
  outOfMemory,
  requireEnum,
  requireRange,
} from '../../state/errors';
import { MAX_EVAL_ORDER, MAX_MESH_POINTS } from '../../state/limits';
import * as Slot from '../../state/slots';
import { type EvaluatorMap, MAP_COUNT } from '../../state/state';
import { elementAt } from '../calls/arguments';
import type { Context } from '../context';
import { answer } from '../values/parameter-access';

const FIRST_TARGETS = [GL.MAP1_COLOR_4, GL.MAP2_COLOR_4];
const [TEXTURE] = Slot.TEXTURE_COORDS;
/** The slot of each map, in the order of their enums. Of the enabled maps for one slot, the last wins. */
const MAP_SLOTS = [
  Slot.COLOR,
  Slot.INDEX,
  Slot.NORMAL,
  TEXTURE,
  TEXTURE,
  TEXTURE,
  TEXTURE,
  Slot.POSITION,
  Slot.POSITION,
];

/** The dimensions of the running command, less one. */
const rankOf = ({ command }: Context): number => Number(command.name.includes('2'));

type Axis = [first: number, last: number, stride: number, order: number];

/** Checks the arguments of `map1` or `map2`, and returns the map and its new control points without their padding. */
export function readMap(
  context: Context,
  target: number,
  ...rest: unknown[]
): { map: EvaluatorMap; axes: Axis[]; points: number[] } {
  const rank = rankOf(context);
  const map = context.state.maps[rank][enumIndex('target', target, FIRST_TARGETS[rank], MAP_COUNT)];
  const axes = [rest.slice(0, 4), rank ? rest.slice(4, 8) : [0, 1, map.components, 1]] as Axis[];
  for (const [first, last, stride, order] of axes) {
    if (first === last) invalidValue('the two ends of the domain must differ');
    requireRange('order', order, 1, MAX_EVAL_ORDER);
    requireRange('stride', stride, map.components);
  }
  const points: number[] = [];
  for (let i = 0; i < axes[0][3]; i++) {
    for (let j = 0; j < axes[1][3]; j++) {
      for (let part = 0; part < map.components; part++) {
        points.push(
          elementAt(
            context.command.parameters.at(-1)!,
            rest.at(-1) as number[],
            i * axes[0][2] + j * axes[1][2] + part,
          ),
        );
      }
    }
  }
  return { map, axes, points };
}

export function map(context: Context, target: number, ...rest: unknown[]): void {
  const { map, axes, points } = readMap(context, target, ...rest);
  if (context.state.texture.active !== 0) invalidOperation('a map can be defined only while TEXTURE0 is active');
  Object.assign(map, { points, orders: axes.map((axis) => axis[3]), domain: axes.flatMap((axis) => axis.slice(0, 2)) });
}

export function getMap(context: Context, target: number, query: number, out: Output): void {
  const rank = FIRST_TARGETS.findIndex((first) => target >= first && target < first + MAP_COUNT);
  if (rank < 0) invalidEnum('target', target, 'a map, such as MAP1_VERTEX_3');
  requireEnum('query', query, [GL.COEFF, GL.ORDER, GL.DOMAIN]);
  const { points, orders, domain } = context.state.maps[rank][target - FIRST_TARGETS[rank]];
  answer(
    context,
    out,
    query === GL.COEFF ? points : query === GL.ORDER ? orders.slice(0, rank + 1) : domain.slice(0, 2 * rank + 2),
    'float',
  );
}

export function mapGrid(context: Context, ...args: number[]): void {
  const segments = args.filter((_, index) => index % 3 === 0);
  for (const count of segments) requireRange('the number of segments', count, 1);
  context.state.evaluator.grids[rankOf(context)] = { segments, domain: args.filter((_, index) => index % 3 !== 0) };
}

const saved = new Float32Array(Slot.VERTEX_SIZE);

/** Issues the vertex that the enabled maps give. The current values stay as they were. */
function emitPoint({ state, immediate }: Context, rank: number, u: number, v: number): void {
  const enabled = state.evaluator.enabled[rank];
  saved.set(state.current);
  for (let index = 0; index < MAP_COUNT; index++) {
    const slot = MAP_SLOTS[index];
    if (!enabled[index] || (slot === Slot.POSITION && enabled[index + 1])) continue;
    const value = evaluate(state.maps[rank][index], u, v);
    if (slot === Slot.POSITION && rank === 1 && state.evaluator.autoNormal)
      state.current.set(surfaceNormal(), Slot.NORMAL);
    immediate.set(slot, value, 0);
  }
  state.current.set(saved);
}

export function evalCoord(context: Context, u: number | number[], v = 0): void {
  if (typeof u === 'number') emitPoint(context, rankOf(context), u, v);
  else emitPoint(context, rankOf(context), u[0], u[1] ?? 0);
}

function emitGridPoint(context: Context, rank: number, i: number, j: number): void {
  const { segments, domain } = context.state.evaluator.grids[rank];
  const along = (axis: number, step: number): number =>
    step === segments[axis]
      ? domain[2 * axis + 1]
      : domain[2 * axis] + (step * (domain[2 * axis + 1] - domain[2 * axis])) / segments[axis];
  emitPoint(context, rank, along(0, i), rank && along(1, j));
}

export function evalPoint(context: Context, i: number, j = 0): void {
  emitGridPoint(context, rankOf(context), i, j);
}

export function evalMesh(context: Context, mode: number, i1: number, i2: number, j1 = 0, j2 = 0): void {
  const { state, immediate } = context;
  const rank = rankOf(context);
  requireEnum('mode', mode, rank ? [GL.POINT, GL.LINE, GL.FILL] : [GL.POINT, GL.LINE]);
  if (i2 < i1 || j2 < j1) return;
  if ((i2 - i1 + 1) * (j2 - j1 + 1) > MAX_MESH_POINTS) outOfMemory(`a mesh may have at most ${MAX_MESH_POINTS} points`);
  const draw = (primitive: number, left: number, right: number, bottom: number, top: number): void => {
    immediate.begin(primitive);
    for (let i = left; i <= right; i++) for (let j = bottom; j <= top; j++) emitGridPoint(context, rank, i, j);
    immediate.end();
  };
  // Where only the diagonal tells the specification's quads from Mesa's triangles, Mesa's diagonal is taken.
  const smooth = state.lighting.shadeModel === GL.SMOOTH && immediate.drawsDirectly(GL.TRIANGLES);
  for (let j = j1; j <= j2; j++) {
    if (mode !== GL.FILL) draw(mode === GL.POINT ? GL.POINTS : GL.LINE_STRIP, i1, i2, j, j);
    else if (j < j2) draw(smooth ? GL.TRIANGLE_STRIP : GL.QUAD_STRIP, i1, i2, j, j + 1);
  }
  for (let i = i1; rank && mode === GL.LINE && i <= i2; i++) draw(GL.LINE_STRIP, i, i, j1, j2);
}
