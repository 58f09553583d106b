import { Map, setWorkerUrl } from 'maplibre-gl';
import { sizedElement, tilesImage } from './shared.js';

const feature = (type, coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
const square = (x, y, side) => [
  [x, y + side],
  [x + side, y + side],
  [x + side, y],
  [x, y],
];
const block = (x, y, height) => feature('Polygon', [[...square(x, y, 0.002), [x, y + 0.002]]], { height });

function styleWith(canvas) {
  const features = [
    block(-0.003, -0.001, 150),
    block(0.001, 0.001, 300),
    feature('LineString', [
      [-0.005, -0.003],
      [0, -0.0015],
      [0.002, -0.003],
      [0.005, 0.002],
    ]),
    feature('MultiPoint', [
      [-0.001, -0.003],
      [0.003, -0.001],
    ]),
  ];
  const layer = (type, geometry, paint) => ({
    id: type,
    type,
    source: 'shapes',
    filter: ['==', '$type', geometry],
    paint,
  });
  return {
    version: 8,
    sources: {
      shapes: { type: 'geojson', data: { type: 'FeatureCollection', features } },
      tiles: { type: 'canvas', canvas, animate: false, coordinates: square(-0.004, -0.004, 0.008) },
    },
    layers: [
      { id: 'background', type: 'background', paint: { 'background-color': '#dde8d0' } },
      { id: 'raster', type: 'raster', source: 'tiles', paint: { 'raster-opacity': 0.6, 'raster-fade-duration': 0 } },
      layer('line', 'LineString', { 'line-color': '#c33', 'line-width': 6, 'line-dasharray': [2, 1] }),
      layer('circle', 'Point', { 'circle-color': '#25c', 'circle-radius': 12, 'circle-stroke-width': 2 }),
      layer('fill-extrusion', 'Polygon', {
        'fill-extrusion-color': '#e94',
        'fill-extrusion-height': ['get', 'height'],
      }),
    ],
  };
}

export default async function draw() {
  setWorkerUrl(new URL('/node_modules/maplibre-gl/dist/maplibre-gl-worker.mjs', location.href).href);
  const picture = Object.assign(document.createElement('canvas'), { id: 'picture', width: 32, height: 32 });
  document.body
    .appendChild(picture)
    .getContext('2d')
    .drawImage(await tilesImage(), 0, 0);
  const map = new Map({
    container: sizedElement('div'),
    style: styleWith(picture.id),
    center: [0, 0],
    zoom: 14.3,
    pitch: 45,
    bearing: 20,
    canvasContextAttributes: { preserveDrawingBuffer: true },
  });
  await new Promise((resolve, reject) => {
    map.on('idle', resolve);
    map.on('error', ({ error }) => reject(error));
  });
  return map.getCanvas();
}
