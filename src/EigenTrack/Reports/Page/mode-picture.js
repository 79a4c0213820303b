// One mode shape as a picture: a curve, a coloured area, or a displaced solid.

const wordsOf = base64 => new Int16Array(bytesOf(base64).buffer);

/** The sum of a packed basis's columns, each times its weight. */
function combine(basis, packedWeights) {
  basis.words ??= wordsOf(basis.columns);
  const sum = new Float32Array(basis.rows), weights = new Float32Array(bytesOf(packedWeights).buffer);
  weights.forEach((weight, j) => {
    const factor = weight * basis.scales[j], start = j * basis.rows;
    for (let i = 0; factor && i < sum.length; i++) sum[i] += factor * basis.words[start + i];
  });
  return sum;
}

/** Multiplies the i-th entry of a complex shape by e^{iφ}. A real shape only has φ of 0 or π. */
function turnEntry({ real, imaginary }, i, angle) {
  const [a, b, cosine, sine] = [real[i], imaginary?.[i] ?? 0, Math.cos(angle), Math.sin(angle)];
  real[i] = a * cosine - b * sine;
  if (imaginary) imaginary[i] = a * sine + b * cosine;
}

/** Σ |u|² and Σ u² over some entries. With them, Σ Re(u e^{iθ})² = (Σ |u|² + Re(e^{2iθ} Σ u²)) / 2. */
function sumsOfSquares({ real, imaginary }, first, end) {
  let [size, x, y] = [0, 0, 0];
  for (let i = first; i < end; i++) {
    const [a, b] = [real[i], imaginary?.[i] ?? 0];
    [size, x, y] = [size + a * a + b * b, x + a * a - b * b, y + 2 * a * b];
  }
  return { size, square: [x, y] };
}

class ModePainter {
  constructor(shapes) {
    this.shapes = shapes;
    this.simplices = new Int32Array(bytesOf(shapes.simplices).buffer);
    this.camera = shapes.dimension === 3 ? new Camera(-0.55, 0.5) : new Camera(0, Math.PI / 2);
    this.centre = shapes.bounds.map(([low, high]) => (low + high) / 2);
    this.size = Math.hypot(...shapes.bounds.map(([low, high]) => high - low));
    this.displaced = shapes.components > 1;
    this.phaseOfNode = shapes.phases && new Int32Array(bytesOf(shapes.phaseOfNode).buffer);
    this.starts = new Map();
  }

  /** A station's mode at the drawn nodes, with how far each moves over a period. In a periodic cell, nodes have phases of their own. */
  unpack(station, index) {
    const { basis, complex, components, phases, stations } = this.shapes, parts = combine(basis, station.modes[index]);
    const length = complex ? parts.length / 2 : parts.length, angles = phases?.[stations.indexOf(station)];
    const mode = { station, index, real: parts.subarray(0, length), imaginary: complex ? parts.subarray(length) : null };
    if (angles) range(length).forEach(i => turnEntry(mode, i, angles[this.phaseOfNode[Math.floor(i / components)]]));
    const amplitudes = range(length / components).map(node => sumsOfSquares(mode, components * node, components * (node + 1)))
      .map(({ size, square }) => Math.sqrt((size + Math.hypot(...square)) / 2));
    return { ...mode, amplitudes, peak: extent(amplitudes)[1] || 1, positions: combine(this.shapes.positions, station.positions) };
  }

  /** Re(u e^{iθ}). A branch counts θ from where it was largest when first shown, since a standing wave may vanish at any other θ. */
  instant(mode, theta) {
    if (!mode.imaginary) return mode.real;
    const branch = mode.station.branches[mode.index];
    if (!this.starts.has(branch)) {
      const [x, y] = sumsOfSquares(mode, 0, mode.real.length).square;
      this.starts.set(branch, -Math.atan2(y, x) / 2);
    }
    const angle = theta + this.starts.get(branch), [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    return mode.real.map((value, i) => value * cosine - mode.imaginary[i] * sine);
  }

  /** Fills the holder with a station's mode at the phase θ. A canvas is kept, so that a drag on it goes on. */
  paint(holder, station, index, theta, width, redraw) {
    if (holder.mode?.station !== station || holder.mode.index !== index) holder.mode = this.unpack(station, index);
    const { mode } = holder, values = this.instant(mode, theta);
    if (this.shapes.dimension <= 1) return holder.replaceChildren(this.curve(mode, values, colourOf(station.branches[index]), width));
    if (!holder.querySelector('canvas')) {
      const [[x0, x1], [y0, y1]] = this.shapes.bounds;
      const aspect = this.shapes.dimension === 3 ? 0.6 : Math.min(0.72, 0.2 + (y1 - y0) / (x1 - x0));
      holder.replaceChildren(
        html('canvas', { width: 2 * width, height: Math.round(2 * width * aspect), role: 'img', 'aria-label': 'mode shape' }));
      if (this.shapes.dimension === 3) this.camera.follow(holder.firstChild, redraw);
    }
    this.surface(holder.firstChild, mode, values);
  }

  curve({ positions, peak, amplitudes, imaginary }, values, colour, width) {
    const [low, high] = this.shapes.bounds[0], entries = this.shapes.dimension === 0;
    const xAxis = entries
      ? { title: 'entry', range: [low - 0.6, high + 0.6], ticks: ticks([low - 0.6, high + 0.6], 5).filter(Number.isInteger) }
      : { title: 'x', range: [low, high] };
    const chart = new Chart(xAxis, { title: 'amplitude', range: [-1.08, 1.08] }, width, 0.62 * width + 20);
    const draw = (heights, ink) => {
      const at = i => [positions[3 * i], heights[i] / peak];
      if (!entries) {
        chart.line(range(this.simplices.length / 2).flatMap(s => [at(this.simplices[2 * s]), at(this.simplices[2 * s + 1]), []]), ink);
      }
      else if (heights.length > 60) chart.line(range(heights.length).map(at), ink, { width: 1.2 });
      else range(heights.length).map(at).forEach(([x, y]) => chart.bar([x - 0.35, x + 0.35], [0, y], ink));
    };
    if (imaginary) [1, -1].forEach(sign => draw(amplitudes.map(amplitude => sign * amplitude), '#d5dae1'));
    draw(values, colour);
    return chart.node;
  }

  surface(canvas, { positions, peak }, values) {
    const { components, dimension } = this.shapes, raster = new Raster(canvas.width, canvas.height);
    const nodes = range(positions.length / 3), vector = node => values.subarray(components * node, components * (node + 1));
    const sizes = nodes.map(node => Math.hypot(...vector(node)));
    const swing = this.displaced ? 0.09 * this.size : 0;
    const project = this.camera.projection(this.centre, this.scaleToFit(canvas, swing), canvas.width, canvas.height);
    const corners = nodes.map(node => [
      ...project(...[0, 1, 2].map(k => positions[3 * node + k] + swing * (vector(node)[k] ?? 0) / peak)),
      this.displaced ? sizes[node] / peak : 0.5 + 0.5 * values[node] / peak,
    ]);
    const draw = (at, scale) => {
      for (let i = 0, s = this.simplices; i < s.length; i += 3) {
        raster.triangle(at[s[i]], at[s[i + 1]], at[s[i + 2]], scale, dimension === 3);
      }
    };
    if (this.displaced) {
      draw(nodes.map(node => [...project(...positions.subarray(3 * node, 3 * node + 3)), 0]), restScale);
      raster.depth.fill(-Infinity);
    }
    draw(corners, this.displaced ? sizeScale : signedScale);
    canvas.getContext('2d').putImageData(raster.image, 0, 0);
  }

  scaleToFit(canvas, margin) {
    const view = this.camera.projection(this.centre, 1, 0, 0);
    const corners = range(8).map(i => view(...this.shapes.bounds.map((ends, k) => ends[(i >> k) & 1])));
    return 0.49 * Math.min(...[canvas.width, canvas.height].map((room, k) => room / (extent(corners.map(c => c[k]))[1] + margin)));
  }
}
