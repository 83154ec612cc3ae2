// WebGL 2. A frame takes a few draw calls, however many parts and welds there are.

/**
 * @typedef {object} Mark Something drawn over the parts.
 * @property {Vec[][]} lines
 * @property {Vec[]} [triangles] Three corners each.
 * @property {string} colour As #rrggbb.
 * @property {number} width In pixels.
 * @property {boolean} [onTop] Bright even where a part hides it.
 */
/** @typedef {number[]} Look Red, green, blue and opacity of a body, from 0 to 255. */
/** @typedef {{ array: WebGLVertexArrayObject, buffers: WebGLBuffer[], count: number, copies: number }} Batch */

const PROJECTION = `#version 300 es
  uniform mat3 axes; uniform vec3 target, scale; uniform vec2 pixels; uniform float lift, alpha;
  out vec4 tint;
  vec4 project(vec3 p) { return vec4(scale * ((p - target) * axes + vec3(0, 0, lift)), 1); }`;
const LOOKS_WIDTH = 1024;
// A body's number is its corners' plus its copy's. A pass draws the solid bodies, or else the faint ones.
const PLACED = `${PROJECTION}
  layout(location = 0) in vec3 position; layout(location = 1) in vec4 normal;
  layout(location = 2) in mat4x3 frame; layout(location = 6) in float copy;
  uniform highp sampler2D looks; uniform bool faint;
  vec4 place() {
    int body = int(normal.w + copy);
    vec4 look = texelFetch(looks, ivec2(body % ${LOOKS_WIDTH}, body / ${LOOKS_WIDTH}), 0);
    gl_Position = look.a > 0.0 && (look.a < 1.0) == faint ? project(frame * vec4(position, 1)) : vec4(2, 2, 2, 1);
    return look;
  }`;
const SHADERS = {
  parts: `${PLACED}
    void main() {
      vec3 n = normalize((frame * vec4(normal.xyz, 0)) * axes);
      float light = 0.52 + 0.36 * abs(dot(n, vec3(-0.3, 0.7, 0.65))) + 0.14 * abs(n.z);
      vec4 look = place();
      tint = vec4(light * look.rgb, min(alpha, look.a));
    }`,
  edges: `${PLACED}
    void main() { tint = vec4(0.16, 0.21, 0.27, min(alpha, 1.5 * place().a)); }`,
  patches: `${PROJECTION}
    layout(location = 0) in vec3 position; layout(location = 1) in vec4 style;
    void main() { tint = vec4(style.rgb, style.a < 0.0 ? 1.0 : alpha); gl_Position = project(position); }`,
  strokes: `${PROJECTION}
    layout(location = 0) in vec3 from; layout(location = 1) in vec3 to; layout(location = 2) in vec4 style;
    void main() {
      vec4 a = project(from), b = project(to);
      vec2 along = normalize((b.xy - a.xy) * pixels + 1e-4);
      float end = float(gl_VertexID / 2), side = float(gl_VertexID % 2) * 2.0 - 1.0;
      vec2 offset = abs(style.a) * (side * vec2(-along.y, along.x) + (end - 0.5) * 1.4 * along);
      tint = vec4(style.rgb, style.a < 0.0 ? 1.0 : alpha);
      gl_Position = mix(a, b, end) + vec4(offset / pixels, 0, 0);
    }`,
};
const FILL = `#version 300 es
  precision mediump float; in vec4 tint; out vec4 colour;
  void main() { colour = vec4(tint.rgb * tint.a, tint.a); }`;

/** Appends a body's triangles, smooth within each face, and its edges: for each corner a position, a normal and
 * the body's number.
 * @type {(body: Placed, number: number, origin: Vec, triangles: number[], edges: number[]) => void} */
function unfold(body, number, origin, triangles, edges) {
  const { shape } = body;
  const points = Array.from({ length: shape.vertices.length / 3 }, (_, i) =>
    minus(placedVertex(body, i), origin),
  );
  for (let face = 0, begin = 0; face < shape.faces.length; begin = shape.faces[face + 1], face += 2) {
    const corners = shape.triangles.subarray(3 * begin, 3 * shape.faces[face + 1]);
    /** @type {Map<number, Vec>} */
    const normals = new Map();
    for (let i = 0; i < corners.length; i += 3) {
      const [a, b, c] = [points[corners[i]], points[corners[i + 1]], points[corners[i + 2]]];
      const normal = unit(cross(minus(b, a), minus(c, a)));
      for (const corner of corners.subarray(i, i + 3))
        normals.set(corner, plus(normal, normals.get(corner) ?? [0, 0, 0]));
    }
    for (const corner of corners) triangles.push(...points[corner], ...(normals.get(corner) ?? []), number);
  }
  for (const corner of shape.lines) edges.push(...points[corner], 0, 0, 0, number);
}

class Renderer {
  /** @param {WebGL2RenderingContext} gl @param {Bounds} bounds */
  constructor(gl, { low, high }) {
    this.gl = gl;
    /** Positions are stored from here, since floats are coarse far from the origin. */
    this.origin = plus(low, minus(high, low), 0.5);
    this.radius = Math.hypot(...minus(high, low)) / 2 + 1;
    this.programs = Object.fromEntries(
      Object.entries(SHADERS).map(([name, source]) => [name, this.compile(source)]),
    );
    /** @type {Record<string, Batch[]>} */
    this.batches = { parts: [], edges: [], patches: [], strokes: [] };
    this.addBodies();
    this.looks = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, this.looks);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  }

  /** Gives its memory back, for the next model. */
  close() {
    Object.values(this.batches)
      .flat()
      .forEach((batch) => this.discard(batch));
    Object.values(this.programs).forEach((program) => this.gl.deleteProgram(program));
    this.gl.deleteTexture(this.looks);
  }

  /** @param {Batch} [batch] */
  discard(batch) {
    batch?.buffers.forEach((buffer) => this.gl.deleteBuffer(buffer));
    this.gl.deleteVertexArray(batch?.array ?? null);
  }

  /** @param {Look[]} looks For each body. */
  setLooks(looks) {
    const { gl } = this;
    const rows = Math.ceil((looks.length + 1) / LOOKS_WIDTH);
    const bytes = new Uint8Array(4 * LOOKS_WIDTH * rows);
    looks.forEach((look, body) => bytes.set(look, 4 * body));
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, LOOKS_WIDTH, rows, 0, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  }

  /** @param {string} source */
  compile(source) {
    const { gl } = this;
    const program = /** @type {WebGLProgram} */ (gl.createProgram());
    for (const type of [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER]) {
      const shader = /** @type {WebGLShader} */ (gl.createShader(type));
      gl.shaderSource(shader, type === gl.VERTEX_SHADER ? source : FILL);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS))
      throw new Error(gl.getProgramInfoLog(program) ?? "");
    return program;
  }

  /** The attributes of each corner, then those of each copy, with how many numbers each takes.
   * @param {number[]} corners @param {number[]} cornerSizes @param {number[]} copies @param {number[]} copySizes
   * @returns {Batch} */
  batch(corners, cornerSizes, copies, copySizes) {
    const { gl } = this;
    const array = /** @type {WebGLVertexArrayObject} */ (gl.createVertexArray());
    const buffers = [corners, copies].map(() => /** @type {WebGLBuffer} */ (gl.createBuffer()));
    gl.bindVertexArray(array);
    let location = 0;
    const counts = [corners, copies].map((numbers, divisor) => {
      const sizes = divisor ? copySizes : cornerSizes;
      const stride = sizes.reduce((sum, size) => sum + size, 0);
      gl.bindBuffer(gl.ARRAY_BUFFER, buffers[divisor]);
      gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(numbers), gl.STATIC_DRAW);
      let offset = 0;
      for (const size of sizes) {
        gl.enableVertexAttribArray(location);
        gl.vertexAttribPointer(location, size, gl.FLOAT, false, 4 * stride, 4 * offset);
        gl.vertexAttribDivisor(location++, divisor);
        offset += size;
      }
      return stride ? numbers.length / stride : divisor ? 1 : 4;
    });
    return { array, buffers, count: counts[0], copies: counts[1] };
  }

  /** A shape that is placed often is drawn by instancing. All the others are merged. */
  addBodies() {
    const still = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
      [0, 0, 0],
    ];
    /** @type {(group: [number, Placed][], origin: Vec, copies: number[]) => void} */
    const add = (group, origin, copies) => {
      /** @type {number[][]} */
      const [triangles, edges] = [[], []];
      for (const [number, body] of group) unfold(body, number, origin, triangles, edges);
      this.batches.parts.push(this.batch(triangles, [3, 4], copies, [3, 3, 3, 3, 1]));
      this.batches.edges.push(this.batch(edges, [3, 4], copies, [3, 3, 3, 3, 1]));
    };
    const merged = [];
    for (const [shape, group] of grouped([...bodies.entries()], ([, body]) => body.shape)) {
      if ((group.length - 1) * shape.triangles.length < 30000) {
        merged.push(...group);
      } else {
        const copies = group.flatMap(([number, { frame }]) =>
          [...frame.slice(0, 3), minus(frame[3], this.origin), number].flat(),
        );
        add([[0, { path: "", shape, frame: still }]], [0, 0, 0], copies);
      }
    }
    for (let i = 0; i < merged.length; i += 500)
      add(merged.slice(i, i + 500), this.origin, [...still.flat(), 0]);
  }

  /** @param {number} layer Later ones are drawn over earlier ones. @param {Mark[]} marks */
  setMarks(layer, marks) {
    /** @type {number[][]} */
    const [patches, strokes] = [[], []];
    for (const { lines, triangles = [], colour, width, onTop } of marks) {
      const style = [
        ...[1, 3, 5].map((i) => parseInt(colour.slice(i, i + 2), 16) / 255),
        onTop ? -width : width,
      ];
      for (const p of triangles) patches.push(...minus(p, this.origin), ...style);
      for (const line of lines) {
        for (let i = Math.min(1, line.length - 1); i < line.length; i++) {
          strokes.push(
            ...minus(line[Math.max(0, i - 1)], this.origin),
            ...minus(line[i], this.origin),
            ...style,
          );
        }
      }
    }
    this.discard(this.batches.patches[layer]);
    this.discard(this.batches.strokes[layer]);
    this.batches.patches[layer] = this.batch(patches, [3, 4], [], []);
    this.batches.strokes[layer] = this.batch([], [], strokes, [3, 3, 4]);
  }

  /** @param {Camera} camera @param {boolean} seeThrough */
  draw(camera, seeThrough) {
    const { gl } = this;
    const target = minus(camera.pose.target, this.origin);
    const depth = 1.2 * (this.radius + Math.hypot(...target) + camera.pose.size / 10);
    const perMm = 2 * camera.pixelsPerMm;
    /** @type {(name: string, mode: number, liftInPixels: number, alpha: number, faint?: boolean) => void} */
    const pass = (name, mode, liftInPixels, alpha, faint = false) => {
      const program = this.programs[name];
      const at = (/** @type {string} */ uniform) => gl.getUniformLocation(program, uniform);
      gl.useProgram(program);
      gl.uniformMatrix3fv(at("axes"), false, camera.axes().flat());
      gl.uniform3fv(at("target"), target);
      gl.uniform3f(at("scale"), perMm / camera.width, perMm / camera.height, -1 / depth);
      gl.uniform2f(at("pixels"), camera.width, camera.height);
      gl.uniform1f(at("lift"), liftInPixels / camera.pixelsPerMm);
      gl.uniform1f(at("alpha"), alpha);
      gl.uniform1i(at("faint"), +faint);
      this.batches[name].forEach(({ array, count, copies }) => {
        gl.bindVertexArray(array);
        if (count && copies) gl.drawArraysInstanced(mode, 0, count, copies);
      });
    };

    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.depthFunc(gl.LEQUAL);
    gl.depthMask(!seeThrough);
    pass("parts", gl.TRIANGLES, 0, seeThrough ? 0.12 : 1);
    gl.depthMask(false);
    pass("edges", gl.LINES, 0.8, seeThrough ? 0.3 : 0.75);
    pass("parts", gl.TRIANGLES, 0, seeThrough ? 0.05 : 1, true);
    pass("edges", gl.LINES, 0.8, seeThrough ? 0.12 : 0.75, true);
    for (const hidden of seeThrough ? [false] : [true, false]) {
      gl.depthFunc(hidden ? gl.GREATER : gl.LEQUAL);
      pass("patches", gl.TRIANGLES, 0.5, hidden ? 0.12 : 0.85);
      pass("strokes", gl.TRIANGLE_STRIP, 5, hidden ? 0.13 : 1);
    }
  }
}
