// The levels of the COM lines and one SEG line, and the voltage across the pixel between them.

const FULL_SWING = 6;

function svgElement(tag, attributes, text = '') {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return node;
}

function drawPlots(svg, {comWaveforms, halfSlots}, segWaveform, {seg, com}, rms) {
  const [width, left, right, top, laneHeight, laneGap] = [520, 46, 480, 22, 24, 11];
  const levelsOf = (waveform) => [...waveform].map(Number);
  const segLevels = levelsOf(segWaveform);
  const xOf = (halfSlot) => left + (right - left) * halfSlot / segLevels.length;
  const nodes = [];
  const path = (kind, d) => nodes.push(svgElement('path', {class: kind, d}));
  const label = (x, y, text, attributes = {}) =>
    nodes.push(svgElement('text', {x, y: y + 4, ...attributes}, text));

  const lane = (name, kind, levels, zero, scale, rules) => {
    const yOf = (level) => zero - level * scale;
    path('rule', rules.map((level) => `M${left} ${yOf(level)}H${right}`).join(''));
    const steps = levels.map((level, index) => `V${yOf(level)}H${xOf(index + 1)}`);
    path(kind, `M${left} ${yOf(levels[0])}${steps.join('')}`);
    label(0, yOf((rules[0] + rules.at(-1)) / 2), name);
  };

  const pins = comWaveforms.map((waveform, n) => [`COM${n}`, n === com, levelsOf(waveform)]);
  pins.push([`SEG${seg}`, true, segLevels]);
  pins.forEach(([name, isChosen, levels], row) => {
    const zero = top + row * (laneHeight + laneGap) + laneHeight;
    lane(name, isChosen ? 'chosen' : '', levels, zero, laneHeight / FULL_SWING, [0, FULL_SWING]);
  });

  const swing = 48;
  const zero = top + pins.length * (laneHeight + laneGap) + swing + 6;
  const voltages = levelsOf(comWaveforms[com]).map((level, index) => level - segLevels[index]);
  lane('pixel', 'pixel', voltages, zero, swing / FULL_SWING, [-FULL_SWING, 0, FULL_SWING]);
  label(right + 6, zero + swing, '−1');
  if (rms < 0.8) label(right + 6, zero - swing, '+1');

  const frameStart = halfSlots === 0 ? left : xOf(segLevels.length - halfSlots);
  const centred = {'text-anchor': 'middle'};
  path('rms', `M${frameStart} ${zero - rms * swing}H${right}`);
  label(right + 6, zero - rms * swing, 'RMS', {class: 'rms'});
  label((frameStart + right) / 2, 6, halfSlots === 0 ? 'standing levels' : 'this frame', centred);
  if (frameStart > left) {
    label((left + frameStart) / 2, 6, 'the frame before', centred);
    nodes.unshift(svgElement('path', {class: 'rule', d: `M${frameStart} 0V${zero + swing}`}));
  }

  svg.setAttribute('viewBox', `0 0 ${width} ${zero + swing + 8}`);
  svg.replaceChildren(...nodes);
}
