import * as THREE from 'three';
import { sizedElement, tilesUrl } from './shared.js';
import { litScene } from './three-lit.js';

export default async function draw() {
  const map = await new THREE.TextureLoader().loadAsync(tilesUrl());
  map.colorSpace = THREE.SRGBColorSpace;
  const { renderer, scene, camera } = litScene(sizedElement('canvas'), map);
  renderer.render(scene, camera);
  return renderer.domElement;
}
