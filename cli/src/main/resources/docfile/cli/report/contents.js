// The overview, and the embedded files and modules that it leads to.
function addSection(heading, id, pairs) {
  decoded.hidden = false;
  if (pairs.length) {
    add(decoded, 'h3', heading);
    showPairs(Object.assign(add(decoded, 'dl'), {id}), pairs);
  }
}

function showOverview() {
  visit('overview');
  clearDetails('Overview', '', entries[0]?.error ? [['damage', entries[0].error]] : []);
  const answers = Object.assign(add(decoded, 'div'), {id: 'answers'});
  const worst = data.findings.findIndex(finding => finding.severity === 'error');
  for (const [subject, answer, style] of [['What it is', facts.description ?? 'A compound file', ''], ...data.answers]) {
    const card = add(answers, 'p');
    add(card, 'span', subject, 'hint');
    add(card, 'b', answer, style);
    if (subject === 'Damage' && worst >= 0) card.append(link('Show the first', () => showFinding(worst)));
  }
  addSection('Embedded files', 'embedded', data.embedded.map((file, index) => [file.kind, [
    '\u2003'.repeat(file.depth), link(file.name || file.path, () => showFile(index)),
    file.size === undefined ? '' : ` ${number(file.size)} bytes`,
  ]]));
  addSection('Macros', 'macros', data.macros.map((module, index) => [module.kind, [
    link(module.name || '(no name)', () => showModule(index)), ` in ${holderOf(module.path)}${module.onlyAttributes ? ', without code' : ''}`,
  ]]));
  addSection('Not looked into', 'unseen', data.problems);
  addSection('Properties', 'properties', data.properties);
  addSection('File', 'facts', data.facts);
  addSection('Root entry', 'root', entries[0]?.metadata ?? []);
  decoded.scrollTop = 0;
  drawMap([]);
}

// The innermost embedded file that a path leads through, or else the document.
function holderOf(path) {
  const holder = data.embedded.findLast(file => ['!', '/'].some(next => `${path}/`.startsWith(file.path + next)));
  return holder?.name || data.name;
}

const placeOf = ({path, entry}) => entry === null ? path : link(pathOf(entry), () => reveal(entry));

function showFile(index) {
  const file = data.embedded[index];
  visit(`file/${index}`);
  clearDetails(file.name || file.path, file.error, [
    [file.kind, placeOf(file)],
    ...file.size === undefined ? [] : [['size', `${number(file.size)} bytes`]],
    ...file.link ? [['leads to', file.link]] : [],
  ]);
  if (file.bytes === undefined) showText('note', file.note); else showBytes(file, fromBase64(file.bytes), file.savedAs, true);
  chooseNone();
  drawMap([]);
}

function showModule(index) {
  const module = data.macros[index];
  visit(`module/${index}`);
  clearDetails(module.name, '', [[module.kind, `of ${module.project} in ${holderOf(module.path)}`], ['at', placeOf(module)]]);
  decoded.hidden = false;
  showSource(module);
  chooseNone();
  drawMap([]);
}

function showSource(module) {
  add(decoded, 'pre', module.source);
  if (module.cut) add(decoded, 'p', 'The page has no room for the rest; `docfile macros` prints it.', 'warning');
}
