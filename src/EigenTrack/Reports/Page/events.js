// The table of crossings, veerings, cones, critical speeds, entries and exits.

function showEvents() {
  if (!data.events.length) return;
  const listed = data.events.slice(0, 300), total = Object.values(data.eventCounts).reduce((sum, count) => sum + count);
  section('events', 'Events', total > listed.length ? `The first ${listed.length} of ${whole(total)}; events.csv has them all.` : null,
    table(['kind', 'branches', ...parameters.map(p => p.name), quantity, 'relative gap', ''], listed.map(event => [
      `${eventSymbols[event.kind]} ${event.kind}${event.order == null ? '' : `, order ${number(event.order)}`}`,
      branchesOf(event),
      ...event.at.map(value => number(value)),
      number(plotted(event.value), 6),
      number(event.gap, 2),
      data.shapes && html('button', { onclick: () => revealShapes(event.at, event.a, event.b) }, 'shapes'),
    ])));
}
