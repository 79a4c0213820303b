// Frequency against the speed of rotation, with the orders' lines and the critical speeds.

function showCampbell() {
  if (!data.campbell) return;
  const { axis, title, samples, ordinates, critical } = data.campbell;
  const body = html('div'), list = html('div'), view = { shown: new Set(allBranches), ordinate: ordinates[0] };
  const draw = () => {
    const shown = view.ordinate, marked = critical.filter(event => view.shown.has(event.a));
    const yAxis = { title: shown.title, shown, range: data.campbell.range.map(plotter(shown)) };
    const chart = new Chart({ ...rangeOf(axis), title }, yAxis, 1060, data.branches > 20 ? 820 : 560);
    data.campbell.lines.forEach(line => drawOrder(chart, line));
    drawBranches(chart, samples, view);
    marked.forEach(event => markEvent(chart, event, axis, marked.length));
    body.replaceChildren(chart.node);
    const header = ['branch', 'order', title, shown.title, critical.some(event => event.whirl) ? 'whirl' : '', ''];
    list.replaceChildren(marked.length === 0 ? '' : table(header, marked.map(event => [
      branchName(event.a, event.names?.[0]), number(event.order), number(event.at[axis], 6), number(chart.plotted(event.value), 6),
      event.whirl, data.shapes && html('button', { onclick: () => revealShapes(event.at, event.a) }, 'shape'),
    ])));
  };
  const others = parameters.flatMap((p, k) => k === axis ? [] : `${p.name} = ${number(samples[0].at[k])}`).join(', ');
  section('campbell', 'Campbell diagram',
    '□ critical speed: a branch meets the grey line of an order. Modes outside the window may have more.'
    + (others && ` This is for ${others}; events.csv has critical speeds throughout the box.`),
    controls(ordinateChoice(ordinates, view, draw)), body, branchChips(view.shown, draw), list);
  draw();
}

/** A line runs outward from rest, and has its order at its end, inside the frame. */
function drawOrder(chart, { order, points }) {
  const drawn = points.map(([speed, eigenvalue]) => [speed, chart.plotted(eigenvalue)]);
  chart.line(drawn, '#5b6675', { width: 1 }).classList.add('order');
  const [[fromX, fromY], [x, y]] = drawn.slice(-2).map(([speed, frequency]) => [chart.x(speed), chart.y(frequency)]);
  const baseline = Math.max(y - 5, chart.top + 13), back = baseline > y ? (x - fromX) * Math.min(1, (baseline - y) / (fromY - y)) : 0;
  chart.add('text', { x: x - back - 5 * Math.sign(x - fromX), y: baseline, 'text-anchor': x < fromX ? 'start' : 'end' },
    `${number(order, 4)}×`);
}
