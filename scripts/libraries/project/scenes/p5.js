import p5 from 'p5';
import { HEIGHT, WIDTH } from './shared.js';

export default function draw() {
  return new Promise((resolve) => {
    new p5((p) => {
      let painted;
      p.setup = () => {
        p.createCanvas(WIDTH, HEIGHT, p.WEBGL);
        // By default, p5.js decides this by the browser's name.
        p.setAttributes('antialias', true);
        painted = p.createGraphics(64, 64);
        painted.background(240, 220, 60);
        painted.noStroke();
        painted.fill(200, 30, 90);
        painted.rect(0, 0, 32, 48);
        p.noLoop();
      };
      p.draw = () => {
        p.background(30, 40, 70);
        p.ambientLight(90);
        p.directionalLight(255, 255, 255, 0.4, 0.6, -0.7);
        p.rotateX(-0.5);
        p.rotateY(0.5);
        p.stroke(255);
        p.strokeWeight(3);
        p.texture(painted);
        p.box(100);
        p.noStroke();
        p.fill(60, 180, 240);
        p.specularMaterial(200);
        p.shininess(20);
        p.torus(115, 18, 48, 16);
        resolve(p.drawingContext.canvas);
      };
    });
  });
}
