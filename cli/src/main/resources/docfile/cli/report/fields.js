// The fields of the structures, by their names in [MS-CFB].
const MARKS = {0xFFFFFFFB: 'reserved', 0xFFFFFFFC: 'DIFSECT', 0xFFFFFFFD: 'FATSECT', 0xFFFFFFFE: 'ENDOFCHAIN', 0xFFFFFFFF: 'FREESECT'};
const SLOT = 128;

function linkTo(text, offset, length) {
  return offset < data.length ? link(text, () => showOffset(offset, length)) : `${text}, which does not exist`;
}

const sectorLink = (sector, text = `sector ${sector}`) => linkTo(text, offsetOf(sector), 0);
const miniLink = (sector, text = `mini sector ${sector}`) =>
  linkTo(text, offsetInChain('mini-stream', sector * miniSize), miniSize);

// Each takes the value of a field and its offset.
const asNumber = value => number(value);
const asHex = digits => value => `0x${hex(value, digits)}`;
const asShift = value => value < 31 ? `${value} (${number(2 ** value)} bytes)` : `${value}`;
const asSector = value => MARKS[value] ?? sectorLink(value);
const asMiniSector = value => MARKS[value] ?? miniLink(value);
const asChoice = names => value => `${value} (${names[value] ?? 'invalid'})`;
const asSlot = value => value === 0xFFFFFFFF ? 'NOSTREAM' : linkTo(`entry ${value}`, offsetInChain('directory', value * SLOT), SLOT);
const bytesText = (at, length) => Array.from({length}, (_, i) => hex(byteAt(at + i), 2));
const asBytes = length => (_, at) => bytesText(at, length).join(' ');
const asTime = value => value ? new Date(Number(value / 10000n) - 11644473600000).toISOString() : 'not set';

function asClsid(value, at) {
  const groups = [hex(numberAt(at, 4), 8), hex(numberAt(at + 4, 2), 4), hex(numberAt(at + 6, 2), 4)];
  return value ? [...groups, bytesText(at + 8, 2).join(''), bytesText(at + 10, 6).join('')].join('-') : 'not set';
}

function asName(_, at) {
  const units = Array.from({length: 32}, (_, i) => numberAt(at + 2 * i, 2));
  const escape = unit => unit < 256 ? `\\x${hex(unit, 2)}` : `\\u${hex(unit, 4)}`;
  return String.fromCharCode(...units).split('\0')[0].replace(/[\p{Cc}\p{Cf}]/gu, text => escape(text.codePointAt(0)));
}

function asStart(value, at) {
  const [type, size] = [byteAt(at - 50), numberAt(at + 4, 4)];
  if (MARKS[value] || !size || (type !== 2 && type !== 5)) return MARKS[value] ?? `${value}`;
  return type === 2 && size < (numberAt(56, 4) || 4096) ? miniLink(value) : sectorLink(value);
}

const HEADER = [
  ['Header Signature', 8, asBytes(8)],
  ['Header CLSID', 16, asClsid],
  ['Minor Version', 2, asHex(4)],
  ['Major Version', 2, asNumber],
  ['Byte Order', 2, asHex(4)],
  ['Sector Shift', 2, asShift],
  ['Mini Sector Shift', 2, asShift],
  ['Reserved', 6, asBytes(6)],
  ['Number of Directory Sectors', 4, asNumber],
  ['Number of FAT Sectors', 4, asNumber],
  ['First Directory Sector Location', 4, asSector],
  ['Transaction Signature Number', 4, asNumber],
  ['Mini Stream Cutoff Size', 4, asNumber],
  ['First Mini FAT Sector Location', 4, asSector],
  ['Number of Mini FAT Sectors', 4, asNumber],
  ['First DIFAT Sector Location', 4, asSector],
  ['Number of DIFAT Sectors', 4, asNumber],
  ...Array.from({length: 109}, (_, i) => [`DIFAT[${i}]`, 4, asSector]),
];

const ENTRY = [
  ['Directory Entry Name', 64, asName],
  ['Directory Entry Name Length', 2, asNumber],
  ['Object Type', 1, asChoice({0: 'unallocated', 1: 'storage', 2: 'stream', 5: 'root storage'})],
  ['Color Flag', 1, asChoice(['red', 'black'])],
  ['Left Sibling ID', 4, asSlot],
  ['Right Sibling ID', 4, asSlot],
  ['Child ID', 4, asSlot],
  ['CLSID', 16, asClsid],
  ['State Bits', 4, asHex(8)],
  ['Creation Time', 8, asTime],
  ['Modified Time', 8, asTime],
  ['Starting Sector Location', 4, asStart],
  ['Stream Size', 8, asNumber],
];

// Gives the rows for the sector that has an index in its structure. A row without a length is a heading.
const perSector = sectorSize / 4;
const times = (count, row) => Array.from({length: count}, (_, i) => row(i));
const ROWS = {
  'header': () => HEADER,
  'fat': index => times(perSector, i => [`Next Sector in Chain, of ${index * perSector + i}`, 4, asSector]),
  'mini-fat': index => times(perSector, i => [`Next Sector in Chain, of ${index * perSector + i}`, 4, asMiniSector]),
  'difat': index => [
    ...times(perSector - 1, i => [`FAT Sector Location [${109 + index * (perSector - 1) + i}]`, 4, asSector]),
    ['Next DIFAT Sector Location', 4, asSector]],
  'directory': index => times(sectorSize / SLOT, i => [[`Entry ${index * sectorSize / SLOT + i}`, 0], ...ENTRY]).flat(),
};

// A missing FAT sector would shift the others, so their places are taken from the DIFAT.
function indexInFat(sector) {
  const lists = [[76, 109], ...(extentsOf.get('difat') ?? []).flatMap(({offset, length}) =>
    times(length / sectorSize, i => [offset + i * sectorSize, perSector - 1]))];
  const index = lists.flatMap(([at, count]) => times(count, i => numberAt(at + 4 * i, 4))).indexOf(sector);
  return index < 0 || !numberAt(44, 4) ? undefined : index;
}

function fieldsAt(start, extent) {
  const inChain = Math.floor((extent.position + start - extent.offset) / sectorSize);
  const index = extent.owner === 'fat' ? indexInFat(sectorOf(start)) ?? inChain : inChain;
  const fields = [];
  let offset = start;
  for (const [name, length, show] of ROWS[extent.owner]?.(index) ?? []) {
    const value = numberAt(offset, length);
    const last = fields.at(-1);
    const free = value === 0xFFFFFFFF && /^(DIFAT|FAT Sector|Next Sector)/.test(name);
    if (free && last?.free) {
      last.length += length;
      last.value = `FREESECT, ${last.length / 4} times`;
    } else if (value !== undefined) {
      fields.push({name, offset, length, free, value: show?.(value, offset)});
    }
    offset += length;
  }
  return fields;
}
