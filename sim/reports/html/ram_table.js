// RAM as a nibble and four bits for each address, and the settings beside it.

const COMS = [0, 1, 2, 3];

function hasBit(nibble, com) {
  return (nibble & (8 >> com)) !== 0;
}

function hexAddress(address) {
  return address.toString(16).toUpperCase().padStart(2, '0');
}

/** What differs from `before` is marked. Addresses that are not in `segs` store nothing. */
function drawRam(table, state, before, segs, pixel) {
  const row = (heading, cellFor) => {
    const cells = [...state.ram].map((digit, address) => cellFor(address, digit));
    const line = element('tr');
    line.append(element('th', '', heading), ...cells);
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
  table.replaceChildren(
      row('address', (address) =>
        element('th', address === state.address ? 'pointer' : '', hexAddress(address))),
      row('nibble', (address, digit) =>
        element('td', digit === before.ram[address] ? 'nibble' : 'nibble changed', digit)),
      ...COMS.map((com) => row(`COM${com}`, bit(com))));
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
