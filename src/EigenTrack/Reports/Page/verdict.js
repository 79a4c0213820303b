// The answer, before any picture.

function showVerdict() {
  document.title = `${data.title} · EigenTrack`;
  const ranges = parameters.map(p => `${p.name} from ${number(p.lower)} to ${number(p.upper)}`).join(', ');
  const wanted = data.window
    ? `${data.quantity.plural} ${interval(data.window.map(plotted), data.quantity)}`
    : `The lowest ${counted(data.lowest, 'eigenvalue')}`;
  const grounds = 'Every match between neighbouring grid points passed its check' + (data.estimatedError == null
    ? '. Values between them are interpolated, with no error estimate.'
    : `, and the estimated error is within the tolerance of ${number(data.tolerance)}.`);
  const completeness = html('p', {}, data.whySampled == null
    ? 'Completeness is proved: no mode is missing anywhere in the box.' : `Completeness is sampled: ${data.whySampled}.`);
  const met = ['crossing', 'veering', 'cone'].filter(kind => data.eventCounts[kind]).map(kind =>
    [whole(data.eventCounts[kind]),
      `${kind}${parameters.length > 1 && kind !== 'cone' ? ' point' : ''}${data.eventCounts[kind] > 1 ? 's' : ''}`]);
  const criticalWord = `critical ${parameters.length > 1 ? 'point' : 'speed'}${data.eventCounts.critical === 1 ? '' : 's'}`;

  document.querySelector('main').append(html('section', { id: 'answer' },
    html('h1', {}, data.title),
    note(`${wanted}, for ${ranges}. Tracked by the ${data.method} method.`),
    data.doubts.length
      ? html('div', { class: 'verdict doubtful' }, html('b', {}, 'Not certified'),
        'Use these results with care. What could not be verified:', bullets(data.doubts), completeness)
      : html('div', { class: 'verdict' }, html('b', {}, '✓ Certified'), grounds, completeness),
    failedChecks(data.checks, 'These pictures'),
    data.validation?.passed === false && html('div', { class: 'verdict doubtful' },
      html('b', {}, 'Validation failed'), 'Full solves disagree with these results. ', html('a', { href: '#validation' }, 'See how.')),
    facts([
      [whole(data.branches), data.branches === 1 ? 'branch' : 'branches'],
      [whole(data.solved.length), 'full solves'],
      [number(data.estimatedError, 2), 'estimated relative error'],
      ...met,
      ...data.campbell ? [[whole(data.eventCounts.critical), criticalWord]] : [],
      [whole(data.unknowns), 'unknowns'],
      [whole(data.inertiaChecks), 'inertia checks'],
    ]),
    bullets(data.remarks)));
}

/** Says that something rests on points at which the surrogate's answer did not pass its own check. */
function failedChecks(checks, what) {
  return checks && html('div', { class: 'verdict doubtful' },
    html('b', {}, `${what} rest on ${checks.doubtful ? 'doubtful' : 'imprecise'} points`), checks.warning);
}
