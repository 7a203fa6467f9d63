// All that the reader has chosen, as texts by name. It is kept in the address, and the whole page is drawn from it.

const stateInAddress = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

let state = stateInAddress();

// update sets some names, and drops those whose text is empty.
function update(changes) {
  state = Object.fromEntries(Object.entries({ ...state, ...changes }).filter(([, text]) => text));
  drawPage();
  saveAddress();
}

// Browsers refuse a flood of new addresses, so one waits while a key is held down.
let keyHeld = false;

// The address is replaced, so that Back leaves the page.
function saveAddress() {
  const address = new URL(location);
  address.hash = new URLSearchParams(state);
  if (!keyHeld && address.href !== location.href) history.replaceState(null, "", address);
}

window.addEventListener("keydown", (event) => (keyHeld = event.repeat), { capture: true });
window.addEventListener("keyup", () => {
  keyHeld = false;
  saveAddress();
});
window.addEventListener("hashchange", () => {
  state = stateInAddress();
  drawPage();
});
