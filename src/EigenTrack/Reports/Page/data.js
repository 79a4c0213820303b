// The run's data, and how its quantities are written.

const data = JSON.parse(document.getElementById('data').textContent);
const parameters = data.parameters;
const range = count => Array.from({ length: count }, (_, i) => i);
const allBranches = range(data.branches).map(i => i + 1);
const colourOf = branch => branch ? data.palette[(branch - 1) % data.palette.length] : '#8a93a0';
const nameOf = branch => data.names?.find(name => !name.followsShape && name.branch === branch)?.name;
const labelOf = (branch, name = nameOf(branch)) => branch ? `Branch ${branch}${name ? ` (${name})` : ''}` : name ?? 'Unlabelled';
const namesOn = (sample, branch) => sample.names?.filter(named => named.branch === branch) ?? [];
const numberAndName = (branch, name) => name ? `${branch} (${name})` : branch;
const branchesOf = event => [event.a, event.b].filter(Boolean).map((branch, k) => numberAndName(branch, event.names?.[k])).join(' and ');
const bytesOf = base64 => Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));
const extent = values =>
  values.reduce(([low, high], v) => v == null ? [low, high] : [Math.min(low, v), Math.max(high, v)], [Infinity, -Infinity]);
/** The nodes of each triangle of a square lattice, whose first axis varies fastest. */
const trianglesOf = side =>
  range(side * (side - 1)).filter(i => i % side < side - 1).flatMap(i => [[i, i + 1, i + side + 1], [i, i + side + 1, i + side]]);
const leastBy = (items, cost) => items.reduce((best, item) => cost(item) < cost(best) ? item : best, items[0]);

function number(value, digits = 5) {
  if (value == null) return '–';
  const rounded = Number(value.toPrecision(digits)), size = Math.abs(rounded);
  return (size && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace('e+', 'e') : String(rounded)).replaceAll('-', '−');
}

const whole = value => value.toLocaleString('en');
const percent = share => `${number(100 * share, 3)} %`;
const counted = (count, one, many = `${one}s`) => `${whole(count)} ${count === 1 ? one : many}`;
const place = point => parameters.map((p, axis) => `${p.name} = ${number(point[axis])}`).join(', ');
const rangeOf = axis =>
  ({ title: parameters[axis].name, range: [parameters[axis].lower, parameters[axis].upper], log: parameters[axis].log });

// Plots show what the eigenvalues stand for.
const plotter = ({ isRoot, divisor }) => eigenvalue =>
  eigenvalue == null ? eigenvalue : (isRoot ? Math.sqrt(Math.max(eigenvalue, 0)) : eigenvalue) / divisor;
const quantity = data.quantity.title, plotted = plotter(data.quantity);
const interval = (edges, { unit }) => `from ${edges.map(edge => number(edge)).join(' to ')}${unit && ` ${unit}`}`;
const reading = (eigenvalue, shown = data.quantity) => shown.unit ? `${number(plotter(shown)(eigenvalue), 6)} ${shown.unit}`
  : shown.isRoot ? `${shown.title} = ${number(plotter(shown)(eigenvalue), 6)}` : `λ = ${number(eigenvalue, 7)}`;

/** The vertical axis for these eigenvalues. It takes in each edge of the window that is near enough not to flatten the curves. */
function spectrumAxis(eigenvalues, shown = data.quantity) {
  const edges = (data.window ?? []).map(plotter(shown));
  let [low, high] = extent(eigenvalues.map(plotter(shown)));
  if (low > high) [low, high] = edges.length ? edges : [0, 1];
  const reach = high - low > 1e-9 * Math.abs(high) ? high - low : Math.abs(high) || 1;
  [low, high] = extent([low, high, ...edges.filter(edge => edge > low - reach / 2 && edge < high + reach / 2)]);
  return { title: shown.title, shown, range: [low - 0.04 * reach, high + 0.04 * reach] };
}

const eventSymbols = { crossing: '○', veering: '◇', cone: '△', enters: '▸', leaves: '◂', critical: '□' };

function describeEvent(event, shown) {
  return `${event.kind}: ${event.b ? 'branches' : 'branch'} ${branchesOf(event)}\n${place(event.at)}\n${reading(event.value, shown)}`
    + (event.gap == null ? '' : `\nrelative gap ${number(event.gap, 2)}`)
    + (event.order == null ? '' : `\norder ${number(event.order)}`) + (event.whirl ? `, ${event.whirl} whirl` : '');
}
