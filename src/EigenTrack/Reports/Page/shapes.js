// Mode shapes at a chosen point: two branches side by side, and all of them on request.

let shapeViewer = null;

/** Brings into view the stored shapes that are nearest to a point. */
function revealShapes(point, ...branches) {
  shapeViewer?.select(point, branches.filter(Boolean));
  document.getElementById('shapes')?.scrollIntoView({ behavior: 'smooth' });
}

function showShapes() {
  if (data.shapes) shapeViewer = new ShapeViewer(data.shapes);
}

class ShapeViewer {
  constructor(shapes) {
    Object.assign(this, { stations: shapes.stations, painter: new ModePainter(shapes), all: false, holders: [], theta: 0 });
    this.regular = shapes.stations.slice(0, shapes.regular);
    this.sliders = parameters.map((_, axis) => this.slider(axis));
    const shapeNames = data.names.flatMap((name, k) => name.followsShape ? [[-1 - k, name.name]] : []);
    const options = [...allBranches.map(branch => [branch, labelOf(branch)]), ...shapeNames];
    this.pair = [0, 1].map(side => choice(side ? 'beside' : 'Show', options, 1, () => this.draw()));
    this.pair[1].hidden = data.branches < 2;
    this.body = figures();
    const colours = shapes.dimension < 2 ? '' : this.painter.displaced
      ? ' The displacement is exaggerated; purple is still and yellow moves most; grey is the body at rest.'
      : ' Red is positive and blue negative.';
    const phase = !shapes.complex ? ''
      : ` The shapes are complex, and are drawn as Re(u exp(iθ))${shapes.dimension < 2 ? ', with ±|u| in grey' : ''}.`;
    section('shapes', 'Mode shapes',
      `Move a slider to follow the shapes; each is scaled to its own peak.${phase}${colours}`
        + (shapes.dimension === 3 ? ' Drag to rotate.' : '')
        + (shapes.thinned ? ' Drawn from a subset of the unknowns: export gives them all.' : ''),
      controls(this.pair, toggle('All branches', on => { this.all = on; this.holders = []; this.draw(); }),
        shapes.complex && this.phaseControls(shapes)),
      controls(this.sliders.map(slider => slider.label)), this.body);
    const opening = data.events.find(event => event.kind === 'veering' && parameters.length === 1);
    this.select(opening?.at ?? data.slices[0].through, opening ? [opening.a, opening.b] : allBranches.slice(0, 2));
  }

  slider(axis) {
    const stops = [...new Set(this.regular.map(station => station.at[axis]))].sort((a, b) => a - b), output = html('output');
    const input = html('input', { type: 'range', min: 0, max: stops.length - 1, class: parameters.length === 1 ? 'long' : null });
    input.addEventListener('input', () => {
      this.station = this.nearest(this.regular.filter(station => station.at[axis] === stops[input.value]), this.station.at);
      this.draw();
    });
    const show = value => {
      input.value = stops.indexOf(leastBy(stops, stop => Math.abs(stop - value)));
      output.textContent = number(value);
    };
    return { label: html('label', {}, parameters[axis].name, input, output), show };
  }

  /** A Bloch wave travels along its wave vector as θ falls. Any other shape moves as exp(iωt). */
  phaseControls(shapes) {
    const period = 2000, direction = shapes.phases ? -1 : 1, output = html('output', {}, '0°');
    const input = html('input', { type: 'range', min: 0, max: 360, value: 0, oninput: () => turnTo(Number(input.value)) });
    const turnTo = degrees => {
      [this.theta, input.value, output.textContent] = [degrees * Math.PI / 180, degrees, `${Math.round(degrees)}°`];
      this.draw();
    };
    let frame = 0;
    const play = time => {
      turnTo((360 + direction * 360 * (time % period) / period) % 360);
      frame = requestAnimationFrame(play);
    };
    return [toggle('Animate', on => on ? play(performance.now()) : cancelAnimationFrame(frame)), html('label', {}, 'θ', input, output)];
  }

  nearest(stations, point) {
    const apart = (at, k) => shareOf(rangeOf(k), at[k]) - shareOf(rangeOf(k), point[k]);
    return leastBy(stations, station => Math.hypot(...parameters.map((_, k) => apart(station.at, k))));
  }

  select(point, branches) {
    this.station = this.nearest(this.stations, point);
    branches.forEach((branch, side) => { this.pair[side].lastChild.value = branch; });
    this.draw();
  }

  draw() {
    const { station } = this;
    const chosen = this.pair.filter(label => !label.hidden).map(label => Number(label.lastChild.value));

    // A name that follows a shape is listed by a negative number.
    const branchOf = key => key > 0 ? key : station.names?.find(named => named.name === data.names[-1 - key].name)?.branch;
    const indices = this.all ? range(station.branches.length) : chosen.map(key => station.branches.indexOf(branchOf(key)));
    this.sliders.forEach((slider, axis) => slider.show(station.at[axis]));
    if (this.holders.length !== indices.length) {
      this.holders = indices.map(() => html('figure', {}, html('figcaption'), html('div')));
      this.body.className = this.all ? 'figures small' : 'figures';
      this.body.replaceChildren(...this.holders);
    }
    indices.forEach((index, k) => {
      const [caption, holder] = this.holders[k].children;
      const branch = index < 0 ? Math.max(chosen[k], 0) : station.branches[index];
      caption.replaceChildren(html('div', {}, swatch(colourOf(branch)), index < 0
        ? labelOf(branch, data.names[-1 - chosen[k]]?.name)
        : [labelOf(branch, null), reading(station.values[index]), ...namesOn(station, branch).map(describeName)].join(' · ')));
      if (index < 0) holder.replaceChildren(note('Outside the window at this point.'));
      else this.painter.paint(holder, station, index, this.theta, this.all ? 260 : 520, () => this.draw());
    });
  }
}
