// A pair of axes in SVG, and the marks drawn on them.

function ticks([low, high], wanted) {
  const rough = (high - low) / wanted, power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find(factor => factor * power >= rough * 0.999), first = Math.ceil(low / step - 1e-9);
  return range(Math.floor(high / step + 1e-9) - first + 1).map(i => (first + i) * step);
}

class Chart {
  /** An axis is { title, range, ticks?, label? }. */
  constructor(xAxis, yAxis, width = 540, height = 340) {
    Object.assign(this, { xAxis, yAxis, width, left: yAxis.title ? 70 : 14, right: width - 34, top: 10, bottom: height - 44 });
    this.node = svg('svg', { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': `${yAxis.title} against ${xAxis.title}` });
    const label = (axis, value) => axis.label ? axis.label(value) : number(value, 9);
    for (const value of xAxis.ticks ?? ticks(xAxis.range, width / 110 + 1)) {
      this.add('line', { class: 'rule', x1: this.x(value), x2: this.x(value), y1: this.top, y2: this.bottom });
      this.add('text', { x: this.x(value), y: this.bottom + 17, 'text-anchor': 'middle' }, label(xAxis, value));
    }
    for (const value of yAxis.ticks ?? ticks(yAxis.range, height / 60 + 1)) {
      this.add('line', { class: 'rule', x1: this.left, x2: this.right, y1: this.y(value), y2: this.y(value) });
      this.add('text', { x: this.left - 7, y: this.y(value) + 4, 'text-anchor': 'end' }, label(yAxis, value));
    }
    this.add('rect', { class: 'frame', x: this.left, y: this.top, width: this.right - this.left, height: this.bottom - this.top });
    this.add('text', { class: 'title', x: (this.left + this.right) / 2, y: height - 7, 'text-anchor': 'middle' }, xAxis.title);
    this.add('text', { class: 'title', transform: `translate(14 ${(this.top + this.bottom) / 2}) rotate(-90)`, 'text-anchor': 'middle' },
      yAxis.title);
  }

  x(value) { return this.left + (this.right - this.left) * (value - this.xAxis.range[0]) / (this.xAxis.range[1] - this.xAxis.range[0]); }

  y(value) { return this.bottom - (this.bottom - this.top) * (value - this.yAxis.range[0]) / (this.yAxis.range[1] - this.yAxis.range[0]); }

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
    if (value < this.yAxis.range[0] || value > this.yAxis.range[1]) return;
    this.line(this.xAxis.range.map(x => [x, value]), '#5b6675', { width: 1, dashed: true });
    this.add('text', { x: this.left + 6, y: this.y(value) - 4 }, name);
  }
}
