import BABYLON from 'babylonjs';
import { sizedElement, tilesUrl } from './shared.js';

const { Color3, MeshBuilder, Vector3 } = BABYLON;

export default async function draw() {
  const canvas = sizedElement('canvas');
  const scene = new BABYLON.Scene(new BABYLON.Engine(canvas, true));
  new BABYLON.ArcRotateCamera('camera', -1.2, 1.1, 7, new Vector3(0, 0.5, 0), scene);
  new BABYLON.HemisphericLight('sky', Vector3.Up(), scene).intensity = 0.4;
  const sun = new BABYLON.DirectionalLight('sun', new Vector3(1, -2, 1), scene);
  sun.position.set(-4, 8, -4);

  const ground = MeshBuilder.CreateGround('ground', { width: 7, height: 7 }, scene);
  ground.receiveShadows = true;
  const box = MeshBuilder.CreateBox('box', { size: 1.4 }, scene);
  box.position.set(-1.3, 0.7, 0);
  box.material = new BABYLON.StandardMaterial('tiles', scene);
  box.material.diffuseTexture = new BABYLON.Texture(tilesUrl(), scene);
  const ball = MeshBuilder.CreateSphere('ball', { diameter: 1.6 }, scene);
  ball.position.set(1.2, 0.8, 0);
  ball.material = new BABYLON.PBRMaterial('paint', scene);
  Object.assign(ball.material, { albedoColor: new Color3(0.9, 0.2, 0.1), metallic: 0.1, roughness: 0.4 });

  const shadows = new BABYLON.ShadowGenerator(512, sun);
  shadows.usePercentageCloserFiltering = true;
  shadows.addShadowCaster(box).addShadowCaster(ball);
  await scene.whenReadyAsync(true);
  scene.render();
  return canvas;
}
