// Shows bodies and messages. HTML, SVG and script are text like any other.
import {copy, el, pairs, size, time} from './dom.js';
import {formatJson, looksLikeJson} from './json.js';

const RASTER = /^image\/(png|jpeg|gif|webp|avif|bmp|x-icon|vnd\.microsoft\.icon)$/;
const MOST_HEX_BYTES = 64 * 1024;
const MOST_MESSAGES = 1000;
const DEEPEST_MULTIPART = 4;

// Bytes are held as strings of one character each, as atob gives them.
const bytesOf = binary => Uint8Array.from(binary, c => c.charCodeAt(0));
export const essence = type => type.split(';')[0].trim().toLowerCase();

function parameter(header, name) {
  const found = new RegExp(`[;\\s]${name}=(?:"([^"]*)"|([^;\\s]+))`, 'i').exec(header);
  return found?.[1] ?? found?.[2];
}

function decode(binary, type = '') {
  try {
    return new TextDecoder(parameter(type, 'charset')).decode(bytesOf(binary));
  } catch {
    return new TextDecoder().decode(bytesOf(binary));
  }
}

function hex(binary) {
  const lines = [];
  for (let at = 0; at < Math.min(binary.length, MOST_HEX_BYTES); at += 16) {
    const line = binary.slice(at, at + 16);
    const codes = [...line].map(c => c.charCodeAt(0).toString(16).padStart(2, '0')).join(' ');
    lines.push(`${at.toString(16).padStart(6, '0')}  ${codes.padEnd(47)}  ${line.replace(/[^ -~]/g, '.')}`);
  }
  if (binary.length > MOST_HEX_BYTES) lines.push(`… and ${binary.length - MOST_HEX_BYTES} more bytes`);
  return el('pre.hex', lines.join('\n'));
}

function image(binary, type) {
  const caption = el('figcaption');
  const picture = el('img', {
    alt: 'The recorded image',
    src: `data:${type};base64,${btoa(binary)}`,
    load() { caption.textContent = `${picture.naturalWidth} × ${picture.naturalHeight}`; },
    error() { caption.textContent = 'The browser cannot decode this image.'; },
  });
  return el('figure', picture, caption);
}

function multipart(binary, boundary, depth) {
  const parts = `\r\n${binary}`.split(`\r\n--${boundary}`).slice(1).filter(part => !part.startsWith('--'));
  return el('div', parts.map(part => {
    const blank = part.indexOf('\r\n\r\n');
    const head = decode(blank < 0 ? part : part.slice(0, blank));
    const content = blank < 0 ? '' : part.slice(blank + 4);
    const type = /^content-type:\s*(.*)/im.exec(head)?.[1] ?? '';
    const facts = [parameter(head, 'filename'), type, size(content.length)].filter(Boolean);
    return el('div.part',
      el('h4', parameter(head, 'name') ?? 'Part', el('span.dim', facts.join(' · '))),
      Object.values(viewsOf(content, type, depth + 1))[0]());
  }));
}

/** Returns the ways to show some bytes, the best first. */
function viewsOf(binary, type, depth = 0) {
  const kind = essence(type);
  const text = decode(binary, type);
  const boundary = parameter(type, 'boundary');
  const readable = !/[\0-\x08\x0e-\x1a]/.test(text) && (text.match(/\ufffd/g)?.length ?? 0) <= 1 + text.length / 20;
  const views = {};
  if (RASTER.test(kind)) views.Image = () => image(binary, kind);
  else if (kind.startsWith('multipart/') && boundary && depth < DEEPEST_MULTIPART) views.Parts = () => multipart(binary, boundary, depth);
  else if (readable && looksLikeJson(text)) views.JSON = () => formatJson(text);
  else if (kind === 'application/x-www-form-urlencoded') views.Form = () => pairs([...new URLSearchParams(text)]);
  if (readable || views.Parts) views.Text = () => el('pre', text);
  views.Hex = () => hex(binary);
  return views;
}

/** `choice` remembers the chosen view while a live call is drawn again. */
export function showBody(body, absent, choice) {
  if (!body) return el('p.blank', absent);
  const binary = atob(body.data);
  const note = body.note && el('p.note', body.note);
  if (!binary) return note || el('p.blank', 'The body is empty.');
  const views = viewsOf(binary, body.encoding ? '' : body.type);
  const content = el('div.content');
  const buttons = Object.keys(views).map(name => el('button', name, {click: () => show(name)}));
  function show(name) {
    choice.view = name;
    buttons.forEach(button => button.setAttribute('aria-pressed', button.textContent === name));
    content.replaceChildren(views[name]());
  }
  show(views[choice.view] ? choice.view : Object.keys(views)[0]);
  return el('div',
    el('div.bar', el('div.choices', buttons),
      el('span.dim', [body.type, body.encoding, size(body.size)].filter(Boolean).join(' · ')),
      views.Text && el('button', 'Copy', {click: () => copy(decode(binary, body.type), 'the body')})),
    note, content);
}

/** Reads the fields of one server-sent event. A block without data is shown as it came. */
function readEvent(block) {
  const fields = {data: []};
  for (const line of block.split('\n')) {
    const [, name, value] = /^([^:]*):? ?(.*)$/s.exec(line);
    if (name === 'data') fields.data.push(value);
    else if (name === 'event' || name === 'id') fields[name] = value;
  }
  if (!fields.data.length) return {label: block.startsWith(':') ? 'comment' : 'fields', text: block.trim()};
  return {label: (fields.event || 'message') + (fields.id ? ` #${fields.id}` : ''), text: fields.data.join('\n')};
}

/** `opened` holds the numbers of the messages that are unfolded. */
export function showMessages(call, opened) {
  const shown = call.messages.slice(-MOST_MESSAGES);
  const earlier = call.messageCount - shown.length;
  if (!call.messageCount) return el('p.blank', 'No messages yet.');
  return el('div', earlier > 0 && el('p.note', `Truncated: ${earlier} earlier messages are not shown.`),
    shown.map((message, i) => {
      const binary = atob(message.data);
      const isBinary = message.kind === 'binary';
      const {label, text} = message.kind === 'event' ? readEvent(decode(binary)) : {label: message.kind, text: decode(binary)};
      const preview = isBinary ? [...binary.slice(0, 48)].map(c => c.charCodeAt(0).toString(16).padStart(2, '0')).join(' ') : text.slice(0, 200);
      const row = el('details.message',
        el('summary', el(message.sent ? 'span.sent' : 'span.received', message.sent ? '↑' : '↓', {'aria-label': message.sent ? 'Sent' : 'Received'}),
          el('span.tag', label), el('code', preview),
          el('span.dim', `${message.truncated ? 'truncated from ' : ''}${size(message.size)} · ${time(message.at)}`)),
        {toggle() {
          opened[row.open ? 'add' : 'delete'](earlier + i);
          if (row.children.length === 1) row.append(isBinary ? hex(binary) : looksLikeJson(text) ? formatJson(text) : el('pre', text));
        }});
      row.open = opened.has(earlier + i);
      return row;
    }));
}
