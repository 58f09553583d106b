/** Puts meshes in WebGL buffers, and points attributes at them. */
import * as GL from '../../spec-data/constants.generated';
import type { Bindings } from '../device/bindings';
import type { Device } from '../device/device';
import type { Mesh } from './mesh';
import type { Input } from './inputs';

interface Buffers {
  vertices?: WebGLBuffer;
  indices?: WebGLBuffer;
  matrixIndices?: WebGLBuffer;
}

export class MeshBuffers {
  /** Refilled for each batch. */
  private readonly stream: Buffers = {};
  private readonly kept = new Map<Mesh, Buffers>();

  constructor(
    private readonly device: Device,
    private readonly bindings: Bindings,
  ) {}

  private fill(buffers: Buffers, mesh: Mesh, usage: number): Buffers {
    for (const part of ['vertices', 'matrixIndices', 'indices'] as const) {
      const data = mesh[part];
      if (!data) continue;
      const target = part === 'indices' ? GL.ELEMENT_ARRAY_BUFFER : GL.ARRAY_BUFFER;
      this.bindings.bindBuffer(target, (buffers[part] ??= this.device.createBuffer()));
      this.device.bufferData(target, data, usage);
    }
    return buffers;
  }

  /** A lasting mesh is uploaded once, and stays until it is released. */
  bind(mesh: Mesh, lasting: boolean, inputs: readonly Input[], current: Float32Array): void {
    const { bindings } = this;
    bindings.useOwnVertexArray();
    if (lasting && !this.kept.has(mesh)) this.kept.set(mesh, this.fill({}, mesh, GL.STATIC_DRAW));
    const buffers = lasting ? this.kept.get(mesh)! : this.fill(this.stream, mesh, GL.STREAM_DRAW);
    let enabled = 0;
    inputs.forEach(({ slot }, location) => {
      if (mesh.offsets[location] < 0) return bindings.setConstantAttribute(location, current, slot);
      bindings.pointAttribute(location, 4, buffers.vertices!, mesh.stride, mesh.offsets[location]);
      enabled |= 1 << location;
    });
    if (mesh.matrixIndices) {
      bindings.pointAttribute(inputs.length, 1, buffers.matrixIndices!, 1, 0);
      enabled |= 1 << inputs.length;
    }
    bindings.enableAttributes(enabled);
    if (mesh.indices) bindings.bindBuffer(GL.ELEMENT_ARRAY_BUFFER, buffers.indices!);
  }

  /** Draws part of the mesh that is bound. */
  draw({ indices }: Mesh, mode: number, first: number, count: number): void {
    if (!indices) return this.device.drawArrays(mode, first, count);
    const bytes = indices.BYTES_PER_ELEMENT;
    this.device.drawElements(mode, count, bytes === 2 ? GL.UNSIGNED_SHORT : GL.UNSIGNED_INT, first * bytes);
  }

  private delete(buffers: Buffers | undefined): void {
    for (const buffer of Object.values(buffers ?? {})) this.device.deleteBuffer(buffer);
  }

  release(mesh: Mesh): void {
    this.delete(this.kept.get(mesh));
    this.kept.delete(mesh);
  }

  dispose(): void {
    for (const buffers of [this.stream, ...this.kept.values()]) this.delete(buffers);
  }
}
