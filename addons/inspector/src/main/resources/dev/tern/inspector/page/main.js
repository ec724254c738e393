// Keeps the page in step with the application, and wires up the controls and the keys.
import {copyCurl, hideCall, moveTab, showCall, showMissing} from './detail.js';
import {byId, el, notify, size} from './dom.js';
import {KINDS, matches, revealSelected, showList} from './list.js';

const POLL_MILLIS = 400;

const calls = new Map();
let listed = [];
let version = 0;
let memory = '';
let kind = 'All';
let found = null;
let shown = {id: 0, version: 0};

const selectedId = () => Number(/^#(\d+)$/.exec(location.hash)?.[1] ?? 0);

/** Returns null for what is gone. */
async function get(path) {
  const response = await fetch(path);
  if (response.status === 404) return null;
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function refreshList() {
  listed = [...calls.values()].filter(call =>
    KINDS[kind](call) && matches(call, byId('filter').value) && (!found || found.has(call.id)));
  showList(listed, selectedId());
  const count = listed.length === calls.size ? calls.size : `${listed.length} of ${calls.size}`;
  const bytes = listed.reduce((sum, call) => sum + call.size, 0);
  byId('totals').textContent = `${count} ${calls.size === 1 ? 'call' : 'calls'} · ${size(bytes)} · ${memory}`;
  byId('empty').hidden = listed.length > 0;
  byId('empty').textContent = calls.size ? 'No call matches.' : 'Calls appear here as the application makes them.';
  byId('export').disabled = !listed.length;
}

/** Draws a call again only when it has changed, since that loses folds. One that is evicted stays. */
async function refreshDetail() {
  const id = selectedId();
  if (id === shown.id && (calls.get(id)?.version ?? 0) <= shown.version) return;
  const call = id ? await get(`call?${id}`) : null;
  const latest = call?.version ?? 0;
  if (id !== selectedId() || (id === shown.id && latest <= shown.version)) return;
  shown = {id, version: latest};
  if (call) showCall(call);
  else if (id) showMissing(id);
  else hideCall();
}

async function refreshSearch() {
  const text = byId('search').value;
  const result = text ? await get(`search?${encodeURIComponent(text)}`) : null;
  if (text !== byId('search').value) return;
  found = result && new Set(result.ids);
  refreshList();
}

function lostContact() {
  notify('The application does not answer. It may have stopped.');
}

async function poll() {
  try {
    const first = version === 0;
    const changes = await get(`calls?${version}`);
    version = changes.version;
    memory = `memory ${Math.ceil(changes.used / changes.budget * 100)}% of ${+(changes.budget / 2 ** 20).toFixed(2)} MiB`;
    changes.calls.forEach(call => calls.set(call.id, call));
    if (changes.ids) {
      const kept = new Set(changes.ids);
      [...calls.keys()].filter(id => !kept.has(id)).forEach(id => calls.delete(id));
    }
    if (changes.ids || first) await refreshSearch();
    else if (changes.calls.length) refreshList();
    await refreshDetail();
    if (first) revealSelected();
  } catch {
    lostContact();
  }
  setTimeout(poll, POLL_MILLIS);
}

function moveSelection(step) {
  const at = listed.findIndex(call => call.id === selectedId());
  const next = listed[Math.min(Math.max(at + step, 0), listed.length - 1)];
  if (next) location.replace(`#${next.id}`);
}

const KEYS = {
  ArrowDown: () => moveSelection(1),
  ArrowUp: () => moveSelection(-1),
  j: () => moveSelection(1),
  k: () => moveSelection(-1),
  Home: () => moveSelection(-Infinity),
  End: () => moveSelection(Infinity),
  ArrowRight: () => moveTab(1),
  ArrowLeft: () => moveTab(-1),
  '/': () => byId('filter').select(),
  s: () => byId('search').select(),
  c: copyCurl,
  Escape() {
    location.hash = '';
    byId('rows').focus();
  },
};

document.addEventListener('keydown', event => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target.matches('input')) {
    if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
    byId('rows').focus();
    moveSelection(-Infinity);
  } else if (event.target.closest('#panel, .failure') && /^(Arrow|Home|End)/.test(event.key)) {
    return; // These scroll the panel.
  } else if (Object.hasOwn(KEYS, event.key)) {
    KEYS[event.key]();
    if (event.key === '/' || event.key === 's') byId(event.key === '/' ? 'filter' : 'search').focus();
  } else {
    return;
  }
  event.preventDefault();
});

window.addEventListener('hashchange', () => {
  refreshList();
  refreshDetail().then(revealSelected, lostContact);
});

byId('kinds').append(...Object.keys(KINDS).map(name => el('button', name, {
  'aria-pressed': name === kind,
  click() {
    kind = name;
    for (const button of byId('kinds').children) button.setAttribute('aria-pressed', button.textContent === name);
    refreshList();
  },
})));
byId('filter').addEventListener('input', refreshList);
byId('search').addEventListener('input', () => {
  clearTimeout(refreshSearch.timer);
  refreshSearch.timer = setTimeout(() => refreshSearch().catch(lostContact), 150);
});
byId('clear').addEventListener('click', () => {
  location.hash = '';
  fetch('clear', {method: 'POST', referrerPolicy: 'same-origin'}).catch(lostContact);
});
byId('export').addEventListener('click', () => {
  const ids = listed.length === calls.size ? '' : `?${listed.map(call => call.id).join(',')}`;
  el('a', {href: `har${ids}`, download: 'tern.har'}).click();
});
byId('theme').addEventListener('click', () => {
  const root = document.documentElement;
  const dark = root.dataset.theme ? root.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  root.dataset.theme = dark ? 'light' : 'dark';
});

poll();
