import * as GL from '../../spec-data/constants.generated';
import * as GLU from '../constants.generated';

export type Role = 'vertex' | 'normal' | 'color' | 'index' | 'texture' | 'trim';

/** What the control points of a curve or surface stand for. */
export interface MapType {
  readonly target: number;
  readonly role: Role;
  readonly components: number;
  readonly isSurface: boolean;
}

const EVALUATOR_MAPS: [curve: number, surface: number, role: Role, components: number][] = [
  [GL.MAP1_VERTEX_3, GL.MAP2_VERTEX_3, 'vertex', 3],
  [GL.MAP1_VERTEX_4, GL.MAP2_VERTEX_4, 'vertex', 4],
  [GL.MAP1_NORMAL, GL.MAP2_NORMAL, 'normal', 3],
  [GL.MAP1_COLOR_4, GL.MAP2_COLOR_4, 'color', 4],
  [GL.MAP1_INDEX, GL.MAP2_INDEX, 'index', 1],
  [GL.MAP1_TEXTURE_COORD_1, GL.MAP2_TEXTURE_COORD_1, 'texture', 1],
  [GL.MAP1_TEXTURE_COORD_2, GL.MAP2_TEXTURE_COORD_2, 'texture', 2],
  [GL.MAP1_TEXTURE_COORD_3, GL.MAP2_TEXTURE_COORD_3, 'texture', 3],
  [GL.MAP1_TEXTURE_COORD_4, GL.MAP2_TEXTURE_COORD_4, 'texture', 4],
];

const MAP_TYPES: MapType[] = [
  ...EVALUATOR_MAPS.flatMap(([curve, surface, role, components]) => [
    { target: curve, role, components, isSurface: false },
    { target: surface, role, components, isSurface: true },
  ]),
  { target: GLU.MAP1_TRIM_2, role: 'trim', components: 2, isSurface: false },
  { target: GLU.MAP1_TRIM_3, role: 'trim', components: 3, isSurface: false },
];

export const mapTypeOf = (target: number): MapType | undefined => MAP_TYPES.find((type) => type.target === target);
