'use strict';

const CHIP = document.body.dataset.chip;
const PICTURES = Number(document.body.dataset.pictures);
const STORE = `segdrv answers ${CHIP}`;

const byId = (id) => document.getElementById(id);
const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** `lit` has a list of names for each picture, or null while it has no answer. */
const work = {count: 4, style: '7', icons: [], lit: Array(PICTURES).fill(null), picture: 0};

// A reload must not lose the clicks, but a browser may refuse storage to a local file.
function withStorage(use) {
  try {
    use(sessionStorage);
  } catch {
    // The page works without it.
  }
}

function make(tag, text) {
  return Object.assign(document.createElement(tag), {textContent: text});
}

const shapes = () => [...byId('glass').querySelectorAll('[data-name]')];

function makeShape(node, name) {
  const toggle = () => {
    const lit = work.lit[work.picture] ?? [];
    work.lit[work.picture] =
      lit.includes(name) ? lit.filter((other) => other !== name) : [...lit, name];
    show();
  };
  node.dataset.name = name;
  node.setAttribute('role', 'checkbox');
  node.setAttribute('aria-label', name);
  node.setAttribute('tabindex', '0');
  node.addEventListener('click', toggle);
  node.addEventListener('keydown', (event) => {
    if (event.key !== ' ' && event.key !== 'Enter') return;
    event.preventDefault();
    toggle();
  });
  return node;
}

function makeDigit(number) {
  const template = /** @type {HTMLTemplateElement} */ (byId(`digit${work.style}`));
  const figure = make('figure', '');
  figure.append(template.content.cloneNode(true), make('figcaption', `digit ${number}`));
  for (const piece of figure.querySelectorAll('[data-piece]')) {
    makeShape(piece, number + piece.dataset.piece);
  }
  return figure;
}

function drawGlass() {
  byId('icons').replaceChildren(...work.icons.map((name) => makeShape(make('button', name), name)));
  byId('digits').replaceChildren(...Array.from({length: work.count}, (_, n) => makeDigit(n + 1)));
  show();
}

/** Only the shapes that are drawn now count, so that a change of mind leaves nothing behind. */
function answers() {
  const drawn = shapes().map((node) => node.getAttribute('data-name'));
  const line = (lit, index) => [`${index + 1}:`, ...drawn.filter((name) => lit.includes(name))];
  return work.lit.map((lit, index) => lit ? `${line(lit, index).join(' ')}\n` : '').join('');
}

function show() {
  for (const node of shapes()) {
    const isLit = work.lit[work.picture]?.includes(node.getAttribute('data-name'));
    node.setAttribute('aria-checked', String(isLit ?? false));
  }
  [...byId('pictures').children].forEach((button, index) => {
    button.setAttribute('aria-current', String(index === work.picture));
    button.classList.toggle('done', work.lit[index] !== null);
  });
  byId('command').textContent = `segdrv glass patterns --chip ${CHIP} ` +
    `--picture ${work.picture + 1} | segdrv send - --port DEVICE`;
  const left = work.lit.filter((lit) => lit === null).length;
  byId('progress').textContent =
    left > 0 ? `${left} of ${PICTURES} pictures have no answer yet.` : 'Every picture is answered.';
  field('answers').value = answers();
  withStorage((storage) => storage.setItem(STORE, JSON.stringify(work)));
}

function goTo(picture) {
  work.picture = Math.min(picture, PICTURES - 1);
  show();
}

function addIcon(event) {
  event.preventDefault();
  let name = field('icon-name').value.trim().replace(/\s+/g, '-');
  // In a glass file, these would be pieces of digits, a common, or nothing.
  const hasOtherMeaning =
    /^(\d|([a-g]|d?p|apos|com|bp)\d+$|(col|colon|minus)\d*$|(nc|nil|none|null|unused)$)/i;
  if (hasOtherMeaning.test(name)) name = `_${name}`;
  const isTaken = work.icons.some((icon) => icon.toLowerCase() === name.toLowerCase());
  const isValid = /^[\p{L}\p{N}_%°][\p{L}\p{N}_%°-]*$/u.test(name);
  byId('problem').textContent = isTaken ? `There is already an icon ${name}.` :
    isValid ? '' : 'An icon\'s name has letters, digits and the signs - _ % °.';
  if (isTaken || !isValid) return;
  work.icons.push(name);
  field('icon-name').value = '';
  drawGlass();
}

function save() {
  const link = make('a', '');
  link.href = `data:text/plain;charset=utf-8,${encodeURIComponent(answers())}`;
  link.download = 'answers.txt';
  link.click();
}

withStorage((storage) => Object.assign(work, JSON.parse(storage.getItem(STORE))));
field('count').value = String(work.count);
field('style').value = work.style;
for (let index = 0; index < PICTURES; ++index) {
  byId('pictures').appendChild(make('button', index + 1))
    .addEventListener('click', () => goTo(index));
}
field('count').addEventListener('input', () => {
  if (!field('count').checkValidity()) return;
  work.count = Number(field('count').value);
  drawGlass();
});
field('style').addEventListener('change', () => {
  work.style = field('style').value;
  drawGlass();
});
byId('new-icon').addEventListener('submit', addIcon);
byId('next').addEventListener('click', () => {
  work.lit[work.picture] ??= [];
  goTo(work.picture + 1);
});
byId('save').addEventListener('click', save);
drawGlass();
