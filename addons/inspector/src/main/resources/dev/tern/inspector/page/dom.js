// Recorded data reaches the document only through here, and only as text nodes.

/** Makes an element from 'tag.class.class'. A plain object among the children holds attributes. */
export function el(selector, ...children) {
  const [tag, ...classes] = selector.split('.');
  const node = document.createElement(tag);
  node.classList.add(...classes);
  for (const child of children.flat(3)) {
    if (child instanceof Node || typeof child === 'string') {
      node.append(child);
    } else if (child) {
      for (const [name, value] of Object.entries(child)) {
        if (typeof value === 'function') node.addEventListener(name, value);
        else node.setAttribute(name, value);
      }
    }
  }
  return node;
}

export const byId = id => document.getElementById(id);

export function notify(text) {
  byId('notice').textContent = text;
  clearTimeout(notify.timer);
  notify.timer = setTimeout(() => { byId('notice').textContent = ''; }, 4000);
}

export async function copy(text, what) {
  try {
    await navigator.clipboard.writeText(text);
    notify(`Copied ${what}`);
  } catch {
    notify('The browser refused the clipboard');
  }
}

/** A table of names and values. Pairs without a value are left out. */
export function pairs(entries) {
  return el('dl', entries.filter(([, value]) => value !== undefined && value !== false).map(
    ([name, value, mark]) => el(mark ? `div.${mark}` : 'div', el('dt', name),
      el('dd', value === 'REDACTED' ? el('span.redacted', value) : value))));
}

export const section = (title, ...content) => el('section', el('h3', title), content);

export function size(bytes) {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function time(ms) {
  if (ms < 10) return `${ms.toFixed(1)} ms`;
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(2)} s`;
}

export function status({status: code, failure}) {
  if (failure) return el('span.status.bad', code ? `${code} ✕` : 'failed');
  if (!code) return el('span.status', '…');
  return el(`span.status.${code >= 400 ? 'bad' : code >= 300 ? 'moved' : 'good'}`, String(code));
}

/** Draws phases on a track that spans `span` ms, with the call starting `offset` ms into it. */
export function track(phases, offset, span) {
  return el('span.track', phases.map(phase => {
    const bar = el(`i.${phase.name}`, {title: `${phase.name} ${time(phase.length)}`});
    bar.style.left = `${(offset + phase.start) / span * 100}%`;
    bar.style.width = `${phase.length / span * 100}%`;
    return bar;
  }));
}
