// What validate --mesh found: each branch's error from the mesh, beside that from the surrogate.

function showMeshErrors() {
  const found = data.meshErrors;
  if (!found) return;
  const { unit } = data.quantity, hasRates = found.branches.some(b => b.rate != null);
  const error = share => share == null ? 'unmatched' : percent(share);
  const header = ['', 'worst at', 'on this mesh', 'extrapolated', ...unit ? ['too high by'] : [], 'mesh’s error in λ',
    'surrogate’s error in λ', ...hasRates ? ['rate'] : []];
  const rows = found.branches.map(b => [
    branchName(b.branch, b.name), place(b.at), reading(b.value),
    b.extrapolated == null ? '–' : reading(b.extrapolated), ...unit ? [error(b.shownError)] : [], error(b.error),
    number(b.surrogateError, 2), ...hasRates ? [number(b.rate, 2)] : []]);
  section('mesh-error', 'Mesh error', found.notes[0],
    found.warnings.map(warning => html('div', { class: 'verdict doubtful' }, warning)),
    meshErrorBars(found.branches), rows.length > 0 && table(header, rows), html('p'), found.notes.slice(1).map(note));
}

function meshErrorBars(branches) {
  const height = error => error ? Math.log10(Math.max(Math.abs(error), 1e-16)) : null;
  const [low, high] = extent(branches.flatMap(b => [height(b.error), height(b.surrogateError)]));
  if (!branches.some(b => b.error)) return null;
  const up = [Math.floor(low - 0.5), Math.ceil(high + 0.1)], across = [-0.6, branches.length - 0.4];
  const chart = new Chart(
    { title: 'branch', range: across, ticks: ticks(across, 25).filter(Number.isInteger), label: i => String(branches[i].branch) },
    { title: 'relative error of λ', range: up, ticks: ticks(up, 7).filter(Number.isInteger), label: power => number(10 ** power) },
    1060, 280);
  branches.forEach((b, i) => [b.error, b.surrogateError].forEach((error, side) => {
    if (!error) return;
    const bar = chart.bar([i - 0.36 + 0.37 * side, i - 0.01 + 0.37 * side], [up[0], height(error)], colourOf(b.branch));
    bar.setAttribute('fill-opacity', side ? 0.4 : 1);
    withTooltip(bar, () => `${labelOf(b.branch, b.name)}, ${side ? 'surrogate' : 'mesh'}: ${number(error, 2)}`);
  }));
  const hasBoth = branches.some(b => b.surrogateError != null);
  return figure('Where the error comes from', hasBoth ? 'The mesh (dark) and the surrogate (light).' : 'The mesh.', chart.node);
}
