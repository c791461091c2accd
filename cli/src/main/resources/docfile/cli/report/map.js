// A cell for each sector, or for several in a large file.
const USES = {
  'header': ['Header', '#5e5c64'],
  'fat': ['FAT', '#c01c28'],
  'difat': ['DIFAT', '#813d9c'],
  'directory': ['Directory', '#e5a50a'],
  'mini-fat': ['Mini FAT', '#e66100'],
  'mini-stream': ['Mini stream', '#b5835a'],
  'stream': ['Stream', '#3584e4'],
  'unused': ['Unused', '#c8c8c8'],
};
const LIT = '#ff1f8f';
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
  pen.globalAlpha = 0.7;
  for (let cell = 0; cell < cells.length; cell++) {
    const owner = cells[cell]?.owner ?? 'stream';
    paint(cell, USES[owner]?.[1] ?? `hsl(${130 + owner * 47 % 110} 55% 45%)`);
  }
  pen.globalAlpha = 1;
  for (const extent of extents) forCells(extent, cell => paint(cell, LIT));
  for (const {offset} of data.findings) {
    forCells({offset: Math.min(offset, data.length - 1), length: 1}, cell => {
      paint(cell, '#fff', Math.floor(side / 4) - 1);
      paint(cell, '#000', Math.floor(side / 4));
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
  for (const [label, colour] of [...Object.values(USES), ['Chosen', LIT], ['Finding', '#000']]) {
    const item = add(byId('legend'), 'span');
    add(item, 'i').style.background = colour;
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
