// The whole report of a sweep that another program solved: the verdict, the curves, the points and the matches.

const varying = range(parameters.length).filter(axis => parameters[axis].upper > parameters[axis].lower);
const axisOptions = varying.map(axis => [axis, parameters[axis].name]);
const valueAt = ({ values, imaginary }, mode) => number(values[mode], 7)
  + (data.isComplex ? ` ${imaginary[mode] < 0 ? '−' : '+'} ${number(Math.abs(imaginary[mode]), 7)}i` : '');

function parameterAxis(axis) {
  const { name, lower, upper } = parameters[axis], reach = Math.abs(lower) || 1;
  return upper > lower ? padded(rangeOf(axis)) : { title: name, range: [lower - reach, lower + reach] };
}

/** An axis for one part of the eigenvalues: logarithmic if they are positive and span three decades, but not by a leap from rigid modes. */
function valueAxis(title, values) {
  const sorted = Float64Array.from(values).sort(), [low, high] = extent(values);
  const log = low > 0 && high > 1000 * low && sorted.every((value, i) => i === 0 || value < 1000 * sorted[i - 1]);
  return log ? padded({ title, range: [low, high], log }) : { ...spectrumAxis(values), title };
}

function showSweepVerdict() {
  document.title = `${data.title} · EigenTrack`;
  const ranges = parameters.map(p => `${p.name} from ${number(p.lower)} to ${number(p.upper)}`).join(', ');
  document.querySelector('main').append(html('section', { id: 'answer' },
    html('h1', {}, data.title),
    note(`A solved sweep, for ${ranges}.` + (grid.complete ? '' : ` The figures show its first ${whole(grid.points.length)} points.`)),
    html('div', { class: data.doubts.length ? 'verdict doubtful' : 'verdict' },
      html('b', {}, data.doubts.length ? 'Not verified' : '✓ Verified'), data.summary, bullets(data.doubts), html('p', {}, data.unseen)),
    bullets(data.remarks)));
}

/** The shown branches over some edges. Each of x and y is { axis, of(point, mode) }. */
function curves(points, edges, shown, x, y) {
  const chart = new Chart(x.axis, y.axis, data.isComplex ? 540 : 1080, data.isComplex ? 380 : 480), marks = [], names = [];
  const spot = (point, mode) => [x.of(point, mode), y.of(point, mode)];
  const strokes = new Map([...shown].map(branch => [branch, { dots: [], sure: [], unsure: [] }]));
  for (const point of points) {
    point.branches.forEach((branch, mode) => {
      if (!shown.has(branch)) return;
      strokes.get(branch).dots.push(spot(point, mode), []);
      marks.push({ point, mode, x: chart.x(x.of(point, mode)), y: chart.y(y.of(point, mode)) });
    });
  }
  for (const edge of edges) {
    const [from, to] = endsOf(edge);
    from.branches.forEach((branch, mode) => {
      const other = to.branches.indexOf(branch);
      if (other >= 0) strokes.get(branch)?.[edge.certified ? 'sure' : 'unsure'].push(spot(from, mode), spot(to, other), []);
    });
  }
  for (const [branch, { dots, sure, unsure }] of strokes) {
    if (!dots.length) continue;
    const colour = colourOf(branch), last = dots.at(-2);
    chart.line(sure, colour, { width: 1.6 });
    chart.line(unsure, colour, { width: 1.6, dashed: true });
    chart.line(dots, colour, { width: points.length > 200 ? 3 : 5 }).dataset.branch = branch;
    const name = { x: chart.x(last[0]) + 6, y: chart.y(last[1]) + 4 };
    if (names.some(other => Math.abs(other.x - name.x) < 16 && Math.abs(other.y - name.y) < 11)) continue;
    names.push(name);
    chart.add('text', { ...name, style: `fill:${colour}` }, branch);
  }
  return withTooltip(chart.node, event => {
    const [px, py] = pointerIn(chart.node, chart.width, event), away = mark => Math.hypot(mark.x - px, mark.y - py);
    const mark = leastBy(marks, away);
    if (!mark || away(mark) > 20) return null;
    const { point, mode } = mark;
    return `Branch ${point.branches[mode]}: ${valueAt(point, mode)}\npoint ${point.number}, index ${point.indices[mode]}\n`
      + place(point.at);
  });
}

/** The sets of three points or more that differ in one parameter alone, the largest first. */
function linesAlong(axis) {
  const lines = new Map();
  for (const point of grid.points) {
    const key = varying.filter(other => other !== axis).map(other => point.at[other]).join();
    lines.set(key, [...lines.get(key) ?? [], point]);
  }
  return [...lines.values()].filter(line => line.length > 2).sort((a, b) => b.length - a.length);
}

function showCurves() {
  const shown = new Set(allBranches), view = { axis: varying[0] ?? 0, line: 0 }, body = html('div');
  const draw = () => {
    const lines = varying.length > 1 ? linesAlong(view.axis) : [], points = lines[view.line] ?? grid.points, inView = new Set(points);
    const edges = grid.subintervals.filter(edge => endsOf(edge).every(end => inView.has(end)));
    const part = (title, key) => ({
      axis: valueAxis(title, points.flatMap(point => point[key].filter((_, mode) => shown.has(point.branches[mode])))),
      of: (point, mode) => point[key][mode],
    });
    const along = { axis: parameterAxis(view.axis), of: point => point.at[view.axis] };
    const real = part(data.isComplex ? 'real part' : 'eigenvalue', 'values'), imaginary = part('imaginary part', 'imaginary');
    const plot = (x, y) => curves(points, edges, shown, x, y);
    const fixed = line => varying.filter(axis => axis !== view.axis).map(axis => `${parameters[axis].name} = ${number(line[0].at[axis])}`);
    body.replaceChildren(
      controls(varying.length < 2 ? [] : [
        choice('Along', axisOptions, view.axis, axis => { Object.assign(view, { axis, line: 0 }); draw(); }),
        choice('At', [...lines.map((line, i) => [i, fixed(line).join(', ')]), [lines.length, 'all points']], view.line,
          line => { view.line = line; draw(); })]),
      data.isComplex
        ? figures(figure('Imaginary parts', null, plot(along, imaginary)), figure('Real parts', null, plot(along, real)),
          figure('In the complex plane', null, plot(real, imaginary)))
        : plot(along, real));
  };
  section('branches', 'Branches', 'Dots are the stored eigenvalues. Lines only join them, and are dashed where a match is not verified.',
    branchChips(shown, draw), body);
  draw();
}

function showPoints() {
  if (varying.length < 2 && !data.next.length) return;
  const axes = varying.slice(0, 2), body = figures();
  const map = () => {
    const chart = new Chart(...axes.map(parameterAxis)), spot = at => axes.map(axis => at[axis]);
    for (const certified of [true, false]) {
      const edges = grid.subintervals.filter(edge => edge.certified === certified);
      chart.line(edges.flatMap(edge => [...endsOf(edge).map(end => spot(end.at)), []]), certified ? '#aab3bf' : doubtColour,
        { width: 1.5, dashed: !certified });
    }
    grid.points.forEach(point => chart.dot(...spot(point.at), '#1c2430', 3, () => `point ${point.number}\n${place(point.at)}`));
    data.next.forEach(at => chart.dot(...spot(at), doubtColour, 3.5, () => `to solve next\n${place(at)}`));
    return figure('Neighbours', 'Unverified matches are dashed, and the points to solve next are orange.', chart.node);
  };
  const next = data.next.length
    ? [figure('To solve next', null, table(parameters.map(p => p.name), data.next.map(at => at.map(value => number(value, 9)))))] : [];
  const draw = () => body.replaceChildren(...varying.length > 1 ? [map()] : [], ...next, html('div'));
  const axisChoice = (name, k) => choice(name, axisOptions, axes[k], axis => { axes[k] = axis; draw(); });
  section('points', 'Points', null, controls(varying.length > 2 ? [axisChoice('Across', 0), axisChoice('Up', 1)] : []), body);
  draw();
}

function showMatches() {
  const listed = grid.subintervals.filter(edge => edge.mac != null).sort((a, b) => a.certified - b.certified), body = html('div');
  if (!listed.length) return;
  const draw = index => {
    const edge = listed[index], ends = endsOf(edge), count = Math.max(...ends.map(end => end.values.length));
    const cells = (end, mode) =>
      mode < end.values.length ? [branchName(end.branches[mode]), end.indices[mode], valueAt(end, mode)] : ['', '', ''];
    body.replaceChildren(
      note(`From ${ends.map(end => place(end.at)).join(' to ')}. ${edge.certified ? 'Verified.' : `Not verified: ${edge.reason}.`}`),
      figures(
        figure('MAC', 'Squared cosines of the stored shapes. Matches are outlined.', heatMap({ ...edge, projection: edge.mac })),
        figure('Projection matrix', 'What was verified: cosines, less the likeness within each point.', heatMap(edge))),
      table(['mode', ...ends.flatMap(end => [`at point ${end.number}`, 'index in its file', 'eigenvalue'])],
        range(count).map(mode => [mode + 1, ...ends.flatMap(end => cells(end, mode))])));
  };
  const name = edge => `points ${endsOf(edge).map(end => end.number).join(' and ')}${edge.certified ? '' : ' (not verified)'}`;
  const left = grid.subintervals.length - listed.length;
  section('matches', 'Matches', `The modes of neighbouring points, in ascending order.${left ? ` ${whole(left)} more are left out.` : ''}`,
    controls(choice('Match', listed.map((edge, i) => [i, name(edge)]), 0, draw)), body);
  draw(0);
}

showSweepVerdict();
showCurves();
showPoints();
showMatches();
