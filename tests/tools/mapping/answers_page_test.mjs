// Maps a glass on the answers page as a person would. Arguments: the program, and a folder.
import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {existsSync, mkdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {setTimeout} from 'node:timers/promises';

import {Browser} from '../../reports/html/browser.mjs';

const [program, folder] = process.argv.slice(2);
const [page, answers, glass] = ['page.html', 'answers.txt', 'glass.toml'].map((name) => join(folder, name));
const segdrv = (...words) => execFileSync(program, [...words, '--chip', 'bu9796afs']).toString();

// The glass on the bench: for each SEG line, its shapes on COM0 to COM3.
const WIRING = ['1a 1b 1c 1d', '1e 1f 1g 1dp', 'low-battery _2nd'].map((line) => line.split(' '));

mkdirSync(folder, {recursive: true});
const pictures = [...segdrv('glass', 'patterns', '--html', page).matchAll(/expect lit (\w+)/g)];
const browser = new Browser();
try {
  await browser.start(join(folder, 'profile'));
  await browser.send('Page.setDownloadBehavior', {behavior: 'allow', downloadPath: folder});
  await browser.open(page);
  for (const name of ['low battery', '2nd', '<img src=x>']) {
    await browser.type('#icon-name', name);
    await browser.click('#add-icon');
  }
  assert.match(await browser.text('#problem'), /letters, digits/);
  assert.equal(await browser.text('#icons'), 'low-battery_2nd');

  // A slip, put right.
  await browser.click('[data-name="3g"]');
  await browser.click('[data-name="3g"]');
  for (const [index, [, lit]] of pictures.entries()) {
    assert.match(await browser.text('#command'), new RegExp(`--picture ${index + 1} `));
    for (const [seg, names] of WIRING.entries()) {
      for (const [com, name] of names.entries()) {
        if (parseInt(lit[seg], 16) & 8 >> com) await browser.click(`[data-name="${name}"]`);
      }
    }
    if (index === 5) {
      await browser.open(page);
      await browser.screenshot(join(folder, 'answers.png'));
    }
    await browser.click('#next');
  }
  assert.equal(await browser.text('#progress'), 'Every picture is answered.');

  await browser.click('#save');
  for (let tries = 0; tries < 600 && !existsSync(answers); ++tries) await setTimeout(50);
  assert.doesNotMatch(segdrv('glass', 'solve', answers, '-o', glass), /corrected/);
  const rows = [...readFileSync(glass, 'utf8').matchAll(/^\d+ += "(.*)"/gm)];
  assert.deepEqual(rows.map(([, row]) => row.split(/ +/).filter((name) => name !== '-')), WIRING);

  await browser.resize(390, 800);
  assert.ok(await browser.on('html', (html) => html.scrollWidth <= html.clientWidth));
  assert.deepEqual(browser.problems, []);
  console.log('passed: the answers page');
} finally {
  await browser.stop();
}
