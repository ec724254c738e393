// The pane that shows one call: the whole of it, or one request of its chain.
import {showBody, showMessages} from './body.js';
import {byId, copy, el, pairs, section, size, status, time, track} from './dom.js';

const PHASES = {queue: 'Queue', dns: 'DNS', connect: 'Connect', tls: 'TLS', send: 'Send', wait: 'Wait', receive: 'Receive'};
const CACHE = {hit: 'Hit', miss: 'Miss', revalidated: 'Revalidated with the server'};
const WHOLE = -1;

const pane = byId('detail');
let call = null;
let hopIndex = WHOLE;
let wantedTab = 'Response';
let memory = null;

const firstHop = () => call.hops[Math.max(hopIndex, 0)];
const lastHop = () => call.hops.at(hopIndex);
const subject = () => hopIndex === WHOLE ? call : call.hops[hopIndex];
const isStream = () => call.type === 'websocket' || call.messageCount > 0;
const tabNames = () => Object.keys(TABS).filter(name => name !== 'Messages' || isStream());
const currentTab = () => tabNames().includes(wantedTab) ? wantedTab : 'Response';
const headerTable = (headers, mark = () => '') =>
  headers?.length ? pairs(headers.map(h => [h.name, h.value, mark(h)])) : el('p.dim', 'None');

const TABS = {
  Headers() {
    const hop = firstHop();
    const added = h => call.appHeaders.some(own => own.name.toLowerCase() === h.name.toLowerCase() && own.value === h.value) ? '' : 'added';
    const query = [...new URLSearchParams(/\?([^#]*)/.exec(subject().url)?.[1])];
    const wire = lastHop().responseHeaders;
    const differs = wire && JSON.stringify(wire) !== JSON.stringify(subject().responseHeaders);
    return [
      query.length > 0 && section('Query', pairs(query)),
      section('Request headers, as the app set them', headerTable(call.appHeaders)),
      hop.sent
        ? section(['Request headers, as sent', el('span.dim', '+ added or changed on the way')], headerTable(hop.requestHeaders, added))
        : section('Request headers, as sent', el('p.dim', 'Nothing was sent.')),
      section(differs ? 'Response headers, as the app got them' : 'Response headers', headerTable(subject().responseHeaders)),
      differs && section('Response headers, as received', headerTable(wire)),
    ];
  },

  Request: () => showBody(firstHop().requestBody, 'The request has no body.', memory.request),

  Response: () => showBody(subject().responseBody,
    subject().status ? 'The body was not recorded.' : subject().failure ? 'No response came.' : 'Waiting for the response…', memory.response),

  Messages: () => showMessages(call, memory.opened),

  Timing() {
    const hops = hopIndex === WHOLE ? call.hops : [firstHop()];
    return [
      hops.map(hop => section(call.hops.length > 1 ? `${hop.method} ${hop.url}` : 'Phases',
        hop.phases.map(phase => el('div.phase', el('span', PHASES[phase.name]), track([phase], 0, call.time), el('span', time(phase.length)))))),
      section('Call', pairs([['Started', new Date(call.started).toLocaleString()], ['Total', time(call.time)]])),
    ];
  },

  Connection() {
    const hop = lastHop();
    return [
      section('Route', pairs([
        ['Protocol', hop.protocol],
        [hop.proxy ? `${hop.proxy} proxy` : 'Address', hop.address],
        ['Connection', hop.connection ? `#${hop.connection}, ${hop.reused ? 'reused' : 'new'}` : 'None'],
        ['Cache', CACHE[hop.cache] ?? 'Not used'],
        ['Wire size', hop.wireSize >= 0 && size(hop.wireSize)],
        ['TLS', hop.tls ? `${hop.tls.version}, ${hop.tls.cipher}` : hop.connection > 0 && 'None'],
        ['Host pins', hop.pins.length > 0 && hop.pins.join('\n')],
      ])),
      hop.tls?.chain.map((certificate, i) => section(
        [`Certificate ${i + 1} of ${hop.tls.chain.length}`, certificate.pinned && el('span.status.good', 'pinned')],
        pairs([
          ['Subject', certificate.subject],
          ['Names', certificate.names.length > 0 && certificate.names.join(', ')],
          ['Issuer', certificate.issuer],
          ['Valid', `${certificate.from} to ${certificate.until}`],
          ['Pin', certificate.pin],
        ]))),
    ];
  },

  curl: () => el('pre', subject().curl),
};

function facts() {
  const hop = lastHop();
  return [
    subject().reason, subject().protocol,
    hopIndex === WHOLE && time(call.time), hopIndex === WHOLE && size(call.size),
    hop.cache && `cache ${hop.cache}`,
    hop.connection && `${hop.reused && (firstHop().reused || !firstHop().connection) ? 'reused' : 'new'} connection`, hop.tls?.version,
  ].filter(Boolean).join(' · ');
}

function chain() {
  const step = (index, ...content) => el('button', content, {
    id: `hop${index}`, 'aria-pressed': index === hopIndex, click() { hopIndex = index; draw(); },
  });
  return el('div.chain', {role: 'group', 'aria-label': 'The requests of this call'},
    step(WHOLE, 'Whole call'),
    call.hops.map((hop, i) => [
      hop.cause && el('span.dim', `${hop.cause} →`),
      step(i, status(hop), el('span.path', `${hop.method} ${hop.url.replace(/^\w+:\/\/[^/]*/, '')}`)),
    ]));
}

const closeButton = () => el('button', '✕', {id: 'close', 'aria-label': 'Close', click() { location.hash = ''; byId('rows').focus(); }});

function draw(scroll = 0) {
  const focused = pane.contains(document.activeElement) && document.activeElement;
  const tab = currentTab();
  pane.replaceChildren(
    el('div.title', el('h2', el('b', subject().method), ' ', subject().url),
      el('button', 'Copy as curl', {id: 'curl', click: copyCurl}), closeButton()),
    el('div.facts', status(subject()), el('span.dim', facts())),
    call.hops.length > 1 ? chain() : '',
    subject().failure ? el('pre.failure', subject().failure, {tabindex: 0}) : '',
    el('div.tabs', {role: 'tablist'}, tabNames().map(name => el('button', name, {
      id: `tab-${name}`, role: 'tab', 'aria-selected': name === tab, 'aria-controls': 'panel',
      tabindex: name === tab ? 0 : -1, click() { wantedTab = name; draw(); },
    }))),
    el('div', {id: 'panel', role: 'tabpanel', tabindex: 0, 'aria-labelledby': `tab-${tab}`}, TABS[tab]()));
  byId('panel').scrollTop = scroll;
  if (focused) (byId(focused.id.startsWith('tab-') ? `tab-${tab}` : focused.id) ?? byId('panel')).focus();
}

export function showCall(next) {
  const same = call?.id === next.id;
  call = next;
  if (!same) {
    hopIndex = WHOLE;
    memory = {request: {}, response: {}, opened: new Set()};
    if (wantedTab === 'Response' && isStream()) wantedTab = 'Messages';
  }
  pane.hidden = false;
  draw(same ? byId('panel').scrollTop : 0);
}

export function showMissing(id) {
  call = null;
  pane.hidden = false;
  pane.replaceChildren(el('div.title', el('h2', `Call ${id}`), closeButton()),
    el('p.blank', 'This call is no longer kept. It was cleared, or made room for newer ones.'));
}

export function hideCall() {
  call = null;
  pane.hidden = true;
}

export function moveTab(step) {
  if (!call) return;
  const names = tabNames();
  wantedTab = names.at((names.indexOf(currentTab()) + step) % names.length);
  draw();
}

export function copyCurl() {
  if (call) copy(subject().curl, 'the curl command');
}
