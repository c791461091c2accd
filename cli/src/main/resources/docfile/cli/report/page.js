'use strict';
// Text from the file only ever reaches the page through textContent.
const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const entries = data.entries;
const hasSectors = data.counts !== undefined;
const number = value => value.toLocaleString('en');
const hex = (value, digits) => value.toString(16).toUpperCase().padStart(digits, '0');
const offsetText = offset => `0x${hex(offset, Math.max(4, hex(data.length, 1).length))}`;
const isStorage = entry => entry.size === undefined;

function add(parent, tag, text = '', className = '') {
  return parent.appendChild(Object.assign(document.createElement(tag), {textContent: text, className}));
}

function link(text, onclick) {
  return Object.assign(document.createElement('button'), {textContent: text, className: 'link', onclick});
}

function showText(id, text) {
  Object.assign(byId(id), {textContent: text ?? '', hidden: !text});
}

// A value is text, an element, or a list of those.
function showPairs(list, pairs) {
  list.replaceChildren();
  for (const [key, value] of pairs) {
    add(list, 'dt', key);
    add(list, 'dd').append(...[value].flat());
  }
}

// Lists the first items, and more on request.
function someOf(count, itemAt, from = 0) {
  const end = Math.min(count, from + (from ? 500 : 16));
  const parts = [];
  for (let index = from; index < end; index++) parts.push(...(index ? [', '] : []), ...[itemAt(index)].flat());
  if (end < count) {
    parts.push(link(`\xa0and ${number(count - end)} more`, event => event.target.replaceWith(...someOf(count, itemAt, end))));
  }
  return parts;
}

function pathOf(index) {
  const names = [];
  for (let at = index; at > 0; at = entries[at].parent) names.unshift(entries[at].name);
  return `/${names.join('/')}`;
}
