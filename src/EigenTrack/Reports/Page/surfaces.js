// The branches over two parameters, as sheets with their crossing lines and cones.

function showSurfaces() {
  if (!data.surface) return;
  const cone = data.events.find(event => event.kind === 'cone');
  const shown = new Set([...allBranches.slice(0, data.branches <= 7 ? 7 : 5), ...cone ? [cone.a, cone.b].filter(Boolean) : []]);
  const body = html('div');
  let space;
  const draw = () => {
    const zAxis = spectrumAxis(data.surface.samples.flatMap(sample => sample.values.filter((_, i) => shown.has(sample.branches[i]))));
    space ??= new Space(zAxis, 1060, 600);
    space.axes[2] = zAxis;
    const events = data.events.filter(event => shown.has(event.a) && shown.has(event.b));
    const pairs = new Map(events.filter(event => event.kind === 'crossing').map(event => [`${event.a} ${event.b}`, event]));
    space.show({
      triangles: [...shown].flatMap(branch => sheetOf(branch).filter(Boolean).map(corners => ({ corners, branch }))),
      lines: [...pairs.values()].flatMap(({ a, b }) => crossingLine(a, b)).map(ends => ({ ends, colour: '#1c2430' })),
      dots: [
        ...data.solved.map(at => ({ at: [...at, zAxis.range[0]], colour: '#1c2430', hint: `full solve\n${place(at)}` })),
        ...events.filter(e => e.kind === 'cone').map(
          e => ({ at: [...e.at, plotted(e.value)], colour: '#fff', radius: 8, hint: describeEvent(e) })),
      ],
    });
  };
  section('surfaces', 'Surfaces', 'Dark lines are crossings, white discs are cones, and the dots on the floor are full solves. '
    + 'Drag to rotate, double-click a sheet for its mode shape, and choose the sheets by number.', branchChips(shown, draw), body);
  draw();
  body.append(space.node);
  space.node.addEventListener('dblclick', event => {
    const hit = space.pick(pointerIn(space.node, space.width, event));
    if (hit) revealShapes(hit.at, hit.branch);
  });
}

/** A branch's corners on each triangle of the sampling lattice, or null where it is outside the window. */
function sheetOf(branch) {
  const { side, samples } = data.surface;
  const heights = samples.map(({ values, branches }) => plotted(values[branches.indexOf(branch)]));
  const nodes = samples.map(
    ({ at }, i) => heights[i] == null ? beyondWindow(at, heights, i % side, Math.floor(i / side)) : [...at, heights[i]]);
  return trianglesOf(side)
    .map(triangle => triangle.every(i => nodes[i]) && triangle.some(i => !nodes[i].outside) ? triangle.map(i => nodes[i]) : null);
}

/** A sheet continued by one step past the window's edge, so that it can be cut off there in a smooth line. */
function beyondWindow(at, heights, x, y) {
  const { side } = data.surface, height = (i, j) => i >= 0 && i < side ? heights[j * side + i] : null;
  const guesses = range(9).map(k => [1, 2].map(step => height(x + step * (k % 3 - 1), y + step * (Math.floor(k / 3) - 1))))
    .filter(([near, far]) => near != null && far != null).map(([near, far]) => 2 * near - far);
  if (!guesses.length || !data.window) return null;
  const guess = guesses.reduce((sum, value) => sum + value) / guesses.length, [low, high] = data.window.map(plotted);
  const edge = guess > (low + high) / 2 ? Math.max(guess, high) : Math.min(guess, low);
  return Math.abs(edge - guess) < 0.03 * (high - low) ? Object.assign([...at, edge], { outside: true }) : null;
}

/** The segments on which two sheets have the same height. */
function crossingLine(a, b) {
  const other = sheetOf(b);
  return sheetOf(a).map((corners, t) => {
    if (!corners || !other[t] || [...corners, ...other[t]].some(corner => corner.outside)) return [];
    const gaps = corners.map((corner, i) => corner[2] - other[t][i][2]);
    return [[0, 1], [1, 2], [2, 0]].filter(([i, j]) => (gaps[i] > 0) !== (gaps[j] > 0))
      .map(([i, j]) => corners[i].map((x, k) => x + (corners[j][k] - x) * gaps[i] / (gaps[i] - gaps[j])));
  }).filter(ends => ends.length === 2);
}
