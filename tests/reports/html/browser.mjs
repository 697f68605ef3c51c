// Headless Chromium, driven through the DevTools protocol over a pipe.
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {writeFileSync} from 'node:fs';
import {pathToFileURL} from 'node:url';

const KEY_CODES = {End: 35, Home: 36, ArrowLeft: 37, ArrowUp: 38, ArrowRight: 39, ArrowDown: 40};

export class Browser {
  /** Scripts' errors, and anything that a page asked for besides itself. */
  problems = [];
  #process;
  #session;
  #waiting = new Map();
  #lastId = 0;
  #onLoad;

  async start(profile) {
    this.#process = spawn(process.env.CHROMIUM ?? 'chromium', [
      '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-sync',
      '--disable-background-networking', '--disable-component-update', '--remote-debugging-pipe',
      '--disable-dev-shm-usage', `--user-data-dir=${profile}`,
      // Chromium will not start as root with its sandbox.
      ...process.getuid() === 0 ? ['--no-sandbox'] : [],
    ], {stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe']});
    this.#process.on('exit', (status) => {
      for (const {reject} of this.#waiting.values()) reject(new Error(`Chromium ended: ${status}`));
    });
    let partial = '';
    this.#process.stdio[4].setEncoding('utf8').on('data', (chunk) => {
      const messages = (partial + chunk).split('\0');
      partial = messages.pop();
      for (const message of messages) this.#receive(JSON.parse(message));
    });

    const {targetId} = await this.send('Target.createTarget', {url: 'about:blank'});
    this.#session = (await this.send('Target.attachToTarget', {targetId, flatten: true})).sessionId;
    for (const domain of ['Page', 'Runtime', 'Network', 'Log']) await this.send(`${domain}.enable`);
    await this.send('Emulation.setFocusEmulationEnabled', {enabled: true});
    await this.resize(1400, 900);
  }

  async stop() {
    if (this.#process?.exitCode !== null) return;
    // Chromium leaves when its pipe closes.
    this.#process.stdio[3].end();
    await once(this.#process, 'exit');
  }

  #receive({id, result, error, method, params}) {
    if (id) {
      const {resolve, reject} = this.#waiting.get(id);
      this.#waiting.delete(id);
      if (error) reject(new Error(error.message));
      else resolve(result);
    } else if (method === 'Page.loadEventFired') {
      this.#onLoad?.();
    } else if (method === 'Runtime.exceptionThrown') {
      this.problems.push(params.exceptionDetails.exception.description);
    } else if (method === 'Log.entryAdded' && params.entry.level === 'error') {
      this.problems.push(params.entry.text);
    } else if (method === 'Network.requestWillBeSent' && params.type !== 'Document') {
      this.problems.push(`asked for ${params.request.url}`);
    }
  }

  send(method, params = {}) {
    const id = ++this.#lastId;
    const message = JSON.stringify({id, method, params, sessionId: this.#session});
    this.#process.stdio[3].write(`${message}\0`);
    return new Promise((resolve, reject) => this.#waiting.set(id, {resolve, reject}));
  }

  resize(width, height) {
    return this.send('Emulation.setDeviceMetricsOverride',
                     {width, height, deviceScaleFactor: 1, mobile: false});
  }

  async open(path) {
    const loaded = new Promise((resolve) => this.#onLoad = resolve);
    await this.send('Page.navigate', {url: pathToFileURL(path).href});
    await loaded;
    await this.nextFrame();
  }

  /** Runs `code` in the page, on the first element that `selector` finds. */
  async on(selector, code) {
    const {result, exceptionDetails} = await this.send('Runtime.evaluate', {
      expression: `(${code})(document.querySelector(${JSON.stringify(selector)}))`,
      returnByValue: true,
      awaitPromise: true,
    });
    if (exceptionDetails) throw new Error(`${selector}: ${exceptionDetails.exception.description}`);
    return result.value;
  }

  text(selector) {
    return this.on(selector, (node) => node.textContent);
  }

  nextFrame() {
    return this.on('body', () =>
      new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  }

  /** `across` runs from 0 at the element's left edge to 1 at its right. */
  async mouse(type, selector, across = 0.5, button = 'left') {
    const {x, y, width, height} = await this.on(selector, (node) => {
      node.scrollIntoView({block: 'nearest', inline: 'nearest'});
      return node.getBoundingClientRect().toJSON();
    });
    await this.send('Input.dispatchMouseEvent',
                    {type, x: x + width * across, y: y + height / 2, button, clickCount: 1});
  }

  point(selector) {
    return this.mouse('mouseMoved', selector, 0.5, 'none');
  }

  async click(selector) {
    // A scroll redraws the list in the next frame, and a row that is replaced mid-click gets none.
    await this.point(selector);
    await this.nextFrame();
    await this.mouse('mousePressed', selector);
    await this.mouse('mouseReleased', selector);
  }

  async drag(selector, from, to) {
    await this.mouse('mousePressed', selector, from);
    await this.mouse('mouseMoved', selector, to);
    await this.mouse('mouseReleased', selector, to);
  }

  async press(selector, ...keys) {
    await this.on(selector, (node) => node.focus());
    for (const key of keys) {
      for (const type of ['rawKeyDown', 'keyUp']) {
        await this.send('Input.dispatchKeyEvent',
                        {type, key, windowsVirtualKeyCode: KEY_CODES[key]});
      }
    }
  }

  async type(selector, text) {
    await this.click(selector);
    await this.send('Input.insertText', {text});
  }

  async screenshot(path) {
    const {data} = await this.send('Page.captureScreenshot');
    writeFileSync(path, Buffer.from(data, 'base64'));
  }
}
