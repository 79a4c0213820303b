// What uq found: each branch's spread, and the parameters that cause it.

function showStatistics() {
  const found = data.statistics;
  if (!found?.branches.length) return;
  const body = figures(), levels = found.branches.find(b => b.quantiles.length)?.quantiles.map(([level]) => level) ?? [];
  const draw = index => {
    const branch = found.branches[index];
    const hint = branch.inWindow < 1
      ? `From the ${percent(branch.inWindow)} of samples in which it is in the window.`
      : 'The line marks the mean.';
    body.replaceChildren(
      figure('Distribution', hint + (found.band ? ' The band is shaded.' : ''), histogram(branch, found)),
      parameters.length === 1 ? '' : figure("Sobol' indices",
        'Share of the variance due to a parameter alone (dark), and with its interactions (light).', sensitivityBars(branch)));
  };
  const opening = Math.max(0, found.branches.findIndex(b => found.band && b.lower < found.band[1] && b.upper > found.band[0]));
  section('statistics', 'Uncertainty',
    `${found.quantity.description}, from ${whole(found.samples)} samples of the surrogate with seed ${found.seed}.`,
    failedChecks(found.checks, 'These statistics'),
    found.band && facts([[percent(found.bandProbability),
      `chance that a mode lies in the band ${interval(found.band, found.quantity)}`]]),
    controls(choice('Show', found.branches.map((b, i) => [i, labelOf(b.branch, b.name)]), opening, draw)), body,
    table(['', 'in window', 'mean', 'std', ...levels.map(level => percent(level))], found.branches.map(b =>
      [branchName(b.branch, b.name), percent(b.inWindow), number(b.mean), number(b.std, 4),
        ...b.quantiles.map(([, value]) => number(value))])));
  draw(opening);
}

function histogram({ branch, lower, upper, counts, mean }, { band, samples, quantity }) {
  if (!(upper - lower > 1e-8 * Math.abs(upper))) return note(mean == null ? 'Never in the window.' : `It stays at ${number(mean)}.`);
  const shares = counts.map(count => 100 * count / samples), top = 1.08 * extent(shares)[1], width = (upper - lower) / counts.length;
  const chart = new Chart(padded({ title: quantity.title, range: [lower, upper] }), { title: 'samples (%)', range: [0, top] },
    parameters.length === 1 ? 1060 : 540);
  if (band && band[0] < upper && band[1] > lower) chart.bar([Math.max(band[0], lower), Math.min(band[1], upper)], [0, top], '#fbe3d2');
  shares.forEach((share, i) => withTooltip(
    chart.bar([lower + (i + 0.05) * width, lower + (i + 0.95) * width], [0, share], colourOf(branch)),
    () => `${number(lower + i * width)} to ${number(lower + (i + 1) * width)}: ${percent(share / 100)}`));
  chart.line([[mean, 0], [mean, top]], '#1c2430', { width: 1.3, dashed: true });
  return chart.node;
}

function sensitivityBars({ branch, first, total }) {
  if (!total?.some(index => index != null)) return note('The indices are not defined for this branch.');
  const chart = new Chart(
    { title: 'parameter', range: [-0.6, parameters.length - 0.4], ticks: range(parameters.length), label: axis => parameters[axis].name },
    { title: 'share of the variance', range: [0, Math.max(0.1, 1.1 * extent([...first, ...total])[1])] });
  parameters.forEach(({ name }, axis) => [first[axis], total[axis]].forEach((index, side) => {
    const bar = chart.bar([axis - 0.36 + 0.37 * side, axis - 0.01 + 0.37 * side], [0, Math.max(index, 0)], colourOf(branch));
    bar.setAttribute('fill-opacity', side ? 0.4 : 1);
    withTooltip(bar, () => `${name}, ${side ? 'total' : 'first order'}: ${number(index, 3)}`);
  }));
  return chart.node;
}
