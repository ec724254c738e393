// The list of calls. Only the rows in view are in the document, so thousands cost no more than ten.
import {essence} from './body.js';
import {byId, el, size, status, time, track} from './dom.js';

const SPARE_ROWS = 10;

export const KINDS = {
  All: () => true,
  JSON: call => essence(call.type).endsWith('json'),
  Images: call => essence(call.type).startsWith('image/'),
  Streams: call => ['websocket', 'text/event-stream'].includes(essence(call.type)),
  Errors: call => call.failure || call.status >= 400,
};

/** Every word must be found, and none that starts with a minus. "4xx" matches a class of status. */
export function matches(call, filter) {
  const text = [call.method, call.url, call.status, call.status && `${Math.floor(call.status / 100)}xx`, call.type, call.failure && 'failed']
    .filter(Boolean).join(' ').toLowerCase();
  return filter.toLowerCase().split(/\s+/).filter(word => word && word !== '-')
    .every(word => word[0] === '-' ? !text.includes(word.slice(1)) : text.includes(word));
}

const rows = byId('rows');
const rowHeight = () => parseFloat(getComputedStyle(rows).getPropertyValue('--row'));
let listed = [];
let selected = 0;

/**
 * Places calls on one axis, without the time in which none of them ran: an hour of sparse traffic
 * would otherwise leave each a hairline. A stream counts only until its response's headers.
 */
function timeline(calls) {
  const offsets = new Map();
  let busyUntil = 0;
  let skipped = 0;
  for (const call of [...calls].sort((a, b) => a.started - b.started)) {
    const opened = KINDS.Streams(call) && call.hops.at(-1).phases.find(phase => phase.name === 'receive');
    skipped += Math.max(call.started - busyUntil, 0);
    offsets.set(call, call.started - skipped);
    busyUntil = Math.max(busyUntil, call.started + (opened ? opened.start : call.time));
  }
  return {offsets, span: Math.max(busyUntil - skipped, 1)};
}

function row(call, index, {offsets, span}) {
  const [, host, path] = /^\w+:\/\/([^/]*)(.*)$/s.exec(call.url);
  const cache = call.hops.at(-1).cache;
  const node = el('div.row', {
    id: `call-${call.id}`, role: 'option', 'aria-selected': call.id === selected,
    'aria-posinset': index + 1, 'aria-setsize': listed.length,
    pointerdown(event) { if (event.pointerType === 'mouse') location.hash = call.id; },
    click() { location.hash = call.id; },
  },
  el('span', status(call)), el('span.method', call.method),
  el('span.url', {title: call.url}, el('span.path', path),
    call.hops.length > 1 && el('span.tag', `${call.hops.length} requests`),
    cache && cache !== 'miss' && el('span.tag', cache === 'hit' ? 'cached' : cache),
    call.messageCount > 0 && el('span.tag', `${call.messageCount} messages`),
    el('span.host', host)),
  el('span.type', essence(call.type).replace(/^.*\/(x-)?/, '')),
  el('span.size', size(call.size)), el('span.time', call.done ? time(call.time) : 'open'),
  el('span.waterfall', track(call.hops.flatMap(hop => hop.phases), offsets.get(call), span)));
  node.style.top = `${index * rowHeight()}px`;
  return node;
}

function draw() {
  const height = rowHeight();
  const first = Math.max(Math.floor(rows.scrollTop / height) - SPARE_ROWS, 0);
  const visible = listed.slice(first, first + Math.ceil(rows.clientHeight / height) + 2 * SPARE_ROWS);
  const axis = timeline(visible);
  const canvas = el('div.canvas', {role: 'presentation'}, visible.map((call, i) => row(call, first + i, axis)));
  canvas.style.height = `${listed.length * height}px`;
  rows.replaceChildren(canvas);
  rows.setAttribute('aria-activedescendant', byId(`call-${selected}`) ? `call-${selected}` : '');
}

export function showList(calls, selectedId) {
  const following = !selectedId && listed.length > 0 && rows.scrollTop + rows.clientHeight >= rows.scrollHeight - 2;
  listed = calls;
  selected = selectedId;
  draw();
  if (following) rows.scrollTop = rows.scrollHeight;
}

export function revealSelected() {
  const top = listed.findIndex(call => call.id === selected) * rowHeight();
  if (top >= 0) rows.scrollTop = Math.min(top, Math.max(rows.scrollTop, top + rowHeight() - rows.clientHeight));
}

rows.addEventListener('scroll', draw);
new ResizeObserver(draw).observe(rows);
