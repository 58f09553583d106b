import { createRoot, extend } from '@react-three/fiber';
import { createElement as h } from 'react';
import * as THREE from 'three';
import { HEIGHT, sizedElement, WIDTH } from './shared.js';

const Solid = ({ shape, args, color, position }) =>
  h(
    'mesh',
    { position, castShadow: true, receiveShadow: true },
    h(shape, { args }),
    h('meshStandardMaterial', { color }),
  );

const Scene = ({ onReady }) =>
  h(
    'group',
    { ref: onReady },
    h('ambientLight', { intensity: 0.5 }),
    h('directionalLight', { position: [3, 5, 2], intensity: 2.5, castShadow: true }),
    h(Solid, { shape: 'boxGeometry', args: [6, 0.2, 6], color: 'silver', position: [0, -1, 0] }),
    h(Solid, { shape: 'torusGeometry', args: [0.8, 0.3, 16, 48], color: 'hotpink', position: [-1, 0.3, 0] }),
    h(Solid, { shape: 'icosahedronGeometry', args: [0.9], color: 'orange', position: [1.4, 0, 0] }),
  );

export default async function draw() {
  extend(THREE);
  const canvas = sizedElement('canvas');
  const size = { width: WIDTH, height: HEIGHT, top: 0, left: 0 };
  const root = createRoot(canvas);
  await root.configure({ size, shadows: 'percentage', frameloop: 'never', camera: { position: [0, 2, 4] } });
  let store;
  await new Promise((onReady) => (store = root.render(h(Scene, { onReady }))));
  store.getState().advance(0);
  return canvas;
}
