'use strict';
// Text from the file only ever reaches the page through textContent.
const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const entries = data.entries;
const number = value => value.toLocaleString('en');
const isStorage = entry => entry.size === undefined;

function add(parent, tag, text = '', className = '') {
  return parent.appendChild(Object.assign(document.createElement(tag), {textContent: text, className}));
}

function showText(id, text) {
  Object.assign(byId(id), {textContent: text ?? '', hidden: !text});
}

function showPairs(id, pairs) {
  byId(id).replaceChildren();
  for (const [key, value] of pairs) {
    add(byId(id), 'dt', key);
    add(byId(id), 'dd', value);
  }
}

// The tree draws only the rows in view, so that its size does not matter.
const ROW_HEIGHT = 24;
const tree = byId('tree');
const closed = new Set();
let visible = [];
let chosen = 0;

function listVisible() {
  const filter = byId('filter').value.toLowerCase();
  const hidden = new Uint8Array(entries.length);
  visible = [];
  entries.forEach((entry, index) => {
    hidden[index] = index > 0 && (hidden[entry.parent] || closed.has(entry.parent));
    if (filter ? entry.name.toLowerCase().includes(filter) : !hidden[index]) visible.push(index);
  });
  byId('rows').style.height = `${visible.length * ROW_HEIGHT}px`;
  drawRows();
}

function drawRows() {
  const first = Math.floor(tree.scrollTop / ROW_HEIGHT);
  byId('rows').replaceChildren();
  visible.slice(first, first + tree.clientHeight / ROW_HEIGHT + 2).forEach((index, offset) => {
    const entry = entries[index];
    const row = add(byId('rows'), 'div');
    Object.assign(row, {id: `entry-${index}`, onclick: () => pick(index)});
    row.setAttribute('role', 'treeitem');
    row.setAttribute('aria-level', entry.depth + 1);
    row.setAttribute('aria-selected', index === chosen);
    if (isStorage(entry)) row.setAttribute('aria-expanded', !closed.has(index));
    row.style.top = `${(first + offset) * ROW_HEIGHT}px`;
    row.style.paddingLeft = `${6 + 14 * Math.min(entry.depth, 14)}px`;
    add(row, 'span', (isStorage(entry) ? (closed.has(index) ? '▸ ' : '▾ ') : '') + entry.name, 'label');
    add(row, 'span', (entry.error ? '⚠ ' : '') + (isStorage(entry) ? '' : number(entry.size)), 'size');
  });
}

function pick(index) {
  if (index === chosen && isStorage(entries[index])) setClosed(index, !closed.has(index));
  choose(index);
}

function setClosed(index, value) {
  if (value) closed.add(index); else closed.delete(index);
  listVisible();
}

function choose(index) {
  chosen = index;
  const top = visible.indexOf(index) * ROW_HEIGHT;
  if (top >= 0) tree.scrollTop = Math.min(top, Math.max(tree.scrollTop, top + ROW_HEIGHT - tree.clientHeight));
  tree.setAttribute('aria-activedescendant', `entry-${index}`);
  drawRows();
  showDetails();
  drawMap();
}

function onKey(event) {
  const at = visible.indexOf(chosen);
  const entry = entries[chosen];
  const page = Math.floor(tree.clientHeight / ROW_HEIGHT);
  const go = place => visible.length && choose(visible[Math.max(0, Math.min(visible.length - 1, place))]);
  const action = {
    ArrowDown: () => go(at + 1),
    ArrowUp: () => go(at - 1),
    PageDown: () => go(at + page),
    PageUp: () => go(at - page),
    Home: () => go(0),
    End: () => go(Infinity),
    Enter: () => pick(chosen),
    ArrowRight: () => closed.has(chosen) ? setClosed(chosen, false) : isStorage(entry) && go(at + 1),
    ArrowLeft: () => isStorage(entry) && !closed.has(chosen) ? setClosed(chosen, true) : choose(entry.parent ?? 0),
  }[event.key];
  if (action) {
    event.preventDefault();
    action();
  }
}

function pathOf(index) {
  const names = [];
  for (let at = index; at > 0; at = entries[at].parent) names.unshift(entries[at].name);
  return `/${names.join('/')}`;
}

function hexDump(bytes, size) {
  const lines = [];
  for (let at = 0; at < bytes.length; at += 16) {
    const part = bytes.slice(at, at + 16);
    const hex = [...part].map(byte => byte.charCodeAt(0).toString(16).padStart(2, '0')).join(' ');
    lines.push(`${at.toString(16).padStart(4, '0')}  ${hex.padEnd(47)}  ${part.replace(/[^ -~]/g, '.')}`);
  }
  if (bytes.length < size) lines.push(`… the first ${number(bytes.length)} of ${number(size)} bytes`);
  return lines.join('\n');
}

function showDetails() {
  const entry = entries[chosen];
  const pairs = [['type', isStorage(entry) ? 'storage' : `stream of ${number(entry.size)} bytes`], ...entry.metadata ?? []];
  const chain = data.map.chains[chosen];
  if (chain) {
    const [, extents, count] = chain;
    const listed = extents.map(([offset, length]) => `${offset} + ${length}`).join(', ');
    pairs.push(['lies at', listed + (count > extents.length ? ` and ${number(count - extents.length)} more` : '')]);
  }
  showText('path', pathOf(chosen));
  showText('damage', entry.error);
  showPairs('attributes', pairs);
  showText('preview', isStorage(entry) ? '' : hexDump(atob(entry.preview), entry.size));
}

const USES = {
  'header': ['Header', '#5e5c64'],
  'fat': ['FAT', '#c01c28'],
  'difat': ['DIFAT', '#813d9c'],
  'directory': ['Directory', '#e5a50a'],
  'mini-fat': ['Mini FAT', '#e66100'],
  'mini-stream': ['Mini stream', '#b5835a'],
  'stream': ['Streams, in blues and greens', '#3584e4'],
  'unused': ['Unused', '#c8c8c8'],
};
const canvas = byId('map');
let grid;

function drawMap() {
  const {owners, chains} = data.map;
  const width = canvas.parentElement.clientWidth - 24;
  const side = Math.max(5, Math.min(26, Math.floor(Math.sqrt(width * 200 / owners.length))));
  grid = {side, columns: Math.max(1, Math.floor(width / side))};
  canvas.width = grid.columns * side;
  canvas.height = Math.ceil(owners.length / grid.columns) * side;
  const lit = new Uint8Array(owners.length);
  const ranges = chains[chosen]?.[0] ?? [];
  for (let i = 0; i < ranges.length; i += 2) lit.fill(1, ranges[i], ranges[i] + ranges[i + 1]);
  const pen = canvas.getContext('2d');
  owners.forEach((owner, cell) => {
    pen.globalAlpha = ranges.length && !lit[cell] ? 0.35 : 1;
    pen.fillStyle = lit[cell] ? '#ff1f8f' : USES[owner]?.[1] ?? `hsl(${130 + owner * 47 % 110} 55% 45%)`;
    pen.fillRect(cell % grid.columns * side, Math.floor(cell / grid.columns) * side, side - 1, side - 1);
  });
}

function cellAt(event) {
  return Math.floor(event.offsetY / grid.side) * grid.columns + Math.floor(event.offsetX / grid.side);
}

function reveal(index) {
  byId('filter').value = '';
  for (let at = index; at > 0; at = entries[at].parent) closed.delete(entries[at].parent);
  listVisible();
  choose(index);
}

function startMap() {
  const {owners, cellSize, sectorSize} = data.map;
  for (const [label, colour] of [...Object.values(USES), ['Chosen stream', '#ff1f8f']]) {
    const item = add(byId('legend'), 'span');
    add(item, 'i').style.background = colour;
    item.append(label);
  }
  showText('scale', cellSize === sectorSize
    ? `Each cell is a sector of ${sectorSize} bytes.`
    : `Each cell is ${number(cellSize / sectorSize)} sectors of ${sectorSize} bytes, in the colour of its main owner.`);
  canvas.onmousemove = event => {
    const owner = owners[cellAt(event)];
    canvas.title = owner === undefined ? '' : `Offset ${cellAt(event) * cellSize}: ${USES[owner]?.[0] ?? pathOf(owner)}`;
  };
  canvas.onclick = event => typeof owners[cellAt(event)] === 'number' && reveal(owners[cellAt(event)]);
  window.onresize = drawMap;
}

function showFindings() {
  const total = Object.values(data.counts).reduce((sum, count) => sum + count);
  const counts = Object.entries(data.counts).map(([name, count]) => `${number(count)} ${name}${count === 1 ? '' : 's'}`).join(', ');
  showText('counts', counts + (total > data.findings.length ? '; only the first of each rule are listed' : ''));
  byId('findings').hidden = total === 0;
  for (const finding of data.findings) {
    const row = add(byId('findings').tBodies[0], 'tr');
    add(row, 'td', finding.severity, finding.severity);
    for (const key of ['rule', 'offset', 'path', 'message', 'section']) add(row, 'td', finding[key]);
  }
  return counts;
}

const facts = Object.fromEntries(data.facts);
document.title = `${data.name} - Docfile report`;
showText('name', data.name);
showText('warning', data.warning);
showText('headline', [facts.description, facts.size && `${number(+facts.size)} bytes`, showFindings()].filter(Boolean).join(' · '));
showPairs('facts', data.facts);
showPairs('properties', data.properties.length ? data.properties : [['none', '']]);
if (entries.length) {
  entries.forEach((entry, index) => entry.depth = index ? entries[entry.parent].depth + 1 : 0);
  Object.assign(tree, {onscroll: drawRows, onkeydown: onKey});
  byId('filter').oninput = listVisible;
  startMap();
  listVisible();
  choose(0);
} else {
  for (const id of ['entries', 'details', 'sectors']) byId(id).hidden = true;
}
