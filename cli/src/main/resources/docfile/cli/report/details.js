// The middle of the page: a sector with its fields, or an entry or some bytes in one of their views.
const decoded = byId('decoded');
const MORE = 'With --full, the page holds all.';
const TEXT_PAGE = 1 << 18;

function clearDetails(title, damage, pairs) {
  showText('path', title);
  showText('damage', damage);
  showText('note', '');
  showPairs(byId('attributes'), pairs);
  byId('views').replaceChildren();
  decoded.replaceChildren();
  decoded.hidden = preview.hidden = true;
  // In a narrow window, what was chosen may lie far from here.
  if (navigator.userActivation?.isActive && document.activeElement !== byId('tree')) byId('details').scrollIntoView({block: 'nearest'});
}

function addButton(text, onclick) {
  return Object.assign(add(byId('views'), 'button', text), {onclick});
}

function addGoTo(length, go) {
  const input = Object.assign(add(byId('views'), 'input'), {placeholder: 'Go to 0x…', ariaLabel: 'Go to an offset'});
  input.onchange = () => {
    const offset = Number(input.value);
    const valid = Number.isInteger(offset) && offset >= 0 && offset < length;
    input.setCustomValidity(valid ? '' : `Offsets go from ${offsetText(0)} to ${offsetText(length - 1)}.`);
    if (input.reportValidity()) go(offset);
  };
}

// Shows the sector that has an offset, and marks the field there, or else so many bytes.
function showOffset(wanted, marked = 1, message = '', place = `${marked ? 'offset' : 'sector'}/${wanted}`) {
  visit(place);
  const offset = Math.max(0, Math.min(wanted, data.length - 1));
  const inHeader = offset < origin;
  const start = inHeader ? 0 : offsetOf(sectorOf(offset));
  const end = inHeader ? origin : start + sectorSize;
  const extent = containing(regularExtents, offset) ?? (inHeader ? {owner: 'header', offset: 0, position: 0} : undefined);
  const owner = (containing(miniExtents, offset) ?? extent)?.owner;
  const title = inHeader ? 'Header' : `Sector ${sectorOf(offset)}${extent ? `: ${ownerName(extent.owner)}` : ''}`;
  clearDetails(title, message, typeof owner === 'number' ? [['belongs to', link(pathOf(owner), () => reveal(owner))]] : []);
  if (!inHeader) addButton('Previous', () => showOffset(start > origin ? start - sectorSize : 0, 0));
  if (end < data.length) addButton('Next', () => showOffset(end, 0));
  addGoTo(data.length, showOffset);
  if (byteAt(offset) === undefined) showText('note', `The page lacks the bytes shown as ··. ${MORE}`);
  const fields = extent ? fieldsAt(start, extent) : [];
  showFields(fields);
  const valued = fields.filter(field => field.length);
  valued.forEach((field, index) => field.shade = index % 2 ? 'odd' : 'even');
  let mark = {};
  const setMark = (at, length) => {
    const field = containing(valued, at);
    mark = length === 1 && field ? field : {offset: at, length};
    for (const other of valued) other.row.className = containing([mark], other.offset) ? 'marked' : '';
    if (field && length) scrollToRow(field.row);
    revealInHex(at);
  };
  for (const field of valued) field.row.onclick = event => event.target.tagName === 'BUTTON' || setMark(field.offset, 1);
  const classOf = at => containing([mark], at) ? 'marked' : at < start || at >= end ? 'outside' : containing(valued, at)?.shade;
  showHex({length: data.length, byteAt, classOf, onPick: at => at < start || at >= end ? showOffset(at) : setMark(at, 1)}, start);
  setMark(offset, marked);
  chooseNone();
  drawMap([{offset: start, length: end - start}]);
}

function showFields(fields) {
  decoded.hidden = !fields.length;
  decoded.scrollTop = 0;
  const table = add(decoded, 'table');
  for (const field of fields) {
    field.row = add(table, 'tr');
    if (field.length) {
      add(field.row, 'td', offsetText(field.offset));
      add(field.row, 'td', field.name);
      add(field.row, 'td').append(field.value);
    } else {
      add(field.row, 'th', field.name).colSpan = 3;
    }
  }
}

function scrollToRow(row) {
  const top = row.getBoundingClientRect().top - decoded.getBoundingClientRect().top;
  if (top < 0 || top > decoded.clientHeight - row.clientHeight) decoded.scrollTop += top - 2 * row.clientHeight;
}

function chainOf(index) {
  const extents = extentsOf.get(index) ?? [];
  if (!extents.length) return [];
  const mini = isMini(extents[0]);
  const [numberOf, linkOf] = mini ? [miniSectorOf, miniLink] : [sectorOf, sectorLink];
  const runs = someOf(extents.length, i => {
    const [first, last] = [numberOf(extents[i].offset), numberOf(extents[i].offset + extents[i].length - 1)];
    return [linkOf(first, `${first}`), ...(last > first ? ['–', linkOf(last, `${last}`)] : [])];
  });
  return [[mini ? 'mini sectors' : 'sectors', [...runs, entries[index].chainGoesOn ? ' and others' : '']]];
}

function showEntry(index) {
  if (!index) return showOverview();
  visit(`entry/${index}`);
  const entry = entries[index];
  const size = ['size', isStorage(entry) ? 'a storage' : `${number(entry.size)} bytes`];
  clearDetails(pathOf(index), entry.error, [size, ...entry.metadata ?? [], ...chainOf(index)]);
  const module = data.macros.find(candidate => candidate.entry === index);
  const savedAs = `${entry.name.replace(/[^\p{L}\p{N} _-]/gu, '_')}.bin`;
  if (isStorage(entry)) showChildren(index); else showBytes({...entry, module}, contentsOf(index), savedAs);
  drawMap(extentsOf.get(index) ?? []);
}

function showChildren(storage) {
  const children = [...entries.keys()].filter(index => entries[index].parent === storage);
  const links = someOf(children.length, i => link(entries[children[i]].name, () => reveal(children[i])));
  addSection('Contents', 'children', [[number(children.length), links]]);
}

// A stream opens as hex, and an embedded file as text if it is that.
function showBytes(entry, bytes, savedAs, preferText = false) {
  const views = {
    ...entry.picture && {'Picture': () => showPicture(entry.picture, bytes)},
    ...entry.values && {'Decoded': () => showPairs(add(decoded, 'dl'), entry.values)},
    ...entry.module && {'Decoded': () => showSource(entry.module)},
    'Hex': () => showHex({length: bytes.length, byteAt: at => bytes[at]}),
    'Text': () => showAsText(bytes, isUtf8(bytes) ? 'utf-8' : 'windows-1252'),
    'UTF-16': () => showAsText(bytes, 'utf-16le'),
  };
  const buttons = Object.entries(views).map(([name, show]) => addButton(name, () => {
    buttons.forEach(button => button.ariaPressed = button.textContent === name);
    decoded.replaceChildren();
    decoded.hidden = name === 'Hex';
    preview.hidden = true;
    const partly = name !== 'Decoded' && bytes.length < entry.size;
    showText('note', partly ? `The first ${number(bytes.length)} of ${number(entry.size)} bytes. ${data.full ? '' : MORE}` : '');
    show();
  }));
  if (data.full || bytes.length === entry.size) addButton('Save', () => save(savedAs, bytes));
  if (bytes.length > 1024) {
    addGoTo(bytes.length, offset => {
      buttons.find(button => button.textContent === 'Hex').click();
      showHex({...shown, classOf: at => at === offset ? 'marked' : ''}, offset);
    });
  }
  const first = preferText && !entry.picture && textViewOf(bytes);
  (buttons.find(button => button.textContent === first) ?? buttons[0]).onclick();
}

function textViewOf(bytes) {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'UTF-16';
  return bytes.subarray(0, 4096).every(byte => byte >= 32 || (byte >= 9 && byte <= 13)) ? 'Text' : undefined;
}

function isUtf8(bytes) {
  return !new TextDecoder().decode(bytes.subarray(0, TEXT_PAGE), {stream: true}).includes('\ufffd');
}

function showAsText(bytes, encoding, from = 0, decoder = new TextDecoder(encoding)) {
  const to = from + TEXT_PAGE;
  const text = decoder.decode(bytes.subarray(from, to), {stream: to < bytes.length});
  add(decoded, 'pre', text.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n\t]|\p{Cf}/gu, '·'));
  if (to < bytes.length) {
    decoded.append(link('Show more', event => {
      event.target.remove();
      showAsText(bytes, encoding, to, decoder);
    }));
  }
}

function showPicture([type, start], bytes) {
  const image = Object.assign(add(decoded, 'img'), {alt: 'The picture in these bytes'});
  image.onerror = () => image.replaceWith(`It starts as a ${type.toUpperCase()} picture, but cannot be drawn.`);
  const reader = new FileReader();
  reader.onload = () => image.src = reader.result;
  reader.readAsDataURL(new Blob([bytes.subarray(start)], {type: `image/${type}`}));
}

function save(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], {type: 'application/octet-stream'}));
  Object.assign(document.createElement('a'), {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
