// Uses the HTML report as a person would. Arguments: the program, and a folder for its files.
import assert from 'node:assert/strict';
import {spawnSync} from 'node:child_process';
import {readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {fileURLToPath} from 'node:url';

import {Browser} from './browser.mjs';

const [program, folder] = process.argv.slice(2);
const browser = new Browser();

async function openReport(name, script, {status = 0, options = []} = {}) {
  const [input, page] = ['seg', 'html'].map((extension) => join(folder, `${name}.${extension}`));
  writeFileSync(input, script);
  const run = spawnSync(program, ['run', input, '--quiet', '--html', page, ...options]);
  assert.equal(run.status, status, `${run.stdout}${run.stderr}`);
  await browser.open(page);
}

const ram = () => browser.on('#ram', (table) =>
  [...table.querySelectorAll('.nibble')].map((cell) => cell.textContent).join(''));
const chosenEvent = () => browser.text('#events [aria-selected=true]');
const shape = (seg, com) => `#glass [data-seg="${seg}"][data-com="${com}"]`;

/** What the drawing itself shows, as a hex digit for each SEG line. */
const drawnPicture = () => browser.on('#glass', (glass) => {
  const nibbles = [];
  for (const node of glass.querySelectorAll('[data-seg]')) {
    nibbles[node.dataset.seg] |= node.getAttribute('opacity') > 0.9 ? 8 >> node.dataset.com : 0;
  }
  return nibbles.map((nibble) => nibble.toString(16)).join('');
});

/** The levels of the pixel's plot, read back from its path. */
const plottedPixel = () => browser.on('#plots .pixel', (path) => {
  const {y, height} = path.previousSibling.getBBox();
  const heights = [...path.getAttribute('d').matchAll(/V([\d.]+)/g)].map((match) => match[1]);
  return heights.map((at) => Math.round(6 - 12 * (at - y) / height)).join(' ');
});

const TIMER = `chip bu9796amuv
glass teatime
i2c 7c 48 f5 85 97 67
wait 50ms
i2c 7c 00 63 f2 be 60
expect text "12:34"
i2c 7c 24
wait 50ms
i2c 7c 00 f5 f5 fd f5
`;

const tests = {
  async 'the slider moves through each picture, and the rest follows'() {
    await openReport('timer', TIMER);
    assert.equal(await browser.text('#text'), '00:00');
    assert.match(await browser.text('#settings'), /Inversionframe/);

    await browser.drag('#slider', 0.99, 0.01);
    assert.equal(await drawnPicture(), '00000000');
    assert.equal(await ram(), '0'.repeat(20));
    assert.match(await browser.text('#settings'), /Displayoff/);

    await browser.press('#slider', 'ArrowRight');
    while (!/HEL0|end of the run/.test(await chosenEvent())) await browser.click('#next');
    assert.equal(await drawnPicture(), 'f5859767');
    assert.match(await ram(), /^f58597670/);
    assert.match(await browser.text('#settings'), /Displayon.*Inversionline/);

    await browser.press('#slider', 'End', 'ArrowLeft');
    assert.equal(await drawnPicture(), 'f5f5fdf5');
    assert.match(await chosenEvent(), /glass shows "00:00"/);
  },

  async 'pointing at a segment names its address and bit, and a click plots it'() {
    await openReport('timer', TIMER);
    // The teatime wiring has pin 6 on SEG6, and common 1 on COM3.
    await browser.point(shape(6, 3));
    assert.match(await browser.text('#pointed'), /^1a: address 06h, bit 0/);
    await browser.click(shape(6, 3));
    assert.match(await browser.text('#pixel'), /^Lit, RMS 0.577/);
    assert.equal(await plottedPixel(), '-2 -2 -2 -2 -2 -2 -6 -6 2 2 2 2 2 2 6 6');
    await browser.screenshot(join(folder, 'timer.png'));

    await browser.press('#seg', 'ArrowDown');
    await browser.press('#com', 'ArrowUp');
    assert.match(await browser.text('#pointed'), /^1g: address 07h, bit 1/);
    assert.match(await browser.text('#pixel'), /^Dark, RMS 0.333/);
    await browser.press('#slider', 'Home');
    assert.match(await browser.text('#pixel'), /RMS 0.000/);
  },

  async 'transfers and warnings lead to their moment'() {
    await openReport('timer', TIMER);
    assert.match(await browser.text('#findings button'), /no-reset/);
    await browser.click('#findings button');
    assert.match(await chosenEvent(), /no-reset/);
    assert.equal(await browser.text('#text'), '');

    await browser.type('#filter', 'disctl');
    await browser.click('#events .transfer');
    assert.match(await chosenEvent(), /24 {2}DISCTL/);
    assert.equal(await browser.text('#text'), '12:34');
    assert.equal(await browser.text('#settings .changed'), 'frame');
  },

  async 'without a glass or a transfer there is still a page, on a narrow screen too'() {
    await browser.resize(420, 800);
    await openReport('empty', 'chip bu9795aguw\nwait 1ms\n');
    await browser.point(shape(32, 3));
    assert.match(await browser.text('#pointed'), /^address 20h, bit 0/);
    assert.ok(await browser.on('html', (page) => page.scrollWidth <= page.clientWidth));
    await browser.resize(1400, 900);
  },

  async 'no warning, event or RAM is cut off, on a desktop or a phone'() {
    const script = 'chip bu9797fuv\nspeed 2MHz\ni2c 7c ec 06\ni2c 7c e0 c8 00' + ' ff'.repeat(19);
    for (const width of [1400, 360]) {
      await browser.resize(width, 900);
      await openReport('wide', script);
      assert.ok(await browser.on('#findings ul', (list) => list.children.length) > 4);
      const cutOff = await browser.on('body', () =>
        [...document.querySelectorAll('html, section, #findings ul, #events .line')]
            .filter((node) => node.scrollWidth > node.clientWidth ||
                              (node.matches('ul') && node.scrollHeight > node.clientHeight))
            .map((node) => node.textContent.slice(0, 80)));
      assert.deepEqual(cutOff, []);
      assert.equal((await ram()).length, 36);
      await browser.on('#ram', (table) => table.scrollIntoView({block: 'end'}));
      await browser.screenshot(join(folder, `width-${width}.png`));
    }
    await browser.resize(1400, 900);
  },

  async 'markup in names and texts stays text'() {
    const markup = '</script><i>\\é</i>';
    writeFileSync(join(folder, '<i>.toml'), `[pins]\n1 = '1a ${markup}'\n`);
    await openReport('markup', `chip bu9796afs\nexpect text "${markup}"\n`,
                     {status: 1, options: ['--glass', join(folder, '<i>.toml')]});
    assert.equal(await browser.on('i', (node) => node === null), true);
    assert.equal(await browser.text('#glass text'), markup);
    assert.ok((await browser.text('#findings')).includes('</script><i>\\'));
  },

  async 'artwork follows the slider and the pointer, and leaves the page alone'() {
    const example = (name) => readFileSync(
        fileURLToPath(new URL(`../../../sim/examples/kettle/${name}`, import.meta.url)), 'utf8');
    const intruders = `<style>h1, body { display: none }</style>
        <script>document.title = 'ran'</script><image href="absent.png" width="9" height="9"/>
        <rect id="slider" width="320" height="140" fill-opacity="0.02"/></svg>`;
    writeFileSync(join(folder, 'kettle.toml'), example('kettle.toml'));
    writeFileSync(join(folder, 'kettle.svg'), example('kettle.svg').replace('</svg>', intruders));
    await openReport('kettle', example('kettle.seg'));
    assert.match(await browser.text('title'), /on kettle/);
    assert.ok(await browser.on('h1', (heading) => heading.offsetHeight > 0));
    assert.equal(await drawnPicture(), 'bfbfe');

    await browser.press('#slider', 'Home');
    assert.equal(await drawnPicture(), '00000');
    while (!/"74"|end of the run/.test(await chosenEvent())) await browser.click('#next');
    assert.equal(await drawnPicture(), '0ed6c');

    const water = `${shape(4, 1)} path`;
    const colour = () => browser.on(water, (path) => getComputedStyle(path).fill);
    assert.equal(await colour(), 'rgb(23, 104, 166)');
    await browser.point(water);
    assert.match(await browser.text('#pointed'), /^water: address 04h, bit 2/);
    assert.notEqual(await colour(), 'rgb(23, 104, 166)');
    await browser.click(water);
    assert.match(await browser.text('#pixel'), /^Lit/);
    await browser.screenshot(join(folder, 'kettle.png'));
  },

  async '100,000 transfers can all be reached, with few of them in the document'() {
    const bytes = (number) => number.toString(16).padStart(6, '0').match(/../g).join(' ');
    const lines = Array.from({length: 100_000}, (_, n) => `i2c 7c bc f0 c8 00 ${bytes(n)}`);
    await openReport('long', `chip bu9796afs\n${lines.join('\n')}\n`,
                     {options: ['--engine', 'golden']});
    assert.equal(await browser.text('#counts'), '100,000 transfers');
    assert.match(await browser.text('#events'), /01 86 9f {2}data/);
    assert.ok(await browser.on('body', (body) => body.querySelectorAll('*').length < 2000));

    await browser.press('#events', 'Home', 'ArrowDown');
    assert.match(await chosenEvent(), /00 00 00 {2}data/);
    await browser.on('#events', (box) => box.scrollTop = box.scrollHeight / 2);
    await browser.nextFrame();
    assert.match(await browser.text('#events'), /00 c3 [45]. {2}data/);
    await browser.drag('#slider', 0.01, 0.75);
    assert.match(await ram(), /^012/);
    await browser.screenshot(join(folder, 'long.png'));

    await browser.type('#filter', '01 23 45');
    await browser.press('#events', 'End');
    assert.match(await ram(), /^0123450/);
  },
};

try {
  await browser.start(join(folder, 'profile'));
  for (const [name, test] of Object.entries(tests)) {
    console.log(name);
    await test();
    assert.deepEqual(browser.problems, []);
  }
  console.log(`passed: ${Object.keys(tests).length} tests`);
} finally {
  await browser.stop();
}
