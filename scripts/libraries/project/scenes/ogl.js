import { Box, Camera, Mesh, Program, Renderer, Texture, Torus, Transform } from 'ogl';
import { HEIGHT, tilesImage, WIDTH } from './shared.js';

const vertex = `#version 300 es
  in vec3 position, normal;
  in vec2 uv;
  uniform mat4 modelViewMatrix, projectionMatrix;
  uniform mat3 normalMatrix;
  out vec3 facing;
  out vec2 place;
  void main() {
    facing = normalMatrix * normal;
    place = uv;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1);
  }`;
const fragment = `#version 300 es
  precision highp float;
  uniform sampler2D tiles;
  in vec3 facing;
  in vec2 place;
  out vec4 color;
  void main() {
    float light = 0.3 + 0.7 * max(dot(normalize(facing), normalize(vec3(1, 2, 3))), 0.0);
    color = vec4(light * texture(tiles, place).rgb, 1);
  }`;

export default async function draw() {
  const image = await tilesImage();
  const renderer = new Renderer({ width: WIDTH, height: HEIGHT, antialias: true });
  const { gl } = renderer;
  gl.clearColor(0.1, 0.1, 0.2, 1);
  const camera = new Camera(gl, { aspect: WIDTH / HEIGHT });
  camera.position.z = 4;
  const program = new Program(gl, { vertex, fragment, uniforms: { tiles: { value: new Texture(gl, { image }) } } });
  const scene = new Transform();
  scene.rotation.set(0.6, 0.5, 0);
  for (const geometry of [
    new Box(gl),
    new Torus(gl, { radius: 1.3, tube: 0.25, radialSegments: 16, tubularSegments: 48 }),
  ])
    new Mesh(gl, { geometry, program }).setParent(scene);
  renderer.render({ scene, camera });
  return gl.canvas;
}
