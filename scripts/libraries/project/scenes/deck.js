import { Deck } from '@deck.gl/core';
import { ArcLayer, BitmapLayer, ColumnLayer, PathLayer, ScatterplotLayer } from '@deck.gl/layers';
import { HEIGHT, sizedElement, tilesImage, WIDTH } from './shared.js';

export default async function draw() {
  const data = Array.from({ length: 12 }, (_, index) => [0.03 * Math.cos(index / 2), 0.03 * Math.sin(index / 2)]);
  const getPosition = (place) => place;
  const getFillColor = (_, { index }) => [20 * index, 90, 255 - 20 * index];
  const getElevation = (_, { index }) => 300 + 150 * index;
  const layers = [
    new BitmapLayer({
      id: 'ground',
      image: await tilesImage(),
      bounds: [-0.04, -0.04, 0.04, 0.04],
      // The flat layers lie in its plane.
      parameters: { depthWriteEnabled: false },
    }),
    new PathLayer({ id: 'path', data: [data], getPath: (path) => path, getWidth: 200, getColor: [255, 255, 255] }),
    new ColumnLayer({ id: 'columns', data, radius: 300, getPosition, getFillColor, getElevation }),
    new ScatterplotLayer({ id: 'dot', data: [[0, 0]], getPosition, getRadius: 900, getFillColor: [255, 60, 0, 200] }),
    new ArcLayer({
      id: 'arcs',
      data: data.slice(0, 3),
      getSourcePosition: getPosition,
      getTargetPosition: () => [-0.02, -0.02],
      getWidth: 4,
      getSourceColor: [255, 255, 0],
      getTargetColor: [0, 160, 255],
    }),
  ];
  const canvas = sizedElement('canvas');
  return new Promise((resolve, onError) => {
    new Deck({
      canvas,
      width: WIDTH,
      height: HEIGHT,
      initialViewState: { longitude: 0, latitude: 0, zoom: 11, pitch: 45, bearing: 15 },
      layers,
      onError,
      onAfterRender: () => layers.every((layer) => layer.isLoaded) && resolve(canvas),
    });
  });
}
