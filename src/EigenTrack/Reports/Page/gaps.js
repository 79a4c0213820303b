// The bands that no mode reaches anywhere in the box.

function showGaps() {
  if (!data.gaps?.length) return;
  const { unit } = data.quantity, inUnit = name => unit ? `${name} (${unit})` : name;
  const reached = (gap, edge) => {
    const point = place(parameters.map(p => gap[`${edge}_point`][p.name]));
    const parts = point.split(/(?<=,) /).flatMap(part => [' ', html('span', { style: 'white-space:nowrap' }, part)]);
    return html('div', { style: 'white-space:normal;text-align:left' }, branchName(gap[`${edge}_branch`]), ' at', parts);
  };
  const row = gap => {
    const [lower, upper] = [gap.lower, gap.upper].map(plotted);
    return [number(lower, 6), number(upper, 6), percent(2 * (upper - lower) / (Math.abs(lower) + Math.abs(upper))),
      reached(gap, 'lower'), reached(gap, 'upper')];
  };
  const left = text => html('div', { style: 'text-align:left' }, text);
  section('gaps', 'Gaps',
    `No mode was found to reach ${data.gaps.length === 1 ? 'this band' : `these ${data.gaps.length} bands`} anywhere in the box. `
    + 'The branch charts shade gaps in green. A width is relative to the middle of its band.',
    table([inUnit('from'), inUnit('to'), 'width', left('lower edge'), left('upper edge')], data.gaps.map(row)));
}

/** Shades the gaps behind all that a chart of the spectrum has so far. */
function shadeGaps(chart) {
  const [low, high] = chart.yAxis.range;
  for (const gap of data.gaps ?? []) {
    const band = [Math.max(low, chart.plotted(gap.lower)), Math.min(high, chart.plotted(gap.upper))];
    if (band[0] < band[1]) chart.node.prepend(chart.bar(chart.xAxis.range, band, data.gapColour));
  }
}
