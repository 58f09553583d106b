/** Lit and textured scenes in three libraries, written as their users would. Each draws on the context that it is given. */
import createRegl from 'regl';
import * as THREE from 'three-r162';
import * as twgl from 'twgl.js';
import { picture } from '../support/drawing';

const ASPECT = 4 / 3;
const TEXELS = 64;

/** A checkerboard over a gradient, so that a flip or a wrong level shows. */
function checkers() {
  return Uint8Array.from({ length: 4 * TEXELS * TEXELS }, (_, i) => {
    const [x, y] = [(i >> 2) % TEXELS, Math.floor(i / 4 / TEXELS)];
    return ((x ^ y) & 8 ? [250, 240, 220, 255] : [4 * x, 70, 4 * y, 255])[i & 3];
  });
}

const VERTEX = `attribute vec3 position, normal; attribute vec2 texcoord; uniform mat4 camera, model;
  varying vec3 facing; varying vec2 place;
  void main() { facing = mat3(model) * normal; place = texcoord; gl_Position = camera * model * vec4(position, 1); }`;
const FRAGMENT = `precision highp float; uniform sampler2D image; uniform vec3 light; varying vec3 facing; varying vec2 place;
  void main() {
    vec3 normal = normalize(gl_FrontFacing ? facing : -facing);
    float shine = pow(max(dot(normal, normalize(light + vec3(0, 0, 1))), 0.0), 40.0);
    gl_FragColor = vec4(texture2D(image, place).rgb * (0.2 + max(dot(normal, light), 0.0)) + 0.5 * shine, 1);
  }`;

const { m4, v3, primitives } = twgl;
const camera = m4.translate(m4.perspective(0.7, ASPECT, 1, 20), [0, 0, -5]);
const light = v3.normalize([1, 2, 2]);
const model = (x: number) => m4.rotateY(m4.rotateX(m4.translation([x, 0, 0]), 0.8), 0.6);

function reglScene(gl) {
  const regl = createRegl({ gl });
  const { indices, position, normal, texcoord } = primitives.createTorusVertices(1.2, 0.5, 48, 24);
  const image = regl.texture({ data: checkers(), radius: TEXELS, min: 'mipmap', mag: 'linear', wrap: 'repeat' });
  regl.clear({ color: [0.1, 0.15, 0.25, 1], depth: 1 });
  regl({
    vert: VERTEX,
    frag: FRAGMENT,
    attributes: { position, normal, texcoord },
    elements: indices,
    uniforms: { camera, light, image, model: model(0) },
    cull: { enable: true },
  })();
}

function twglScene(gl) {
  const program = twgl.createProgramInfo(gl, [VERTEX, FRAGMENT]);
  const image = twgl.createTexture(gl, { src: checkers(), width: TEXELS, min: gl.LINEAR_MIPMAP_LINEAR });
  gl.clearColor(0.2, 0.1, 0.1, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.enable(gl.DEPTH_TEST);
  gl.useProgram(program.program);
  for (const [x, shape] of [
    [-1, primitives.createCubeBufferInfo(gl, 1.4)],
    [1, primitives.createCylinderBufferInfo(gl, 0.8, 1.4, 32, 1, false, false)],
  ] as const) {
    twgl.setBuffersAndAttributes(gl, program, shape);
    twgl.setUniforms(program, { camera, light, image, model: model(x) });
    twgl.drawBufferInfo(gl, shape);
  }
}

/** With shadows, fog, instances, a normal map by derivatives, transparency, and a reflection filtered in half floats. */
function threeScene(gl) {
  const renderer = new THREE.WebGL1Renderer({ canvas: gl.canvas, context: gl });
  renderer.setSize(gl.canvas.width, gl.canvas.height);
  renderer.shadowMap.enabled = true;
  const map = new THREE.DataTexture(checkers(), TEXELS, TEXELS);
  Object.assign(map, {
    generateMipmaps: true,
    minFilter: THREE.LinearMipmapLinearFilter,
    magFilter: THREE.LinearFilter,
  });
  map.needsUpdate = true;
  const envMap = new THREE.PMREMGenerator(renderer).fromEquirectangular(map).texture;

  const scene = new THREE.Scene();
  scene.background = new THREE.Color(0x203048);
  scene.fog = new THREE.Fog(0x203048, 6, 14);
  const add = (object, x, y, z) => {
    object.position.set(x, y, z);
    object.castShadow = object.receiveShadow = !object.isPointLight;
    scene.add(object);
    return object;
  };
  const mesh = (geometry, material) => new THREE.Mesh(geometry, material);
  scene.add(new THREE.HemisphereLight(0x8899ff, 0x442200, 0.6));
  add(new THREE.DirectionalLight(0xffffff, 2.5), 3, 6, 2);
  add(new THREE.PointLight(0xff8844, 8), -3, 2, 2);
  add(mesh(new THREE.PlaneGeometry(12, 12).rotateX(-Math.PI / 2), new THREE.MeshLambertMaterial({ map })), 0, 0, 0);
  add(mesh(new THREE.TorusKnotGeometry(0.7, 0.25), new THREE.MeshPhongMaterial({ map, shininess: 60 })), -1.4, 1.3, 0);
  const metal = new THREE.MeshStandardMaterial({
    envMap,
    metalness: 0.9,
    roughness: 0.3,
    bumpMap: map,
    bumpScale: 0.2,
  });
  add(mesh(new THREE.SphereGeometry(1), metal), 1.4, 1, 0);
  const glass = new THREE.MeshStandardMaterial({
    color: 0x33ff88,
    transparent: true,
    opacity: 0.6,
    side: THREE.DoubleSide,
  });
  const boxes = add(new THREE.InstancedMesh(new THREE.BoxGeometry(0.5, 0.5, 0.5), glass, 3), -1, 0.3, 2);
  for (let i = 0; i < boxes.count; i++) boxes.setMatrixAt(i, new THREE.Matrix4().makeRotationY(i).setPosition(i, 0, 0));

  const eye = new THREE.PerspectiveCamera(40, ASPECT, 1, 30);
  eye.position.set(0, 3, 6);
  eye.lookAt(0, 0.8, 0);
  renderer.render(scene, eye);
}

const SCENES = { regl: reglScene, 'twgl.js': twglScene, 'three.js r162': threeScene };

export function render(name: string, gl) {
  SCENES[name](gl);
  return { error: gl.getError(), pixels: Array.from(picture(gl)) };
}
