import * as THREE from 'three';
import { picture } from '../support/drawing';

/** Two frames with shadows, a render target, textures, instancing, a mirrored mesh and transparency. */
export function render(gl, betweenFrames?) {
  const renderer = new THREE.WebGLRenderer({ canvas: gl.canvas, context: gl });
  renderer.setSize(96, 96);
  renderer.shadowMap.enabled = true;
  const camera = new THREE.PerspectiveCamera(50, 1, 1, 20).rotateX(-0.5).translateZ(6);
  const light = Object.assign(new THREE.DirectionalLight(0xffffff, 3).translateX(1).translateY(4), {
    castShadow: true,
  });
  const texels = Uint8Array.from({ length: 256 }, (_, at) => 37 * at);
  const map = Object.assign(new THREE.DataTexture(texels, 8, 8), { generateMipmaps: true, needsUpdate: true });
  const target = new THREE.WebGLRenderTarget(32, 32, { type: THREE.HalfFloatType, samples: 4 });

  const knot = new THREE.Mesh(new THREE.TorusKnotGeometry(0.8, 0.3), new THREE.MeshStandardMaterial({ map }));
  knot.scale.x = -1;
  const glass = new THREE.MeshPhongMaterial({ transparent: true, opacity: 0.6, side: THREE.DoubleSide });
  const boxes = new THREE.InstancedMesh(new THREE.BoxGeometry(), glass, 2);
  for (const index of [0, 1]) boxes.setMatrixAt(index, new THREE.Matrix4().makeTranslation(4 * index - 2, 0, 0));
  const floor = new THREE.Mesh(
    new THREE.PlaneGeometry(8, 8),
    new THREE.MeshLambertMaterial({ map: target.texture, emissive: 0x333333 }),
  );
  knot.castShadow = floor.translateY(-1.5).rotateX(-Math.PI / 2).receiveShadow = true;

  const scene = new THREE.Scene().add(light, knot, boxes);
  renderer.setRenderTarget(target);
  renderer.render(scene, camera);
  renderer.setRenderTarget(null);
  renderer.render(scene.add(floor), camera);
  betweenFrames?.(gl);
  renderer.render(scene, camera);
  return { pixels: [...picture(gl)], error: gl.getError() };
}
