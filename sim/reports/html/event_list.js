// A list that only ever has the lines in view in the document, however long the run was.

function element(tag, className = '', text = '') {
  return Object.assign(document.createElement(tag), {className, textContent: text});
}

function formatTime(seconds) {
  return `${seconds.toFixed(6)} s`;
}

/** The last index whose value is at most `value`, in a rising sequence. */
function lastAtMost(values, value) {
  let low = 0;
  for (let high = values.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Cuts `text` after spaces where it can, into pieces of up to `columns` characters. */
function wrap(text, columns) {
  const pieces = [];
  while (text.length > columns) {
    const cut = text.lastIndexOf(' ', columns - 1) + 1 || columns;
    pieces.push(text.slice(0, cut));
    text = text.slice(cut);
  }
  return [...pieces, text];
}

class EventList {
  static LINE_HEIGHT = 22;
  // Browsers limit an element's height, so beyond this the scroll bar is scaled.
  static TALLEST = 8e6;

  constructor(box, events, onChoose) {
    this.box = box;
    this.events = events;
    this.onChoose = onChoose;
    this.chosen = 0;
    this.extent = box.querySelector('.extent');
    this.window = box.querySelector('.window');
    box.addEventListener('scroll', () => this.draw());
    box.addEventListener('keydown', (key) => this.onKey(key));
    box.addEventListener('click', ({target}) => {
      const option = target.closest('[role=option]');
      // Redrawing would drop text that was selected for copying.
      if (option && getSelection().isCollapsed) onChoose(Number(option.dataset.index));
    });
    this.filter('');
    new ResizeObserver(() => this.filter(this.query)).observe(box);
  }

  /** How many characters fit beside the time. */
  measureColumns() {
    const sample = element('span', '', '0'.repeat(20));
    const line = element('div', 'line');
    line.append(element('span', 'time', formatTime(this.events.at(-1).time)), sample);
    this.window.replaceChildren(line);
    const {left, width} = sample.getBoundingClientRect();
    return Math.max(Math.floor((line.getBoundingClientRect().right - left) / width * 20) - 1, 10);
  }

  /** Each of an event's lines as it is drawn: its bytes, and the words after them. */
  linesOf(index) {
    const {kind, lines} = this.events[index];
    return lines.flatMap((text) => {
      let bytesLeft = kind === 'transfer' ? Math.max(text.indexOf('  '), 0) : 0;
      return wrap(text, this.columns).map((piece) => {
        const bytes = piece.slice(0, bytesLeft);
        bytesLeft -= bytes.length;
        return {bytes, words: piece.slice(bytes.length)};
      });
    });
  }

  filter(query) {
    this.query = query;
    this.columns = this.measureColumns();
    const wanted = query.trim().toLowerCase();
    const matches = (line) => line.toLowerCase().includes(wanted);
    this.shown = [];
    this.firstLines = [];
    this.lineCount = 0;
    this.events.forEach(({lines}, index) => {
      if (wanted && !lines.some(matches)) return;
      this.shown.push(index);
      this.firstLines.push(this.lineCount);
      for (const line of lines) this.lineCount += wrap(line, this.columns).length;
    });
    const height = Math.min(this.lineCount * EventList.LINE_HEIGHT, EventList.TALLEST);
    this.extent.style.height = `${height}px`;
    this.choose(this.chosen);
  }

  get linesInView() {
    return Math.floor(this.box.clientHeight / EventList.LINE_HEIGHT);
  }

  get pixelsPerLine() {
    const hiddenLines = this.lineCount - this.linesInView;
    const hiddenPixels = this.box.scrollHeight - this.box.clientHeight;
    return hiddenLines > 0 && hiddenPixels > 0 ? hiddenPixels / hiddenLines : Infinity;
  }

  get topLine() {
    return Math.max(Math.round(this.box.scrollTop / this.pixelsPerLine), 0);
  }

  /** Marks an event, and brings it into view. */
  choose(index) {
    this.chosen = index;
    const first = this.firstLines[lastAtMost(this.shown, index)] ?? 0;
    const end = first + Math.min(this.linesOf(index).length, this.linesInView);
    if (first < this.topLine || end > this.topLine + this.linesInView) {
      const margin = Math.floor((this.linesInView - (end - first)) / 2);
      this.box.scrollTop = (first - margin) * this.pixelsPerLine;
    }
    this.draw();
  }

  onKey(key) {
    const page = Math.max(this.linesInView >> 1, 1);
    const step = {
      ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity,
    }[key.key];
    if (!step || this.shown.length === 0) return;
    key.preventDefault();
    let from = lastAtMost(this.shown, this.chosen);
    // With the chosen event filtered out, its neighbour on either side is one step away.
    if (step < 0 && this.shown[from] < this.chosen) from += 1;
    if (step > 0 && this.shown[from] > this.chosen) from -= 1;
    this.onChoose(this.shown[Math.min(Math.max(from + step, 0), this.shown.length - 1)]);
  }

  draw() {
    const top = this.topLine;
    const bottom = top + this.linesInView;
    const options = [];
    for (let at = lastAtMost(this.firstLines, top); this.firstLines[at] < bottom; ++at) {
      const first = this.firstLines[at];
      options.push(this.option(at, Math.max(top - first, 0), bottom - first));
    }
    this.window.replaceChildren(...options);
    this.box.setAttribute('aria-activedescendant', `event-${this.chosen}`);
  }

  option(at, fromLine, toLine) {
    const index = this.shown[at];
    const {time, kind, acks} = this.events[index];
    const option = element('div', index > this.chosen ? `${kind} later` : kind);
    option.id = `event-${index}`;
    option.dataset.index = index;
    option.setAttribute('role', 'option');
    option.setAttribute('aria-selected', index === this.chosen);
    option.setAttribute('aria-posinset', at + 1);
    option.setAttribute('aria-setsize', this.shown.length);
    if (acks) option.title = `Acknowledged (A) or not (N): ${acks}`;

    this.linesOf(index).slice(fromLine, toLine).forEach(({bytes, words}, number) => {
      const line = element('div', 'line');
      line.append(element('span', 'time', number === 0 ? formatTime(time) : ''),
                  element('span', 'bytes', bytes), words);
      option.append(line);
    });
    return option;
  }
}
