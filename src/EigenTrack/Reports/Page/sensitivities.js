// How far each parameter moves each branch, on one scale for all.

const [risingColour, fallingColour] = ['#f3b48a', '#9cc3e6'];

function showSensitivities() {
  const found = data.sensitivities;
  if (!found?.branches.length) return;
  const widest = extent(found.branches.flatMap(b => b.rises.map((rise, axis) => rise + b.falls[axis])))[1];
  const { unit } = data.quantity, subject = unit ? 'frequency' : 'eigenvalue';
  section('sensitivities', 'Sensitivities',
    `How far a branch's ${subject} moves as one parameter crosses its whole range, in per cent of its mean. `
    + `Estimated from the gradients at ${found.points} points spread over the box, and extrapolated for a branch that leaves the `
    + 'window. Hover for details.',
    controls(html('span', {}, swatch(risingColour), '+ rises with the parameter'), html('span', {}, swatch(fallingColour), '− falls'),
      html('span', {}, '± does both, in different places')),
    table(['', unit ? `mean (${unit})` : 'mean', ...parameters.map(p => p.name)],
      found.branches.map(b =>
        [branchName(b.branch), number(b.mean, 4), ...parameters.map((_, axis) => sensitivityCell(b, axis, widest))])));
}

function sensitivityCell({ branch, points, rises, falls }, axis, widest) {
  // A smaller move may be the surrogate's error, and a smaller share of it does not change the sign that is shown.
  const negligible = 10 * data.tolerance, minority = 0.05;
  const [rise, fall] = [rises[axis], falls[axis]], sum = rise + fall;
  const sign = Math.min(rise, fall) > minority * sum ? '±' : rise > fall ? '+' : '−';
  const [first, second] = [rise, sum].map(move => `${(100 * move / Math.max(widest, negligible)).toFixed(1)}%`);
  const bar = `linear-gradient(to left, ${risingColour} ${first}, ${fallingColour} ${first} ${second}, transparent ${second})`;
  const cell = html('div', { style: `min-width:${Math.floor(620 / parameters.length) - 12}px;padding:0 4px;background:${bar}` },
    sum > negligible ? sign + number(100 * sum, 2) : '0');
  return withTooltip(cell, () => `${labelOf(branch)} by ${parameters[axis].name}\nrises by ${percent(rise)}, falls by ${percent(fall)}`
    + (points < data.sensitivities.points ? `\nfrom the ${counted(points, 'point')} at which it is in the window` : ''));
}
