// A pair of axes in SVG, and the marks drawn on them.

function ticks([low, high], wanted) {
  const rough = (high - low) / wanted, power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find(factor => factor * power >= rough * 0.999), first = Math.ceil(low / step - 1e-9);
  return range(Math.floor(high / step + 1e-9) - first + 1).map(i => (first + i) * step);
}

/** An axis's round values. A logarithmic one has powers of ten, with 2 and 5 times each where there are few. */
function ticksOf({ range: [low, high], log }, wanted) {
  if (!log || high < 10 * low) return ticks([low, high], wanted);
  const first = Math.floor(Math.log10(low)), decades = Math.ceil(Math.log10(high)) - first, stride = Math.ceil(decades / (1.5 * wanted));
  return range(decades + 1).filter(i => i % stride === 0)
    .flatMap(i => (3 * decades <= 2 * wanted ? [1, 2, 5] : [1]).map(factor => factor * 10 ** (first + i)))
    .filter(value => value >= low * (1 - 1e-9) && value <= high * (1 + 1e-9));
}

/** How far along an axis a value is, from 0 to 1. */
const shareOf = ({ range: [low, high], log }, value) => log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);

class Chart {
  /** An axis is { title, range, log?, ticks?, label? }. A vertical one may say with `shown` what it plots for an eigenvalue. */
  constructor(xAxis, yAxis, width = 540, height = 340) {
    Object.assign(this, { xAxis, yAxis, width, left: yAxis.title ? 70 : 14, right: width - 34, top: 10, bottom: height - 44 });
    this.plotted = plotter(yAxis.shown ?? data.quantity);
    this.node = svg('svg', { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': `${yAxis.title} against ${xAxis.title}` });
    const label = (axis, value) => axis.label ? axis.label(value) : number(value, 9);
    for (const value of xAxis.ticks ?? ticksOf(xAxis, width / 110 + 1)) {
      this.add('line', { class: 'rule', x1: this.x(value), x2: this.x(value), y1: this.top, y2: this.bottom });
      this.add('text', { x: this.x(value), y: this.bottom + 17, 'text-anchor': 'middle' }, label(xAxis, value));
    }
    for (const value of yAxis.ticks ?? ticksOf(yAxis, height / 60 + 1)) {
      this.add('line', { class: 'rule', x1: this.left, x2: this.right, y1: this.y(value), y2: this.y(value) });
      this.add('text', { x: this.left - 7, y: this.y(value) + 4, 'text-anchor': 'end' }, label(yAxis, value));
    }
    this.add('rect', { class: 'frame', x: this.left, y: this.top, width: this.right - this.left, height: this.bottom - this.top });
    this.add('text', { class: 'title', x: (this.left + this.right) / 2, y: height - 7, 'text-anchor': 'middle' }, xAxis.title);
    this.add('text', { class: 'title', transform: `translate(14 ${(this.top + this.bottom) / 2}) rotate(-90)`, 'text-anchor': 'middle' },
      yAxis.title);
  }

  x(value) { return this.left + (this.right - this.left) * shareOf(this.xAxis, value); }

  y(value) { return this.bottom - (this.bottom - this.top) * shareOf(this.yAxis, value); }

  add(tag, attributes, ...children) { return this.node.appendChild(svg(tag, attributes, ...children)); }

  /** A line through [x, y] pairs, broken wherever y is null. */
  line(points, colour, { width = 2, dashed = false } = {}) {
    const steps = points.map(([x, y], i) => {
      if (y == null) return '';
      const at = `${this.x(x).toFixed(1)} ${this.y(y).toFixed(1)}`;
      return points[i - 1]?.[1] == null ? `M${at}h0` : `L${at}`;
    });
    return this.add(
      'path', { class: 'curve', d: steps.join(''), stroke: colour, 'stroke-width': width, 'stroke-dasharray': dashed ? '5 5' : null });
  }

  dot(x, y, colour, radius = 3, hint = null) {
    const dot = this.add('circle', { cx: this.x(x), cy: this.y(y), r: radius, fill: colour });
    return hint ? withTooltip(dot, hint) : dot;
  }

  bar([x0, x1], [y0, y1], colour) {
    const [x, y] = [this.x(x0), Math.min(this.y(y0), this.y(y1))];
    return this.add('rect', { x, y, width: this.x(x1) - x, height: Math.abs(this.y(y1) - this.y(y0)), fill: colour });
  }

  /** A dashed horizontal line with a name, if it is in range. */
  level(value, name) {
    if (value <= this.yAxis.range[0] || value > this.yAxis.range[1]) return;
    this.line(this.xAxis.range.map(x => [x, value]), '#5b6675', { width: 1, dashed: true });
    this.add('text', { x: this.left + 6, y: this.y(value) - 4 }, name);
  }
}
