// A rotatable box of two parameters and the spectrum, holding sheets, lines and dots.

/** A direction across the slope of the sheets, from which they hide each other least. */
function sidewaysTurn() {
  const [x, y] = data.slices.map(({ samples }) => Math.sign(samples[0].values[0] - samples.at(-1).values[0]) || -1);
  return Math.atan2(-x, -y) - 1.3;
}

class Space {
  /** The scene has triangles { corners, branch }, lines { ends, colour } and dots { at, colour, hint, radius }, at plotted heights. */
  constructor(zAxis, width, height) {
    Object.assign(
      this, { width: 1.5 * width, height: 1.5 * height, axes: [rangeOf(0), rangeOf(1), zAxis], camera: new Camera(sidewaysTurn(), 0.3) });
    this.node = html(
      'canvas', { width: this.width, height: this.height, role: 'img', 'aria-label': `${zAxis.title} over both parameters` });
    this.pen = this.node.getContext('2d');
    this.camera.follow(this.node, () => this.draw());
    withTooltip(this.node, event => event.buttons ? null : this.describe(pointerIn(this.node, this.width, event)));
  }

  show(scene) {
    this.scene = { triangles: [], lines: [], dots: [], ...scene };
    this.draw();
    return this;
  }

  unit(point) { return this.axes.map((axis, k) => shareOf(axis, point[k])); }

  draw() {
    const side = Math.min(this.width * 0.5, this.height * 0.7);
    const view = this.camera.projection([0.5, 0.5, 0.42], side, this.width, this.height);
    this.inCube = ([x, y, z]) => view(x, y, 0.9 * z);
    this.project = point => this.inCube(this.unit(point));
    this.raster = new Raster(this.width, this.height);
    // Each scale spans the window and has a gap at either end, which cuts the sheets off at the window's edges.
    const scales = allBranches.map(branch => [null, ...Array(254).fill(rgbOf(colourOf(branch))), null]);
    const [low, high] = (data.window ?? []).map(plotted);
    const onScale = height => data.window ? 0.003 + 0.994 * (height - low) / (high - low || 1) : 0.5;
    this.scene.triangles.forEach(({ corners, branch }, i) =>
      this.raster.triangle(...corners.map(corner => [...this.project(corner), onScale(corner[2])]), scales[branch - 1], true, i));
    this.pen.putImageData(this.raster.image, 0, 0);
    for (const { ends, colour } of this.scene.lines) {
      const projected = ends.map(this.project);
      this.pen.globalAlpha = projected.every(end => this.raster.hides(end)) ? 0.15 : 1;
      this.stroke(projected, colour, 2.2);
    }
    for (const { at, colour, radius = 3.5 } of this.scene.dots) this.disc(this.project(at), colour, radius);
    this.pen.globalAlpha = 1;
    this.drawAxes();
  }

  stroke(points, colour, width) {
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width });
    this.pen.beginPath();
    points.forEach(([x, y]) => this.pen.lineTo(x, y));
    this.pen.stroke();
  }

  disc(centre, colour, radius) {
    Object.assign(this.pen,
      { fillStyle: colour, strokeStyle: '#1c2430', lineWidth: 2, globalAlpha: this.raster.hides(centre) ? (radius > 5 ? 0.5 : 0) : 1 });
    this.pen.beginPath();
    this.pen.arc(centre[0], centre[1], radius, 0, 2 * Math.PI);
    this.pen.fill();
    if (radius > 5) this.pen.stroke();
  }

  /** The parameters are labelled along the floor's near edges, the spectrum up its leftmost corner; all behind the scene. */
  drawAxes() {
    const floor = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]];
    const near = leastBy(floor, corner => -this.inCube(corner)[2]), left = leastBy(floor, corner => this.inCube(corner)[0]);
    Object.assign(this.pen,
      { globalCompositeOperation: 'destination-over', textAlign: 'center', textBaseline: 'middle', font: '18px system-ui, sans-serif' });
    this.axes.forEach((axis, k) => {
      const along = (share, corner = k < 2 ? near : left) => this.inCube(corner.map((c, i) => i === k ? share : c));
      const middle = this.inCube([0.5, 0.5, 0]), out = k < 2 ? [0, 1].map(i => along(0.5)[i] - middle[i]) : [-1, 0];
      const write = (text, [x, y], gap) =>
        this.pen.fillText(text, x + gap * out[0] / Math.hypot(...out), y + gap * out[1] / Math.hypot(...out));
      this.pen.fillStyle = '#5b6675';
      for (const value of ticksOf(axis, 5)) {
        const share = shareOf(axis, value);
        if (k === 2 || Math.abs(share - near[k]) > 0.03) write(number(value, 9), along(share), k < 2 ? 26 : 34);
        if (k < 2) this.stroke([along(share, floor[0]), along(share, floor[2])], '#e3e7ec', 1.2);
      }
      this.pen.fillStyle = '#1c2430';
      write(axis.title, along(k < 2 ? 0.5 : 1.07), k < 2 ? 72 : 20);
      for (const corner of floor) this.stroke([along(0, corner), along(1, corner)], '#c3cad4', 1.2);
    });
    this.pen.globalCompositeOperation = 'source-over';
  }

  /** The sampled point of the sheet under the pointer, with its branch. */
  pick(pointer) {
    const triangle = this.scene.triangles[this.raster.owner[this.raster.indexOf(pointer)]];
    return triangle && { branch: triangle.branch, at: leastBy(
      triangle.corners.filter(corner => !corner.outside), corner => this.distance(corner, pointer)) };
  }

  distance(point, [x, y]) { return Math.hypot(this.project(point)[0] - x, this.project(point)[1] - y); }

  describe(pointer) {
    const dot = this.scene.dots.find(({ at, hint }) => hint && this.distance(at, pointer) < 10), hit = this.pick(pointer);
    return dot?.hint ?? (hit && `${labelOf(hit.branch)}\n${place(hit.at)}\n${quantity}: ${number(hit.at[2], 6)}`);
  }
}
