// Formats JSON from its tokens. JSON.parse would round long numbers, reorder and merge members,
// and refuse a body that was cut short.
import {el} from './dom.js';

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|[{}[\],:]|[^\s{}[\],:"]+/gs;
const MOST_COLOURED_TOKENS = 40000;
const DEEPEST = 100;

const opens = token => token === '{' || token === '[';
const closes = token => token === '}' || token === ']';

export const looksLikeJson = text => /^\s*(\{\s*["}]|\[\s*([-\d"{[\]]|true|false|null))/.test(text);

export function formatJson(text) {
  const tokens = text.match(TOKEN) ?? [];
  const rich = tokens.length <= MOST_COLOURED_TOKENS;
  const root = el('pre.json');
  const plain = [];
  const parents = [];
  let into = root;
  const write = piece => rich ? into.append(piece) : plain.push(piece);
  const newline = () => write('\n' + '  '.repeat(Math.min(parents.length, DEEPEST)));

  tokens.forEach((token, i) => {
    if (opens(token) && !closes(tokens[i + 1])) {
      parents.push(into);
      if (rich && parents.length < DEEPEST) {
        const inside = el('span');
        into.append(fold(token, inside), inside);
        into = inside;
      } else {
        write(token);
      }
      newline();
    } else if (closes(token)) {
      if (!opens(tokens[i - 1])) {
        const parent = parents.pop() ?? root;
        newline();
        into = parent;
      }
      write(token);
      if (!parents.length && i + 1 < tokens.length) newline();
    } else if (token === ',') {
      write(token);
      newline();
    } else if (token === ':') {
      write(': ');
    } else {
      const kind = tokens[i + 1] === ':' ? 'key' : token[0] === '"' ? 'string' : 'literal';
      write(rich && !opens(token) ? el(`span.${kind}`, token) : token);
    }
  });
  root.append(plain.join(''));
  return root;
}

function fold(bracket, inside) {
  const button = el('button.fold', bracket, {
    'aria-expanded': true,
    click() {
      inside.hidden = !inside.hidden;
      button.setAttribute('aria-expanded', !inside.hidden);
    },
  });
  return button;
}
