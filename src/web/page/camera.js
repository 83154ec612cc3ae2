/** An orthographic camera that orbits a target. */
class Camera {
  /** @param {() => void} changed */
  constructor(changed) {
    this.changed = changed;
    this.yUp = false;
    /** `size` is half of what the shorter side of the view shows, in mm. */
    this.pose = { yaw: 0.63, pitch: 0.48, size: 1, target: [0, 0, 0] };
    this.width = 1;
    this.height = 1;
    this.flight = 0;
  }

  get pixelsPerMm() {
    return Math.min(this.width, this.height) / 2 / this.pose.size;
  }

  /** @returns {Vec[]} Right, up, and towards the viewer. */
  axes() {
    const { yaw, pitch } = this.pose;
    const right = [Math.cos(yaw), Math.sin(yaw), 0];
    const back = [Math.sin(yaw) * Math.cos(pitch), -Math.cos(yaw) * Math.cos(pitch), Math.sin(pitch)];
    return [right, cross(back, right), back].map(([x, y, z]) => (this.yUp ? [x, z, -y] : [x, y, z]));
  }

  /** @returns {(p: Vec) => Vec} To pixels from the top left, and depth towards the viewer. */
  projector() {
    const [right, up, back] = this.axes();
    const scale = this.pixelsPerMm;
    return (p) => {
      const d = minus(p, this.pose.target);
      return [
        this.width / 2 + scale * dot(d, right),
        this.height / 2 - scale * dot(d, up),
        scale * dot(d, back),
      ];
    };
  }

  /** The point of the target's plane that a pixel shows. @param {number} x @param {number} y */
  pointAt(x, y) {
    const [right, up] = this.axes();
    return plus(
      plus(this.pose.target, right, (x - this.width / 2) / this.pixelsPerMm),
      up,
      (this.height / 2 - y) / this.pixelsPerMm,
    );
  }

  /** @param {Partial<Camera["pose"]>} change */
  set(change) {
    cancelAnimationFrame(this.flight);
    Object.assign(this.pose, change);
    this.changed();
  }

  /** @param {number} dx @param {number} dy In pixels, as for the next two. */
  orbit(dx, dy) {
    const pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.pose.pitch + dy / 150));
    this.set({ yaw: this.pose.yaw - dx / 150, pitch });
  }

  /** @param {number} dx @param {number} dy */
  pan(dx, dy) {
    const [right, up] = this.axes();
    this.set({
      target: plus(plus(this.pose.target, right, -dx / this.pixelsPerMm), up, dy / this.pixelsPerMm),
    });
  }

  /** Keeps the point at (x, y) where it is. @param {number} factor */
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    this.pan(this.width / 2 - x, this.height / 2 - y);
    this.set({ size: Math.max(0.01, Math.min(1e8, this.pose.size / factor)) });
    this.pan(x - this.width / 2, y - this.height / 2);
  }

  /** @param {Vec[]} points */
  fit(points) {
    const axes = this.axes();
    const { low, high } = boundsOf(points.map((p) => axes.map((axis) => dot(axis, p))));
    const mmPerPixel = Math.max((high[0] - low[0]) / this.width, (high[1] - low[1]) / this.height, 1e-4);
    const size = 0.57 * mmPerPixel * Math.min(this.width, this.height);
    this.set({ target: turned(axes, plus(low, minus(high, low), 0.5)), size });
  }

  /** @param {Vec} target @param {number} size @param {Vec} [from] The direction to look from. */
  flyTo(target, size, from) {
    const start = { ...this.pose };
    let { yaw, pitch } = start;
    if (from) {
      // A little off the axis shows depth.
      const [x, y, z] = this.yUp ? [from[0], -from[2], from[1]] : from;
      const turn = Math.hypot(x, y) > 0.1 ? Math.atan2(x, -y) + 0.3 - yaw : 0;
      yaw += Math.atan2(Math.sin(turn), Math.cos(turn));
      pitch = 0.7 * Math.asin(Math.max(-1, Math.min(1, z))) + 0.15;
    }
    const began = performance.now();
    const duration = matchMedia("(prefers-reduced-motion)").matches ? 1e-9 : 450;
    const step = () => {
      const time = Math.min(1, (performance.now() - began + 1) / duration);
      const t = time * time * (3 - 2 * time);
      this.set({
        yaw: start.yaw + t * (yaw - start.yaw),
        pitch: start.pitch + t * (pitch - start.pitch),
        size: start.size * (size / start.size) ** t,
        target: plus(start.target, minus(target, start.target), t),
      });
      if (time < 1) this.flight = requestAnimationFrame(step);
    };
    step();
  }
}
