// The users' names for modes: where each was given, where it goes, and how like the named shape its mode stays.

const describeName = ({ name, similarity }) => similarity == null ? name : `${name}, similarity ${similarity.toFixed(2)}`;

function showNames() {
  if (!data.names.length) return;
  const hasShapes = data.slices.some(slice => slice.samples.some(sample => sample.names?.[0].similarity != null));
  const body = html('div'), draw = axis => body.replaceChildren(parameters.length === 2
    ? figures(data.slices.map(slice => similarityChart(slice, 540)))
    : similarityChart(data.slices[axis], 1060));
  section('names', 'Names',
    hasShapes && 'The similarity is the share of the named shape that the mode with that name holds. It dips where two shapes mix.',
    table(['name', 'given at', 'rank', 'there', 'follows', ''], data.names.map(name => [
      name.name, place(name.at), name.index, branchName(name.branch, null), name.followsShape ? 'its shape' : 'its branch',
      data.shapes && html('button', { onclick: () => revealShapes(name.at, name.branch) }, 'shape'),
    ])),
    hasShapes && parameters.length > 2 && controls(choice('Along', parameters.map((p, axis) => [axis, p.name]), 0, draw)), body);
  if (hasShapes) draw(0);
}

function similarityChart(slice, width) {
  const chart = new Chart(rangeOf(slice.axis), { title: 'similarity', range: [0, 1.12], ticks: [0, 0.25, 0.5, 0.75, 1] }, width, 260);
  data.names.forEach(({ name, branch, followsShape }, k) => {
    const points = slice.samples.map(sample => [sample.at[slice.axis], sample.names?.find(named => named.name === name)?.similarity]);
    withTooltip(chart.line(points, colourOf(branch), { dashed: followsShape }), () => name);
    writeAlong(chart, points, name, k, colourOf(branch));
  });
  return chart.node;
}

/** Writes each name by its curve. One that follows a shape has a broad, pale band, which changes branch with it. */
function drawNames(chart, samples) {
  data.names.forEach(({ name, followsShape }, k) => {
    const points =
      samples.map(({ x, modes }) => [x, chart.plotted(modes.find(mode => mode.names.some(named => named.name === name))?.value)]);
    if (followsShape) chart.line(points, '#1c243022', { width: 11 }).setAttribute('pointer-events', 'none');
    writeAlong(chart, points, name, k, '#1c2430');
  });
}

/** The k-th name goes at its own share of the way along its curve, so that names on close curves stand apart. */
function writeAlong(chart, points, name, k, colour) {
  const drawn = points.filter(([, y]) => y != null);
  if (!drawn.length) return;
  const [from, to] = [drawn[0], drawn.at(-1)].map(([x]) => chart.x(x)), wanted = from + (to - from) * (k + 1) / (data.names.length + 1);
  const [x, y] = leastBy(drawn, ([own]) => Math.abs(chart.x(own) - wanted));
  chart.add('text', {
    x: chart.x(x), y: Math.max(chart.y(y) - 8, chart.top + 12), 'text-anchor': 'middle', 'pointer-events': 'none',
    style: `fill:${colour};font-weight:700;stroke:#fff;stroke-width:3px;paint-order:stroke`,
  }, name);
}
