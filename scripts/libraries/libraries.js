const THREE = 'three@0.188.0';
const CANVAS_2D = '@napi-rs/canvas@1.2.1';

/** For each scene in project/scenes, the packages that it needs, at the releases last tried. */
export const LIBRARIES = {
  three: [THREE],
  'three-features': [THREE],
  'react-three-fiber': [THREE, '@react-three/fiber@9.8.2', 'react@19.3.1', 'react-dom@19.3.1'],
  maplibre: ['maplibre-gl@6.22.0', CANVAS_2D],
  deck: ['@deck.gl/core@9.4.2', '@deck.gl/layers@9.4.2'],
  playcanvas: ['playcanvas@2.24.3'],
  phaser: ['phaser@4.3.0', CANVAS_2D],
  p5: ['p5@2.4.0', CANVAS_2D],
  pixi: ['pixi.js@8.23.0', CANVAS_2D],
  babylon: ['babylonjs@9.35.0'],
  ogl: ['ogl@1.0.11'],
};
