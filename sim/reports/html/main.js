// Ties the page together. One event of the run is chosen at a time, and all else follows from it.
//
// The data's rows are arrays, to keep long runs small; the functions below name their fields.
// Times are in seconds, and other figures in thousandths.

const MOST_FINDINGS = 200;

/** @type {(id: string) => any} The page decides which kind of element it is. */
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const {summary} = data;
const segs = Array.from({length: summary.segCount}, (_, n) => summary.firstSeg + n);

function readPicture([time, text, frameRate, dc, halfSlots, comWaveforms, segTraces]) {
  return {time, text, frameHz: frameRate / 1000, dc: dc / 1000, halfSlots, comWaveforms, segTraces};
}

function readPixel(picture, {seg, com}) {
  const [waveform, lit, rms, shade] = data.segTraces[picture.segTraces[seg - summary.firstSeg]];
  return {waveform, lit: hasBit(lit, com), rms: rms[com] / 1000, shade: shade[com] / 1000};
}

/** Settings are left out while they stay the same. */
function readState([ram, address, settings], before) {
  return {ram, address, settings: settings ?? before.settings};
}

function describePicture({text, segTraces}) {
  if (text) return `glass shows "${text}"`;
  const isLit = segTraces.some((number) => data.segTraces[number][1] !== 0);
  return isLit ? 'glass changes' : 'glass goes dark';
}

/** In order of time. Each knows the picture and the state that hold once it has happened. */
function readEvents(pictures) {
  const pictureEvent = ({time}, picture) => {
    if (picture === 0) return {time, kind: 'picture', picture, lines: ['power-on']};
    if (picture < pictures.length - 1) {
      return {time, kind: 'picture', picture, lines: [describePicture(pictures[picture])]};
    }
    return {time, kind: 'picture', picture, lines: ['end of the run'], row: summary.lastState};
  };
  const transferEvent = ([time, lines, acks, row]) => ({time, kind: 'transfer', lines, acks, row});
  const warningEvent = ([time, code, count, message]) => {
    const title = count > 1 ? `${code} (${count} times)` : code;
    return {time, kind: 'warning', title, message, lines: [`${title}: ${message}`]};
  };
  const checkEvent = ([time, passed, message]) =>
    ({time, kind: passed ? 'passed' : 'failed', title: 'failed', message, lines: [message]});

  const [first, ...others] = pictures.map(pictureEvent);
  const last = others.pop();
  // Events of one instant keep this order.
  const between = [
    ...others,
    ...data.expectations.map(checkEvent),
    ...data.transfers.map(transferEvent),
    ...summary.warnings.map(warningEvent),
    ...data.mismatch ? [checkEvent(data.mismatch)] : [],
  ];
  const events = [first, ...between.sort((a, b) => a.time - b.time), last];

  let state = readState(summary.firstState);
  let picture = 0;
  events.forEach((event, index) => {
    if (event.kind === 'picture') pictures[picture = event.picture].event = index;
    if (event.row) state = readState(event.row, state);
    Object.assign(event, {picture, state});
  });
  return events;
}

const pictures = [...data.pictures, data.lastPicture].map(readPicture);
const events = readEvents(pictures);
const shapes = [...byId('glass').querySelectorAll('[data-seg]')];
const pixelOf = ({dataset}) => ({seg: Number(dataset.seg), com: Number(dataset.com)});
const isSame = (a, b) => a.seg === b.seg && a.com === b.com;

let chosenEvent = events.length - 1;
let chosenPixel = shapes.map(pixelOf).find((pixel) => readPixel(pictures.at(-1), pixel).lit) ??
    (shapes.length > 0 ? pixelOf(shapes[0]) : {seg: segs[0], com: 0});
let pixelWasPicked = false;

function showPicture(number) {
  const picture = pictures[number];
  for (const shape of shapes) {
    shape.setAttribute('opacity', readPixel(picture, pixelOf(shape)).shade);
    shape.classList.toggle('chosen', pixelWasPicked && isSame(pixelOf(shape), chosenPixel));
  }
  const name = {0: 'Power-on', [pictures.length - 1]: 'End of the run'}[number] ??
      `Picture ${number} of ${pictures.length - 2}`;
  const position = `${name}, at ${formatTime(picture.time)}`;
  byId('slider').value = number;
  byId('slider').setAttribute('aria-valuetext', `${position}: ${picture.text}`);
  byId('position').textContent = position;
  byId('text').textContent = picture.text;
  byId('glass').querySelector('title').textContent = picture.text;

  const {waveform, lit, rms} = readPixel(picture, chosenPixel);
  drawPlots(byId('plots'), picture, waveform, chosenPixel, rms);
  byId('seg').value = chosenPixel.seg;
  byId('com').value = chosenPixel.com;
  byId('pixel').textContent = `${lit ? 'Lit' : 'Dark'}, RMS ${rms.toFixed(3)} of the swing`;
  const rate = picture.halfSlots === 0 ? 'No scan' : `${picture.frameHz.toFixed(1)} Hz`;
  byId('scan').textContent = `${rate}, DC here up to ${picture.dc.toFixed(3)}`;
}

function show() {
  const {time, picture, state} = events[chosenEvent];
  const before = events[Math.max(chosenEvent - 1, 0)].state;
  showPicture(picture);
  byId('moment').textContent = `after the event at ${formatTime(time)}`;
  drawRam(byId('ram'), state, before, segs, chosenPixel);
  drawSettings(byId('settings'), summary.settingNames, state, before);
  for (const button of byId('findings').querySelectorAll('button')) {
    button.classList.toggle('later', Number(button.value) > chosenEvent);
  }
}

function chooseEvent(index) {
  chosenEvent = index;
  show();
  list.choose(index);
}

function choosePicture(number) {
  if (pictures[number]) chooseEvent(pictures[number].event);
}

function choosePixel(pixel) {
  chosenPixel = pixel;
  pixelWasPicked = true;
  show();
}

function listFindings() {
  const box = byId('findings').querySelector('ul');
  let failures = 0;
  events.forEach(({kind, title, message, time}, index) => {
    if (kind !== 'warning' && (kind !== 'failed' || ++failures > MOST_FINDINGS)) return;
    const button = element('button');
    Object.assign(button, {value: index, onclick: () => chooseEvent(index)});
    button.append(element('b', kind, title), `${formatTime(time)} · ${message}`);
    box.appendChild(element('li')).append(button);
  });
  if (failures > MOST_FINDINGS) {
    box.append(element('li', 'hint', `The events have ${failures - MOST_FINDINGS} more failures.`));
  }
  byId('findings').hidden = box.children.length === 0;
}

function connectControls() {
  const slider = byId('slider');
  slider.max = pictures.length - 1;
  slider.oninput = () => choosePicture(slider.valueAsNumber);
  byId('previous').onclick = () => choosePicture(slider.valueAsNumber - 1);
  byId('next').onclick = () => choosePicture(slider.valueAsNumber + 1);
  window.onresize = show;
  byId('filter').oninput = ({target}) => list.filter(target.value);

  for (const [id, numbers] of Object.entries({seg: segs, com: COMS})) {
    byId(id).append(...numbers.map((number) => new Option(String(number))));
    byId(id).onchange = () => choosePixel({...chosenPixel, [id]: Number(byId(id).value)});
  }
  for (const id of ['glass', 'ram']) {
    byId(id).onclick = ({target}) => {
      const shape = target.closest('[data-seg]');
      if (shape) choosePixel(pixelOf(shape));
    };
  }
  const hint = byId('pointed').textContent;
  const point = (shape) => {
    byId('pointed').textContent = shape?.querySelector('title').textContent ?? hint;
  };
  byId('glass').onpointerover = ({target}) => point(target.closest('[data-seg]'));
  byId('glass').onpointerleave = () => point(null);
  // The same for those who choose by keyboard.
  for (const id of ['seg', 'com']) {
    byId(id).addEventListener(
        'change', () => point(shapes.find((shape) => isSame(pixelOf(shape), chosenPixel))));
  }
}

const list = new EventList(byId('events'), events, chooseEvent);
const transferCount = data.transfers.length;
byId('counts').textContent =
    `${transferCount.toLocaleString('en')} ${transferCount === 1 ? 'transfer' : 'transfers'}`;
listFindings();
connectControls();
chooseEvent(chosenEvent);
