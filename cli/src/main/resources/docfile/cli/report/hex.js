// Draws only the lines in view. Browsers limit an element's height, so a long scroll bar is scaled.
const LINE_HEIGHT = 18;
const TALLEST = 8e6;
const preview = byId('preview');
let shown;

// Takes {length, byteAt}, and may take classOf and onPick, which are given an offset.
function showHex(source, offset = 0) {
  shown = source;
  preview.hidden = false;
  scrollHexTo(offset);
}

function hexShape() {
  const width = preview.clientWidth >= 590 ? 16 : 8;
  const inView = Math.floor(preview.clientHeight / LINE_HEIGHT);
  const beyond = Math.max(0, Math.ceil(shown.length / width) - inView);
  return {width, inView, beyond, step: Math.min(LINE_HEIGHT, TALLEST / Math.max(1, beyond))};
}

function scrollHexTo(offset) {
  const {width, beyond, step} = hexShape();
  byId('extent').style.height = `${preview.clientHeight + Math.ceil(beyond * step)}px`;
  preview.scrollTop = Math.ceil(Math.floor(offset / width) * step);
  drawHex();
}

function firstInView() {
  const {width, beyond, step} = hexShape();
  return Math.min(beyond, Math.floor(preview.scrollTop / step)) * width;
}

function revealInHex(offset) {
  const {width, inView} = hexShape();
  const first = firstInView();
  if (offset < first || offset >= first + inView * width) scrollHexTo(Math.max(0, offset - 4 * width)); else drawHex();
}

function drawHex() {
  const {width, inView} = hexShape();
  const first = firstInView();
  byId('lines').replaceChildren();
  for (let start = first; start < Math.min(shown.length, first + (inView + 1) * width); start += width) {
    const line = add(byId('lines'), 'div');
    const count = Math.min(width, shown.length - start);
    const cells = text => times(count, i => {
      const cell = add(line, 'span', text(shown.byteAt(start + i)), shown.classOf?.(start + i) ?? '');
      cell.onclick = () => shown.onPick?.(start + i);
    });
    add(line, 'b', `${offsetText(start)}  `);
    cells(byte => byte === undefined ? '·· ' : `${hex(byte, 2)} `);
    line.append(' '.repeat(3 * (width - count) + 1));
    cells(byte => byte === undefined ? ' ' : byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '.');
  }
}

preview.onscroll = drawHex;
