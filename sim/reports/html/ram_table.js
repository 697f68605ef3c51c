// RAM as a nibble and four bits for each address, and the settings beside it.

const COMS = [0, 1, 2, 3];

function hasBit(nibble, com) {
  return (nibble & (8 >> com)) !== 0;
}

function hexAddress(address) {
  return address.toString(16).toUpperCase().padStart(2, '0');
}

/** The addresses in as few equal bands as fit in `width`. */
function bandsOf(count, width) {
  const [HEADING, CELL] = [60, 19];
  const bands = Math.ceil(count / Math.max(Math.floor((width - HEADING) / CELL), 1));
  const length = Math.ceil(count / bands);
  const addresses = [...Array(count).keys()];
  return addresses.filter((first) => first % length === 0)
      .map((first) => addresses.slice(first, first + length));
}

/** What differs from `before` is marked. Addresses that are not in `segs` store nothing. */
function drawRam(table, state, before, segs, pixel) {
  const row = (heading, addresses, cellFor) => {
    const line = element('tr', heading === 'address' && addresses[0] > 0 ? 'band' : '');
    line.append(element('th', '', heading),
                ...addresses.map((address) => cellFor(address, state.ram[address])));
    return line;
  };
  const bit = (com) => (address, digit) => {
    if (!segs.includes(address)) return element('td');
    const cell = element('td', 'bit');
    cell.classList.toggle('set', hasBit(parseInt(digit, 16), com));
    cell.classList.toggle('chosen', address === pixel.seg && com === pixel.com);
    Object.assign(cell.dataset, {seg: address, com});
    return cell;
  };
  const band = (addresses) => [
    row('address', addresses, (address) =>
      element('th', address === state.address ? 'pointer' : '', hexAddress(address))),
    row('nibble', addresses, (address, digit) =>
      element('td', digit === before.ram[address] ? 'nibble' : 'nibble changed', digit)),
    ...COMS.map((com) => row(`COM${com}`, addresses, bit(com))),
  ];
  table.replaceChildren(...bandsOf(state.ram.length, table.parentNode.clientWidth).flatMap(band));
}

function drawSettings(list, names, state, before) {
  const item = (name, value, changed) => {
    const group = element('div');
    group.append(element('dt', '', name), element('dd', changed ? 'changed' : '', value));
    return group;
  };
  list.replaceChildren(
      ...names.map((name, n) =>
        item(name, state.settings[n], state.settings[n] !== before.settings[n])),
      item('Next address', `${hexAddress(state.address)}h`, false));
}
