// The tree draws only the rows in view, so that its size does not matter.
const ROW_HEIGHT = 24;
const tree = byId('tree');
const closed = new Set();
let visible = [];
let chosen = -1;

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
  showEntry(index);
}

function onKey(event) {
  const at = visible.indexOf(chosen);
  const entry = entries[chosen] ?? entries[0];
  const page = Math.floor(tree.clientHeight / ROW_HEIGHT);
  const go = place => visible.length && choose(visible[Math.max(0, Math.min(visible.length - 1, place))]);
  const action = {
    ArrowDown: () => go(at + 1),
    ArrowUp: () => go(at - 1),
    PageDown: () => go(at + page),
    PageUp: () => go(at - page),
    Home: () => go(0),
    End: () => go(Infinity),
    Enter: () => pick(Math.max(0, chosen)),
    ArrowRight: () => closed.has(chosen) ? setClosed(chosen, false) : isStorage(entry) && go(at + 1),
    ArrowLeft: () => isStorage(entry) && !closed.has(chosen) ? setClosed(chosen, true) : choose(entry.parent ?? 0),
  }[event.key];
  if (action) {
    event.preventDefault();
    action();
  }
}

function reveal(index) {
  byId('filter').value = '';
  for (let at = index; at > 0; at = entries[at].parent) closed.delete(entries[at].parent);
  listVisible();
  choose(index);
}

function chooseNone() {
  chosen = -1;
  tree.removeAttribute('aria-activedescendant');
  drawRows();
}

function startTree() {
  entries.forEach((entry, index) => entry.depth = index ? entries[entry.parent].depth + 1 : 0);
  Object.assign(tree, {onscroll: drawRows, onkeydown: onKey});
  byId('filter').oninput = listVisible;
  byId('entries').hidden = !entries.length;
  listVisible();
}
