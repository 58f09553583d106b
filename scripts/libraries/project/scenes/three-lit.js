import * as THREE from 'three';

/** A lit and shadowed scene. The benchmark draws it too. */
export function litScene(canvas, map = null) {
  const renderer = new THREE.WebGLRenderer({ canvas });
  renderer.shadowMap.enabled = true;
  const camera = new THREE.PerspectiveCamera(45, canvas.width / canvas.height, 0.5, 50);
  camera.position.set(3, 3.5, 6);
  camera.lookAt(0, 0.6, 0);

  const scene = new THREE.Scene();
  scene.background = new THREE.Color(0x203040);
  const sun = new THREE.DirectionalLight(0xffffff, 2.5);
  sun.position.set(-3, 6, 4);
  sun.castShadow = true;
  const lamp = new THREE.PointLight(0xffaa66, 12);
  lamp.position.set(2, 2, 2);
  scene.add(sun, lamp, new THREE.HemisphereLight(0xaaccff, 0x443322, 0.6));

  const add = (geometry, look, position) => {
    const mesh = new THREE.Mesh(geometry, new THREE.MeshStandardMaterial(look));
    mesh.position.set(...position);
    mesh.castShadow = mesh.receiveShadow = true;
    scene.add(mesh);
    return mesh;
  };
  add(new THREE.BoxGeometry(9, 0.2, 9), { color: 0x999999 }, [0, -0.1, 0]);
  add(new THREE.SphereGeometry(0.7, 48, 24), { color: 0x3377ff, roughness: 0.3 }, [2, 0.7, 0]);
  add(new THREE.BoxGeometry(1.2, 1.2, 1.2), { map }, [-2, 0.6, 0.5]);
  const knot = add(new THREE.TorusKnotGeometry(0.7, 0.24, 128, 16), { color: 0xdd4433, roughness: 0.4 }, [0, 1.3, 0]);
  return { renderer, scene, camera, knot };
}
