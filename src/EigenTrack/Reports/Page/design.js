// The last design: its point, how its goals stand there, and where in the box its limits hold.

const [feasibleColour, ruledOutColour, equalityColour] = ['#c4e8d6', '#f3f4f6', '#c25400'];

function showDesign() {
  const design = data.design;
  if (!design) return;
  const row = (goal, verdict) => [
    goal.goal, number(goal.value, 7), number(goal.limit, 7),
    ...[goal.margin, goal.misfit, goal.surrogate_error].map(figure => number(figure, 2)), verdict,
  ];
  const heading = !design.met ? 'Not met' : design.doubtful ? 'Met, but the answer here is doubtful' : '✓ Met';
  section('design', 'Design', `The last design that was sought. Its modes and bands are given as ${design.quantity.toLowerCase()}.`,
    html('div', { class: design.met && !design.doubtful ? 'verdict' : 'verdict doubtful' },
      html('b', {}, heading), design.met ? 'Every goal holds at this point.' : 'This is the best point that was found.',
      bullets(design.warnings)),
    facts(parameters.map((p, axis) => [number(design.point[axis], 7), p.name])),
    table(['goal', 'value', 'limit', 'margin', 'misfit', "surrogate's error", 'met'], [
      ...design.demands.map(goal => row(goal, goal.met ? 'yes' : html('b', {}, 'no'))),
      ...design.objective ? [row(design.objective, '')] : [],
    ]),
    design.map && html('p'), design.map && (design.map.axes.length === 1 ? feasibleIntervals(design) : feasibleRegion(design)));
}

/** The lattice's segments or triangles, as lists of nodes. */
const cellsOf = ({ axes, side }) => axes.length === 1 ? range(side - 1).map(i => [i, i + 1]) : trianglesOf(side);

/** A cell's corners as [share of the first axis, share of the second, value]. */
const cornersOf = (cell, { side }, values) => cell.map(i => [i % side / (side - 1), Math.floor(i / side) / (side - 1), values[i]]);

/** Where a polygon's side from a to b passes a level: one place, or none. */
const passage = (a, b, level) => (a[2] < level) === (b[2] < level)
  ? []
  : [[...[0, 1].map(k => a[k] + (b[k] - a[k]) * ((level - a[2]) / (b[2] - a[2]))), level]];

/** The polygons that a map's zones rule out. */
function ruledOut(map) {
  const clip = (corners, level, keepsBelow) => corners.flatMap((corner, k) =>
    [...(corner[2] < level) === keepsBelow ? [corner] : [], ...passage(corner, corners[(k + 1) % corners.length], level)]);
  return map.zones.flatMap(({ lower, upper, values }) => cellsOf(map).map(cell => {
    const corners = cornersOf(cell, map, values);
    if (cell.some(i => values[i] == null)) return lower == null ? corners : [];
    return lower == null ? clip(corners, upper, true) : clip(clip(corners, upper, true), lower, false);
  })).filter(polygon => polygon.length);
}

/** The segments on which some values have a level. Between nodes on different sheets they jump past it. */
function contour(map, { values, sheets }, level) {
  return cellsOf(map).filter(cell => cell.every(i => values[i] != null && sheets?.[i] === sheets?.[cell[0]]))
    .map(cell => cornersOf(cell, map, values))
    .map(corners => corners.flatMap((corner, k) => passage(corner, corners[(k + 1) % corners.length], level)))
    .filter(ends => ends.length);
}

function markDesign(chart, design, placeOf) {
  for (const point of [...design.alternatives, design.point]) {
    const isFound = point === design.point;
    const dot = chart.dot(...placeOf(point), isFound ? '#1c2430' : '#fff', isFound ? 7 : 5,
      () => `${isFound ? 'the design' : 'fits as well'}\n${place(point)}`);
    populate(dot, { class: isFound ? 'found' : null, stroke: isFound ? '#fff' : '#1c2430', 'stroke-width': 2 }, []);
  }
}

function feasibleRegion(design) {
  const map = design.map, chart = new Chart(...map.axes.map(rangeOf), 1060, 560);
  const pixel = ([x, y]) =>
    `${(chart.left + x * (chart.right - chart.left)).toFixed(1)} ${(chart.bottom - y * (chart.bottom - chart.top)).toFixed(1)}`;
  const path = (pieces, end = '') => pieces.map(corners => `M${corners.map(pixel).join('L')}${end}`).join('');
  const line = (field, level, stroke, width, hint) => withTooltip(
    chart.add('path', { class: 'curve', d: path(contour(map, field, level)), stroke, 'stroke-width': width }), () => hint);

  chart.add('path', { class: 'feasible', d: path([[[0, 0], [1, 0], [1, 1], [0, 1]]], 'Z'), fill: feasibleColour });
  chart.add('path', { class: 'ruled-out', d: path(ruledOut(map), 'Z'), fill: ruledOutColour, stroke: ruledOutColour, 'stroke-width': 0.5 });
  const costs = (map.objective ?? []).filter(value => value != null).sort((a, b) => a - b);
  for (const level of costs.length ? range(9).map(k => costs[Math.floor((k + 1) / 10 * costs.length)]) : []) {
    line({ values: map.objective }, level, '#aab3bf', 1, `${design.objective.goal}: ${number(level)}`);
  }
  map.equalities.forEach(equality => line(equality, 0, equalityColour, 2.5, equality.goal));
  chart.add('path', { class: 'frame', d: path([[[0, 0], [1, 0], [1, 1], [0, 1]]], 'Z') });
  markDesign(chart, design, point => map.axes.map(axis => point[axis]));
  return figure('Feasible region', [
    'In the green part every limit holds, and the modes in use are in the window.',
    map.equalities.length > 0 && 'Targets and equalities hold on the orange lines.',
    costs.length > 0 && "Grey lines are the objective's contours.",
    'The dark dot is the design.', design.alternatives.length > 0 && 'White ones fit as well.',
  ].filter(Boolean).join(' '), chart.node);
}

function feasibleIntervals(design) {
  const map = design.map, [axis] = map.axes, { lower, upper, log } = parameters[axis];
  const valueAt = share => log ? lower * (upper / lower) ** share : lower + share * (upper - lower);
  const intervals = [];
  let reached = 0;
  for (const [from, to] of [...ruledOut(map).map(piece => extent(piece.map(([x]) => x))).sort((a, b) => a[0] - b[0]), [1, 1]]) {
    if (from > reached + 1e-12) intervals.push([reached, from].map(valueAt));
    reached = Math.max(reached, to);
  }

  const goal = map.objective ? design.objective : design.demands[0], values = map.objective ?? map.first;
  const showsMargin = goal.goal.startsWith('avoid'), height = showsMargin ? goal.margin : goal.value;
  const [low, high] = extent([...values, height]), reach = 0.05 * (high - low || Math.abs(high) || 1);
  const heights = low <= high ? [low - reach, high + reach] : [0, 1];
  const chart = new Chart(rangeOf(axis), { title: showsMargin ? 'margin' : 'value', range: heights }, 1060, 320);
  intervals.forEach(ends => populate(chart.bar(ends, heights, feasibleColour), { class: 'feasible', 'fill-opacity': 0.75 }, []));
  if (goal.limit != null) chart.level(showsMargin ? 0 : goal.limit, 'limit');
  chart.line(values.map((value, i) => [valueAt(i / (map.side - 1)), value]), '#0b5fa5');
  markDesign(chart, design, point => [point[axis], height ?? heights[0]]);
  const listed = intervals.slice(0, 8).map(ends => interval(ends.map(end => Number(end.toPrecision(4))), { unit: '' }));
  return figure('Feasible intervals', `The curve belongs to '${goal.goal}', and the dark dot is the design. ` + (intervals.length
    ? `Every limit holds in the green: ${listed.join(', ')}${intervals.length > listed.length ? ' and more' : ''}.`
    : 'No interval was found in which every limit holds.'), chart.node);
}
