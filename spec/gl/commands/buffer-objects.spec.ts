import { ask, error, fedBack, get } from './probes';
import { describeTopic } from './topics';

function useBuffer(gl, target, data) {
  const [name] = ask(gl, 'genBuffers', 1);
  gl.bindBuffer(target, name);
  gl.bufferData(target, data.byteLength, data, gl.DYNAMIC_DRAW);
  return name;
}

describeTopic('buffer-objects', (rule) => {
  rule('a pointer keeps the buffer that was bound when it was given, and indices come from theirs', (gl) => {
    useBuffer(gl, gl.ARRAY_BUFFER, Float32Array.of(9, 0, 0, 0.5, -0.5));
    gl.vertexPointer(2, gl.FLOAT, 0, 4);
    gl.bindBuffer(gl.ARRAY_BUFFER, 0);
    gl.enableClientState(gl.VERTEX_ARRAY);
    useBuffer(gl, gl.ELEMENT_ARRAY_BUFFER, Uint16Array.of(0, 1));
    expect(fedBack(gl, gl.GL_2D, () => gl.drawElements(gl.POINTS, 1, gl.UNSIGNED_SHORT, 2)).slice(1)).toEqual([6, 2]);
  });

  rule('bytes can be replaced, written through a mapping, and read back', (gl) => {
    const target = gl.ARRAY_BUFFER;
    useBuffer(gl, target, Uint8Array.of(1, 2, 3, 4));
    gl.bufferSubData(target, 1, 1, Uint8Array.of(7, 8));
    const mapping = gl.mapBuffer(target, gl.READ_WRITE);
    mapping[3] = 9;
    expect(ask(gl, 'getBufferPointerv', target, gl.BUFFER_MAP_POINTER)[0]).toBe(mapping);
    expect(gl.unmapBuffer(target)).toBe(true);
    const out = new Uint8Array(3);
    gl.getBufferSubData(target, 1, 3, out);
    expect([...out, ...ask(gl, 'getBufferParameteriv', target, gl.BUFFER_SIZE)]).toEqual([7, 3, 9, 4]);
  });

  rule('a mapped buffer cannot be drawn from', (gl) => {
    useBuffer(gl, gl.ARRAY_BUFFER, new Float32Array(2));
    gl.interleavedArrays(gl.V2F, 0, 0);
    gl.mapBuffer(gl.ARRAY_BUFFER, gl.READ_ONLY);
    gl.drawArrays(gl.POINTS, 0, 1);
    expect(error(gl)).toBe('INVALID_OPERATION');
  });

  rule('deleting a buffer clears every binding to it', (gl) => {
    const name = useBuffer(gl, gl.ARRAY_BUFFER, new Float32Array(3));
    gl.normalPointer(gl.FLOAT, 0, 0);
    expect(gl.isBuffer(name)).toBe(true);
    gl.deleteBuffers(1, [name]);
    expect([gl.isBuffer(name), ...get(gl, 'ARRAY_BUFFER_BINDING'), ...get(gl, 'NORMAL_ARRAY_BUFFER_BINDING')]).toEqual([
      false,
      0,
      0,
    ]);
  });
});
