import { Application, BlurFilter, FillGradient, Graphics, Sprite, Texture, TilingSprite } from 'pixi.js';
import { HEIGHT, tilesImage, WIDTH } from './shared.js';

export default async function draw() {
  const app = new Application();
  await app.init({ width: WIDTH, height: HEIGHT, background: '#203050', antialias: true, autoStart: false });
  const texture = Texture.from(await tilesImage());
  const colorStops = ['gold', 'crimson'].map((color, offset) => ({ color, offset }));
  const mask = new Graphics().circle(300, 150, 45).fill('white');
  app.stage.addChild(
    new TilingSprite({ texture, width: WIDTH, height: 80, y: HEIGHT - 80 }),
    new Sprite({ texture, x: 70, y: 30, scale: 3, rotation: 0.4 }),
    new Sprite({ texture, x: 270, y: 20, scale: 2, filters: [new BlurFilter({ strength: 4 })] }),
    new Sprite({ texture, x: 250, y: 100, scale: 3, mask }),
    mask,
    new Graphics().star(190, 130, 5, 60).fill(new FillGradient({ colorStops })).stroke({ width: 4, color: 'white' }),
  );
  app.render();
  return app.canvas;
}
