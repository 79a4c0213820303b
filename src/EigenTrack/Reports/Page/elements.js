// Builds the page's elements. Strings become text nodes, never markup, which keeps users' names harmless.

function populate(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) node.addEventListener(name.slice(2), value);
    else if (value != null) node.setAttribute(name, value);
  }
  node.append(...children.flat().filter(child => child != null && child !== false));
  return node;
}

const html = (tag, attributes = {}, ...children) => populate(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  populate(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
const note = text => html('p', { class: 'note' }, text);
const bullets = items => items.length > 0 && html('ul', {}, items.map(item => html('li', {}, item)));
const controls = (...children) => html('div', { class: 'controls' }, ...children);
const figures = (...children) => html('div', { class: 'figures' }, ...children);
const figure = (title, hint, body) => html('figure', {}, html('figcaption', {}, title, hint && html('span', {}, hint)), body);
const facts = pairs => html('div', { class: 'facts' }, pairs.map(([value, name]) => html('div', {}, html('b', {}, value), name)));
const swatch = colour => html('span', { class: 'swatch', style: `background:${colour}` });
const branchName = (branch, name) => html('span', {}, swatch(colourOf(branch)), labelOf(branch, name));

function section(id, title, hint, ...children) {
  document.querySelector('nav').append(html('a', { href: `#${id}` }, title));
  return document.querySelector('main').appendChild(html('section', { id }, html('h2', {}, title), hint && note(hint), ...children));
}

function table(header, rows) {
  const row = (tag, cells) => html('tr', {}, cells.map(cell => html(tag, {}, cell ?? '')));
  return html('div', { class: 'scroll' }, html('table', {}, row('th', header), rows.map(cells => row('td', cells))));
}

/** A list whose options are [value, text]; the values are numbers. */
function choice(name, options, value, changed) {
  const list = html(
    'select', { onchange: () => changed(Number(list.value)) }, options.map(([key, text]) => html('option', { value: key }, text)));
  list.value = value;
  return html('label', {}, name, list);
}

const toggle = (name, changed) => html('label', {}, html('input', { type: 'checkbox', onchange: e => changed(e.target.checked) }), name);

/** A button for each branch, which adds it to the set or removes it. */
function branchChips(shown, changed) {
  return html('div', { class: 'chips' }, allBranches.map(branch => html('button', {
    style: `--colour:${colourOf(branch)}`,
    'aria-pressed': shown.has(branch),
    onclick: event => {
      if (!shown.delete(branch)) shown.add(branch);
      event.target.setAttribute('aria-pressed', shown.has(branch));
      changed();
    },
  }, nameOf(branch) ? `${branch} ${nameOf(branch)}` : branch)));
}

/** Shows beside the pointer whatever describe(event) returns. */
function withTooltip(node, describe) {
  const tip = document.getElementById('tooltip');
  node.addEventListener('pointerleave', () => { tip.hidden = true; });
  node.addEventListener('pointermove', event => {
    const text = describe(event);
    tip.hidden = !text;
    if (!text) return;
    event.stopPropagation();
    tip.textContent = text;
    tip.style.left = `${Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20)}px`;
    tip.style.top = `${Math.min(event.clientY + 16, innerHeight - tip.offsetHeight - 8)}px`;
  });
  return node;
}

/** The pointer's place in a drawing of the given width, however the page has scaled it. */
function pointerIn(node, width, event) {
  const box = node.getBoundingClientRect();
  return [(event.clientX - box.left) * width / box.width, (event.clientY - box.top) * width / box.width];
}
