import * as pc from 'playcanvas';
import { sizedElement, tilesImage } from './shared.js';

export default async function draw() {
  const image = await tilesImage();
  const canvas = sizedElement('canvas');
  const app = new pc.Application(canvas);
  const add = (component, options, position) => {
    const entity = new pc.Entity();
    entity.addComponent(component, options);
    entity.setPosition(...position);
    app.root.addChild(entity);
    return entity;
  };
  const solid = (type, look, position) => {
    const material = Object.assign(new pc.StandardMaterial(), look);
    material.update();
    return add('render', { type, material }, position);
  };
  const diffuseMap = new pc.Texture(app.graphicsDevice, { width: 32, height: 32, format: pc.PIXELFORMAT_SRGBA8 });
  diffuseMap.setSource(image);

  app.scene.ambientLight = new pc.Color(0.25, 0.25, 0.3);
  add('camera', { clearColor: new pc.Color(0.1, 0.15, 0.25) }, [2, 2.5, 4]).lookAt(0, 0.3, 0);
  add(
    'light',
    { castShadows: true, shadowDistance: 12, shadowBias: 0.2, normalOffsetBias: 0.05 },
    [0, 0, 0],
  ).setEulerAngles(40, -50, 0);
  add('light', { type: 'omni', color: new pc.Color(1, 0.5, 0.2), range: 4 }, [1, 1.2, 1.5]);
  solid('plane', { diffuse: new pc.Color(0.7, 0.7, 0.7) }, [0, 0, 0]).setLocalScale(6, 1, 6);
  solid('box', { diffuseMap }, [-0.9, 0.5, 0]);
  solid('sphere', { diffuse: new pc.Color(0.9, 0.2, 0.2), specular: pc.Color.WHITE, gloss: 0.6 }, [0.8, 0.5, 0]);
  app.start();
  await new Promise((resolve) => app.once('postrender', resolve));
  app.autoRender = false;
  return canvas;
}
