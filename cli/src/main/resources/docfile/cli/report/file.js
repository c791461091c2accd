// The bytes that the page holds, and what each part of the file is used for.
function fromBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

function containing(ranges, offset) {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ranges[middle].offset <= offset) low = middle + 1; else high = middle;
  }
  const range = ranges[low - 1];
  return range && offset < range.offset + range.length ? range : undefined;
}

const held = data.bytes.map(([offset, text]) => {
  const bytes = fromBase64(text);
  return {offset, length: bytes.length, bytes};
});

function byteAt(offset) {
  const range = containing(held, offset);
  return range?.bytes[offset - range.offset];
}

// Undefined if the page lacks one of the bytes.
function numberAt(offset, length, little = littleEndian) {
  let value = 0n;
  for (let i = 0; i < length; i++) {
    const byte = byteAt(offset + (little ? length - 1 - i : i));
    if (byte === undefined) return undefined;
    value = value << 8n | BigInt(byte);
  }
  return length > 4 ? value : Number(value);
}

const statedShift = numberAt(30, 2, true);
const sectorSize = data.sectorSize ?? (statedShift >= 9 && statedShift <= 16 ? 2 ** statedShift : 512);
const littleEndian = 2 ** numberAt(30, 2, false) !== sectorSize;

// With no directory left, the header may still say where the FAT is.
function extentsByHeader() {
  const listed = Array.from({length: Math.min(109, numberAt(44, 4) ?? 0)}, (_, i) => (numberAt(76 + 4 * i, 4) + 1) * sectorSize);
  return [[0, sectorSize, 'header'], ...listed.filter(offset => offset < data.length).map(offset => [offset, sectorSize, 'fat'])];
}

// An owner is the number of a stream or the name of a use. The position is that in its chain.
const extentsOf = new Map();
for (const [offset, length, owner] of data.extents.length ? data.extents : extentsByHeader()) {
  if (!extentsOf.has(owner)) extentsOf.set(owner, []);
  const last = extentsOf.get(owner).at(-1);
  extentsOf.get(owner).push({offset, length, owner, position: last ? last.position + last.length : 0});
}
const byOffset = extents => extents.sort((a, b) => a.offset - b.offset);
const miniStream = byOffset([...extentsOf.get('mini-stream') ?? []]);
const isMini = extent => extent.owner !== 'mini-stream' && containing(miniStream, extent.offset);
const allExtents = byOffset([...extentsOf.values()].flat());
const regularExtents = allExtents.filter(extent => !isMini(extent));
const miniExtents = allExtents.filter(isMini);

const origin = extentsOf.get('header')?.[0].length ?? sectorSize;
const sectorOf = offset => Math.floor((offset - origin) / sectorSize);
const offsetOf = sector => origin + sector * sectorSize;
const miniSize = 2 ** Math.min(12, numberAt(32, 2) || 6);

function miniSectorOf(offset) {
  const extent = containing(miniStream, offset);
  return Math.floor((extent.position + offset - extent.offset) / miniSize);
}

function offsetInChain(owner, position) {
  const extent = extentsOf.get(owner)?.find(part => position < part.position + part.length);
  return extent && extent.offset + position - extent.position;
}

function contentsOf(index) {
  const entry = entries[index];
  if (entry.preview !== undefined) return fromBase64(entry.preview);
  const bytes = new Uint8Array(entry.size);
  for (const {offset, length, position} of extentsOf.get(index) ?? []) {
    for (let done = 0; done < length && position + done < entry.size;) {
      const range = containing(held, offset + done);
      const from = offset + done - range.offset;
      const part = range.bytes.subarray(from, from + Math.min(length - done, entry.size - position - done));
      bytes.set(part, position + done);
      done += part.length;
    }
  }
  return bytes;
}
