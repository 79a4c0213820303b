// The branches along the path through the box.

function showBandDiagram() {
  if (!data.bands) return;
  const { vertices, samples, ordinates } = data.bands;
  const body = html('div'), view = { shown: new Set(allBranches), sorted: false, ordinate: ordinates[0] };
  const xAxis = {
    title: '', range: [0, vertices.at(-1).x], ticks: vertices.map(vertex => vertex.x), label: x => vertices.find(v => v.x === x).name,
  };
  const draw = () => {
    const values = samples.flatMap(sample => sample.values.filter((_, i) => isShown(view, sample.branches[i])));
    const chart = new Chart(xAxis, spectrumAxis(values, view.ordinate), 1060, data.branches > 20 ? 820 : 560);
    chart.node.setAttribute('aria-label', `${view.ordinate.title} along the path`);
    shadeGaps(chart);
    vertices.slice(1, -1).forEach(({ x }) =>
      chart.add('line', { class: 'frame', x1: chart.x(x), x2: chart.x(x), y1: chart.top, y2: chart.bottom }));
    drawBranches(chart, samples, view);
    body.replaceChildren(chart.node);
  };
  const route = vertices.map(({ name, at }) => `${name} (${place(at)})`.trim()).join(' → ');
  section('bands', 'Band diagram',
    `Along ${route}. ${data.gaps?.length ? 'Green bands are the gaps of the whole box. ' : ''}Hover for values; click for the mode shape.`,
    controls(
      ordinateChoice(ordinates, view, draw),
      toggle('Colour by order, not by branch', on => { view.sorted = on; draw(); })),
    body, branchChips(view.shown, draw));
  draw();
}

/** A list of what the vertical axis may show, if there is more than one thing. */
const ordinateChoice = (ordinates, view, draw) => ordinates.length > 1
  && choice('Show', ordinates.map(({ title }, k) => [k, title]), 0, k => { view.ordinate = ordinates[k]; draw(); });
