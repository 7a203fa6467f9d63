// Draws the table, the map and the cards from the state.
//
// A listing says what the rows are. It has:
//   rows, columns and filters;
//   key, the name of the chosen row's id in the address, and noun, the word for a row;
//   cardsOf(row), a list of rows with their captions;
//   sort, if the rows start in another order than their own;
//   standIn, if a row is shown while none is chosen;
//   drawChart(chosen), if it has a chart of its own.

const listing = data.diff ? diffListing() : data.ranking ? rankingListing() : data.flights.length ? pairListing() : arrivalListing();
const main = document.querySelector("main");
const choose = (row) => update({ [listing.key]: row?.id });

const map = new RouteMap(byId("map"), { onPick: choose, onShowAll: () => choose(null) });
const table = new Table(listing.columns, { onChoose: choose, onTap: bringMapIntoView });
const filters = new Filters(listing.filters);

const rowsFor = untilChanged((sort) => table.sorted(filters.matching(listing.rows), sort));
const drawCards = untilChanged((chosen) => showCards(chosen ? listing.cardsOf(chosen) : []));

function drawPage() {
  adoptUnits();
  filters.adopt();
  const rows = rowsFor(sortOrder(), filters.summary);
  const id = state[listing.key];
  const unknown = id !== undefined && !listing.rows.some((row) => row.id === id);
  const chosen = rows.find((row) => row.id === id) ?? listing.standIn;
  // A filter that hides the chosen row ends the choice.
  if (id !== undefined && !unknown && chosen?.id !== id) return choose(null);

  main.classList.toggle("choice", chosen !== undefined);
  showText("unknown", unknown && `This page has no ${listing.noun} “${id}”.`);
  showText("empty", rows.length === 0 && `None of this page's ${counted(listing.rows.length)} matches. ${listing.whyEmpty ?? ""}`);
  showText("caption", captionOf(rows, chosen));
  table.show(rows, chosen);
  map.show(rows, chosen, { follows: !listing.standIn });
  drawCards(chosen, units);
  listing.drawChart?.(chosen);
}

function showText(id, text) {
  Object.assign(byId(id), { hidden: !text, textContent: text || "" });
}

const counted = (n) => `${whole(n)} ${listing.noun}${n === 1 ? "" : "s"}`;

// The caption says what the map shows, unless that is everything.
function captionOf(rows, chosen) {
  if (listing.rows.length < 2) return "";
  if (chosen) return listing.cardsOf(chosen)[0].caption + (chosen.standing === "failed" ? ": no route" : "");
  return rows.length < listing.rows.length && `${whole(rows.length)} of ${counted(listing.rows.length)}`;
}

// The table stands beside the map if all its columns fit there, and otherwise above it. report.css has the phone's layout.
function arrange() {
  const [LEAST_MAP_PX, SPARE_PX] = [480, 40];
  const tablePx = table.naturalWidthPx() + SPARE_PX;
  main.style.setProperty("--table", `${tablePx}px`);
  const fit = () => main.classList.toggle("stacked", listing.rows.length > 1 && tablePx + LEAST_MAP_PX > main.clientWidth);
  fit();
  window.addEventListener("resize", fit);
}

function bringMapIntoView() {
  if (matchMedia("(max-width: 900px)").matches) byId("atlas").scrollIntoView();
  else if (main.classList.contains("stacked")) byId("frame").scrollIntoView({ block: "nearest" });
}

main.dataset.rows = listing.key;
main.classList.toggle("lone", listing.rows.length === 1 && listing.standIn !== undefined);
main.classList.toggle("bare", listing.rows.length === 0);
byId("to-table").addEventListener("click", () => byId("list").scrollIntoView());
table.show(listing.rows);
arrange();
drawPage();
