// The branches along one parameter: the whole answer for one, slices through the box's centre for more.

function showBranches() {
  const single = parameters.length === 1, body = html('div'), view = { sorted: false, shown: new Set(allBranches), axis: 0 };
  const yAxis = () =>
    spectrumAxis(data.slices.flatMap(slice => slice.samples.flatMap(s => s.values.filter((_, i) => isShown(view, s.branches[i])))));
  const draw = () => {
    const y = yAxis(), height = data.branches > 20 ? 820 : 500;
    body.replaceChildren(parameters.length === 2
      ? figures(data.slices.map(slice => sliceChart(slice, view, y, 540, 0.8 * height)))
      : sliceChart(data.slices[view.axis], view, y, 1060, height));
  };
  const hint = single
    ? '○ crossing: the labels follow the shapes.  ◇ veering: the labels keep their order and the shapes trade places.  ▲ full solve.'
    : `Each parameter varies in turn while the others stay at the centre: ${place(data.slices[0].through)}.`;
  section('branches', single ? 'Branches' : 'Slices', `${hint} Hover for values; click for the mode shape.`,
    controls(
      parameters.length > 2 && choice('Along', parameters.map((p, axis) => [axis, p.name]), 0, axis => { view.axis = axis; draw(); }),
      toggle('Show the merely sorted curves', on => { view.sorted = on; draw(); })),
    body, branchChips(view.shown, draw));
  draw();
}

const isShown = (view, branch) => branch === 0 || view.shown.has(branch);

/** Draws the window's edges, the curves and their names, and answers the pointer. A sample's place on the horizontal axis is its x. */
function drawBranches(chart, given, view) {
  const samples = given.map(sample => {
    const modes = sample.branches
      .map((branch, i) => ({ value: sample.values[i], branch, whirl: sample.whirls?.[i], names: namesOn(sample, branch) }))
      .sort((a, b) => a.value - b.value);
    modes.forEach((mode, i) => { mode.curve = view.sorted ? i + 1 : mode.branch; });
    return { x: sample.x, at: sample.at, modes: modes.filter(mode => isShown(view, mode.branch)) };
  });
  (data.window ?? []).forEach(edge => chart.level(chart.plotted(edge), 'window'));
  followPointer(chart, samples, drawCurves(chart, samples), view.sorted);
  drawNames(chart, samples);
}

function sliceChart(slice, view, yAxis, width, height) {
  const chart = new Chart(rangeOf(slice.axis), yAxis, width, height);
  shadeGaps(chart);
  drawBranches(chart, slice.samples, view);
  if (parameters.length === 1) {
    data.solved.forEach(([x]) => chart.add('path', { d: `M${chart.x(x)} ${chart.bottom - 8}l4.5 8h-9z`, fill: '#1c2430' }));
  }
  const onSlice = event =>
    event.at.every((x, k) => k === slice.axis || Math.abs(shareOf(rangeOf(k), x) - 0.5) < 1e-6);
  data.events.filter(e => e.b && onSlice(e) && view.shown.has(e.a) && view.shown.has(e.b)).forEach(e => markEvent(chart, e, slice.axis));
  return chart.node;
}

/** Draws each curve with its number at its end, and returns the paths by number. */
function drawCurves(chart, samples) {
  const paths = new Map(), ends = [];
  for (const curve of new Set(samples.flatMap(sample => sample.modes.map(mode => mode.curve)))) {
    if (!curve) continue;
    const modes = samples.map(sample => sample.modes.find(mode => mode.curve === curve));
    const points = samples.map(({ x }, i) => [x, chart.plotted(modes[i]?.value)]);
    paths.set(curve, byWhirl(modes).map(({ first, last, dashed }) =>
      chart.line(points.slice(first, last + 1), colourOf(curve), { width: data.branches > 20 ? 1.5 : 2.2, dashed })));
    const [x, y] = points.findLast(point => point[1] != null);
    ends.push({ curve, x: chart.x(x) + 5, y: chart.y(y) + (x < chart.xAxis.range[1] && chart.y(y) < chart.top + 40 ? -4 : 4) });
  }
  samples.forEach(({ x, modes }) =>
    modes.filter(mode => !mode.curve).forEach(mode => chart.dot(x, chart.plotted(mode.value), colourOf(0), 1.5)));
  const placed = [];
  for (const end of ends.sort((a, b) => b.y - a.y)) {
    const collides = () => placed.some(other => Math.abs(other.x - end.x) < 14 && Math.abs(other.y - end.y) < 11);
    const wanted = end.y;
    for (let shift = 1; collides(); shift++) end.y = Math.max(chart.top, wanted + (shift % 2 ? -shift : shift));
    placed.push(end);
    chart.add('text', { x: end.x, y: end.y, style: `fill:${colourOf(end.curve)};font-weight:700;font-size:11.5px` }, end.curve);
  }
  if (samples.some(sample => sample.modes.some(mode => mode.whirl === 'backward'))) {
    chart.add('text', { x: chart.right, y: chart.bottom + 37, 'text-anchor': 'end' }, 'dashed: backward whirl');
  }
  return paths;
}

/** The stretches of a curve that whirl backward, and the others. A step from or to rest is like its other end. */
function byWhirl(modes) {
  const stretches = [];
  for (let last = 1; last < modes.length; last++) {
    const dashed = (modes[last]?.whirl ?? modes[last - 1]?.whirl) === 'backward';
    if (stretches.at(-1)?.dashed === dashed) stretches.at(-1).last = last;
    else stretches.push({ first: last - 1, last, dashed });
  }
  return stretches;
}

function markEvent(chart, event, axis, marks = data.events.length) {
  const outline = {
    crossing: 'M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0', veering: 'M0-7L7 0L0 7L-7 0z', cone: 'M0-7L6 4H-6z', critical: 'M-5-5H5V5H-5z',
  }[event.kind];
  withTooltip(chart.add('path', {
    d: outline, fill: '#fff', 'fill-opacity': 0.35, stroke: '#1c2430', 'stroke-width': 1.3, cursor: 'pointer',
    transform: `translate(${chart.x(event.at[axis])} ${chart.y(chart.plotted(event.value))}) scale(${marks > 60 ? 0.55 : 1})`,
    onclick: click => { click.stopPropagation(); revealShapes(event.at, event.a, event.b); },
  }), () => describeEvent(event, chart.yAxis.shown));
}

function followPointer(chart, samples, paths, sorted) {
  const highlight = curve =>
    paths.forEach((parts, own) => parts.forEach(path => path.setAttribute('opacity', !curve || own === curve ? 1 : 0.25)));
  const find = event => {
    const [x, y] = pointerIn(chart.node, chart.width, event), sample = leastBy(samples, s => Math.abs(chart.x(s.x) - x));
    const distance = mode => Math.abs(chart.y(chart.plotted(mode.value)) - y), mode = leastBy(sample.modes, distance);
    return mode && distance(mode) < 14 ? { ...mode, at: sample.at } : null;
  };
  withTooltip(chart.node, event => {
    const hit = find(event);
    highlight(hit?.curve);
    return hit && `${labelOf(hit.branch, null)}${sorted ? `, number ${hit.curve} in order` : ''}${hit.whirl ? `, ${hit.whirl} whirl` : ''}`
      + `\n${place(hit.at)}\n${reading(hit.value, chart.yAxis.shown)}${hit.names.map(named => `\n${describeName(named)}`).join('')}`;
  });
  chart.node.addEventListener('pointerleave', () => highlight(null));
  chart.node.addEventListener('click', event => {
    const hit = find(event);
    if (hit?.branch) revealShapes(hit.at, hit.branch);
  });
}
