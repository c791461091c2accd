// A cell for each sector, or for several in a large file.
// The colours stay apart with each kind of colour blindness, and the structures have a letter too.
const USES = {
  'header': ['Header', '#004d40', 'H', '#fff'],
  'fat': ['FAT', '#d55e00', 'F', '#fff'],
  'difat': ['DIFAT', '#785ef0', 'X', '#fff'],
  'directory': ['Directory', '#ffb000', 'D', '#222'],
  'mini-fat': ['Mini FAT', '#663300', 'f', '#fff'],
  'mini-stream': ['Mini stream', '#009e73', 'm', '#fff'],
  'stream': ['Stream', '#88ccee'],
  'unused': ['Unused', '#e4e4e4'],
};
const LIT = '#aa4499';
const canvas = byId('map');
const ownerName = owner => USES[owner]?.[0] ?? pathOf(owner);
let grid;
let litExtents = [];

function shapeMap() {
  const {clientWidth: width, clientHeight: height} = byId('frame');
  const sectors = Math.ceil(data.length / sectorSize);
  const fitting = side => Math.max(1, Math.floor(width / side) * Math.floor(height / side));
  let side = 24;
  while (side > 5 && fitting(side) < sectors) side--;
  const bytes = Math.ceil(sectors / fitting(side)) * sectorSize;
  const cells = Array(Math.ceil(data.length / bytes));
  grid = {side, bytes, cells, columns: Math.max(1, Math.floor(width / side))};
  for (const extent of regularExtents) {
    forCells(extent, cell => {
      const offset = Math.max(extent.offset, cell * bytes);
      const share = Math.min(extent.offset + extent.length, (cell + 1) * bytes) - offset;
      if (share > (cells[cell]?.share ?? 0)) cells[cell] = {owner: extent.owner, offset, share};
    });
  }
  showText('scale', `A cell is ${bytes === sectorSize ? 'a sector' : `${number(bytes / sectorSize)} sectors`} of ${number(sectorSize)} bytes`);
}

function forCells({offset, length}, action) {
  for (let cell = Math.floor(offset / grid.bytes); cell * grid.bytes < Math.min(data.length, offset + length); cell++) action(cell);
}

function drawMap(extents = litExtents) {
  litExtents = extents;
  if (!grid) return;
  const {side, columns, cells} = grid;
  canvas.width = columns * side;
  canvas.height = Math.ceil(cells.length / columns) * side;
  const pen = canvas.getContext('2d');
  const paint = (cell, colour, inset = 0) => {
    pen.fillStyle = colour;
    pen.fillRect(cell % columns * side + inset, Math.floor(cell / columns) * side + inset, side - 1 - 2 * inset, side - 1 - 2 * inset);
  };
  Object.assign(pen, {font: `bold ${Math.floor(side / 2)}px sans-serif`, textAlign: 'center', textBaseline: 'middle'});
  for (let cell = 0; cell < cells.length; cell++) {
    const owner = cells[cell]?.owner;
    const [, colour, letter, ink] = USES[owner] ?? USES.stream;
    const [x, y] = [cell % columns * side, Math.floor(cell / columns) * side];
    paint(cell, colour);
    // A wider gap shows where one stream ends and the next begins.
    if (typeof owner === 'number' && owner !== cells[cell - 1]?.owner) pen.clearRect(x, y, Math.ceil(side / 8), side);
    if (letter && side >= 14) Object.assign(pen, {fillStyle: ink}).fillText(letter, x + side / 2, y + side / 2);
  }
  for (const extent of extents) forCells(extent, cell => paint(cell, LIT));
  for (const {offset} of data.findings) {
    forCells({offset: Math.min(offset, data.length - 1), length: 1}, cell => {
      // In a corner, so that the letter stays in sight.
      const [x, y, mark] = [(cell % columns + 1) * side - 1, Math.floor(cell / columns) * side, Math.ceil(side / 4)];
      Object.assign(pen, {fillStyle: '#fff'}).fillRect(x - mark - 1, y, mark + 1, mark + 1);
      Object.assign(pen, {fillStyle: '#000'}).fillRect(x - mark, y, mark, mark);
    });
  }
}

function cellAt(event) {
  const cell = Math.floor(event.offsetY / grid.side) * grid.columns + Math.floor(event.offsetX / grid.side);
  return grid.cells[cell];
}

function startMap() {
  byId('sectors').hidden = !data.extents.length;
  if (!data.extents.length) return;
  for (const [label, colour, letter, ink] of [...Object.values(USES), ['Chosen', LIT], ['Finding', '#000']]) {
    const item = add(byId('legend'), 'span');
    Object.assign(add(item, 'i', letter).style, {background: colour, color: ink ?? ''});
    item.append(label);
  }
  canvas.onmousemove = event => {
    const cell = cellAt(event);
    canvas.title = cell ? `${offsetText(cell.offset)}: ${ownerName(cell.owner)}` : '';
  };
  canvas.onclick = event => {
    const cell = cellAt(event);
    if (typeof cell?.owner === 'number') reveal(cell.owner); else if (cell) showOffset(cell.offset, 0);
  };
  showText('scale', 'A cell');
  shapeMap();
}
