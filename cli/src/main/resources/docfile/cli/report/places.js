// Each view has an address after the #, so that the browser's Back button and bookmarks work.
let following = false;
let lastWasByKey = false;

function visit(place) {
  if (following || location.hash === `#${place}`) return;
  // A run of arrow keys through the tree is one step.
  const byKey = window.event?.type === 'keydown';
  history[byKey && lastWasByKey ? 'replaceState' : 'pushState'](null, '', `#${place}`);
  lastWasByKey = byKey;
}

function follow() {
  const views = new Map([
    ['entry', [entries.length, reveal]],
    ['file', [data.embedded.length, showFile]],
    ['module', [data.macros.length, showModule]],
    ['finding', [data.findings.length, showFinding]],
    ['sector', [data.length * hasSectors, offset => showOffset(offset, 0)]],
    ['offset', [data.length * hasSectors, showOffset]],
  ]);
  const [, kind, index] = /^#(\w+)\/(\d+)$/.exec(location.hash) ?? [];
  const [count, show] = views.get(kind) ?? [];
  following = true;
  try {
    if (index < count) show(Number(index)); else openOverview();
  } finally {
    following = lastWasByKey = false;
  }
}

function openOverview() {
  if (entries.length) reveal(0); else showOverview();
}
