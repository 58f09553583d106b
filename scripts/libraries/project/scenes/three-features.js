// Shadows, instancing, skinning, morph targets, an environment map and post-processing.
import * as THREE from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js';
import { UnrealBloomPass } from 'three/addons/postprocessing/UnrealBloomPass.js';
import { HEIGHT, sizedElement, WIDTH } from './shared.js';
import { litScene } from './three-lit.js';

function ringOfInstances(count) {
  const ring = new THREE.InstancedMesh(new THREE.ConeGeometry(0.15, 0.5, 12), new THREE.MeshStandardMaterial(), count);
  for (let index = 0; index < count; index++) {
    const angle = (2 * Math.PI * index) / count;
    ring.setMatrixAt(index, new THREE.Matrix4().makeTranslation(3.2 * Math.cos(angle), 0.25, 3.2 * Math.sin(angle)));
    ring.setColorAt(index, new THREE.Color().setHSL(index / count, 0.9, 0.5));
  }
  return ring;
}

function bentArm() {
  const geometry = new THREE.CylinderGeometry(0.25, 0.35, 2, 16, 16).translate(0, 1, 0);
  const { position } = geometry.attributes;
  const shares = Array.from({ length: position.count }, (_, at) =>
    THREE.MathUtils.smoothstep(position.getY(at), 0.6, 1.4),
  );
  geometry.setAttribute(
    'skinIndex',
    new THREE.Uint16BufferAttribute(
      shares.flatMap(() => [0, 1, 0, 0]),
      4,
    ),
  );
  geometry.setAttribute(
    'skinWeight',
    new THREE.Float32BufferAttribute(
      shares.flatMap((share) => [1 - share, share, 0, 0]),
      4,
    ),
  );
  const [shoulder, elbow] = [new THREE.Bone(), new THREE.Bone()];
  elbow.position.y = 1;
  const arm = new THREE.SkinnedMesh(geometry, new THREE.MeshStandardMaterial({ color: 0x33bb55 }));
  arm.add(shoulder.add(elbow));
  arm.bind(new THREE.Skeleton([shoulder, elbow]));
  elbow.rotation.z = -1.1;
  arm.position.set(2.6, 0, 1.9);
  return arm;
}

function morphedBox() {
  const geometry = new THREE.BoxGeometry(1.2, 1.2, 1.2, 6, 6, 6);
  const pointed = geometry.attributes.position.clone();
  for (let at = 0; at < pointed.count; at++) {
    const taper = 0.6 - pointed.getY(at);
    pointed.setXYZ(at, pointed.getX(at) * taper, pointed.getY(at), pointed.getZ(at) * taper);
  }
  geometry.morphAttributes.position = [pointed];
  const box = new THREE.Mesh(geometry, new THREE.MeshStandardMaterial({ color: 0xffcc22, flatShading: true }));
  box.morphTargetInfluences[0] = 0.8;
  box.position.set(-0.1, 0.6, 2.5);
  return box;
}

export default async function draw() {
  const { renderer, scene, camera, knot } = litScene(sizedElement('canvas'));
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  scene.environment = new THREE.PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0.04, 0.1, 100, {
    size: 64,
  }).texture;
  scene.environmentIntensity = 0.4;
  Object.assign(knot.material, { metalness: 1, roughness: 0.2 });
  for (const mesh of [ringOfInstances(40), bentArm(), morphedBox()])
    scene.add(Object.assign(mesh, { castShadow: true }));

  const composer = new EffectComposer(renderer);
  composer.addPass(new RenderPass(scene, camera));
  composer.addPass(new UnrealBloomPass(new THREE.Vector2(WIDTH, HEIGHT), 0.15, 0.3, 1));
  composer.addPass(new OutputPass());
  composer.render();
  return renderer.domElement;
}
