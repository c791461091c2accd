// The lists around the middle, and what the page opens on.
const describe = finding => `${finding.path ? `${finding.path}: ` : ''}${finding.message}`;

function showFinding(index) {
  const finding = data.findings[index];
  showOffset(finding.offset, 1, `${finding.severity} at ${offsetText(finding.offset)}: ${describe(finding)}`, `finding/${index}`);
}

function listFindings() {
  for (const [rule, count] of Object.entries(data.countsByRule)) {
    const findings = data.findings.filter(finding => finding.rule === rule);
    const {severity, section} = findings[0];
    const group = Object.assign(add(byId('findings'), 'details'), {open: severity !== 'note' || count === 1});
    const summary = add(group, 'summary');
    add(summary, 'b', severity, severity);
    summary.append(` ${rule}${count > 1 ? `, ${number(count)} times` : ''} `);
    add(summary, 'span', `[MS-CFB] ${section}`, 'hint');
    for (const finding of findings) {
      add(group, 'p').append(link(offsetText(finding.offset), () => showFinding(data.findings.indexOf(finding))), ` ${describe(finding)}`);
    }
    if (count > findings.length) add(group, 'p', `and ${number(count - findings.length)} more`, 'hint');
  }
  if (!data.findings.length) add(byId('findings'), 'span', 'The structure breaks no rule.');
  showText('counts', Object.entries(data.counts).map(([name, count]) => `${number(count)} ${name}${count === 1 ? '' : 's'}`).join(', '));
}

function listStructure() {
  const parts = ['fat', 'difat', 'directory', 'mini-fat', 'mini-stream'].filter(use => extentsOf.has(use)).map(use => {
    const sectors = extentsOf.get(use).flatMap(({offset, length}) => times(Math.ceil(length / sectorSize), i => sectorOf(offset) + i));
    return [USES[use][0], [sectors.length > 1 ? 'sectors ' : 'sector ', ...someOf(sectors.length, i => sectorLink(sectors[i], `${sectors[i]}`))]];
  });
  showPairs(byId('parts'), [['Header', link(offsetText(0), () => showOffset(0, 0))], ...parts]);
}

const facts = Object.fromEntries(data.facts);
document.title = `${data.name} - Docfile report`;
showText('name', data.name);
showText('warning', data.warning);
showText('headline', [facts.description, `${number(data.length)} bytes`].filter(Boolean).join(' · '));
showText('holds', data.full ? `This page contains ${hasSectors ? 'the whole document' : 'the embedded files'}.` : 'This page contains parts of the document.');
byId('holds').className = data.full ? 'warning' : 'hint';
byId('home').onclick = openOverview;
if (hasSectors) {
  listFindings();
  listStructure();
} else {
  document.body.className = 'without-sectors';
}
startTree();
startMap();
window.onresize = () => {
  if (grid) shapeMap();
  drawMap();
  drawRows();
  if (!preview.hidden) scrollHexTo(firstInView());
};
window.onpopstate = follow;
follow();
