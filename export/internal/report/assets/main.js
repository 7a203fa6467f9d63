// Joins the map, the table and the details. report.html#pair=ID opens on that pair.

function matching(form) {
  const { text, verdict, minTime, maxTime, minSaving, maxGap } = Object.fromEntries(new FormData(form));
  const words = text.toLowerCase().split(/\s+/);
  const within = (figure, low, high, unitS) => (low === "" || figure?.s >= low * unitS) && (high === "" || figure?.s <= high * unitS);
  return data.flights.filter((f) =>
    words.every((word) => `${f.id} ${f.from} ${f.to} ${f.titles ?? ""}`.toLowerCase().includes(word)) &&
    (verdict === "" || f.verdict === verdict) &&
    within(f.time, minTime, maxTime, 3600) && within(f.saving, minSaving, "", 60) && within(f.gap, "", maxGap, 1));
}

function showPager({ page, rows }) {
  const count = (n) => n.toLocaleString("en");
  const [first, end] = [page * PAGE_ROWS, Math.min((page + 1) * PAGE_ROWS, rows.length)];
  const paged = rows.length > PAGE_ROWS;
  const filtered = rows.length < data.flights.length ? ` that match, of ${count(data.flights.length)}` : "";
  byId("count").textContent = `${paged ? `${count(first + 1)} to ${count(end)} of ` : ""}${count(rows.length)} ${rows.length === 1 ? "pair" : "pairs"}${filtered}`;
  Object.assign(byId("previous"), { hidden: !paged, disabled: page === 0 });
  Object.assign(byId("next"), { hidden: !paged, disabled: end === rows.length });
}

function showPairs(map) {
  const byEnds = d3.group(data.flights, (f) => f.from, (f) => f.to);
  const returnOf = (flight) => (flight.from === flight.to ? undefined : byEnds.get(flight.to)?.get(flight.from)?.[0]);
  const highlight = (flight) => {
    const back = returnOf(flight);
    table.choose(flight);
    map.chosen = flight;
    map.redraw();
    showCards(byId("detail"), [[flight, flight.id], ...(back ? [[back, `${back.id} (the return)`]] : [])]);
  };
  const choose = (flight) => {
    highlight(flight);
    map.frame(flight);
  };
  const table = new Table(byId("table"), [
    textColumn("Id", (f) => f.id), textColumn("From", (f) => f.from), textColumn("To", (f) => f.to),
    figureColumn("Time", (f) => f.time), verdictColumn((f) => f.verdict),
    figureColumn("Gap", (f) => f.gap), figureColumn("Saving", (f) => f.saving),
    ...(data.flights.some(returnOf) ? [figureColumn("Return", (f) => returnOf(f)?.time)] : []),
  ], { onChoose: choose, onRender: showPager });

  const form = byId("filters");
  const filter = () => {
    table.show((map.flights = matching(form)));
    map.redraw();
  };
  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  byId("previous").addEventListener("click", () => table.turnTo(table.page - 1));
  byId("next").addEventListener("click", () => table.turnTo(table.page + 1));
  byId("show-all").addEventListener("click", () => {
    if (data.flights.length > 1) map.chosen = null;
  });
  const followLink = () => {
    const id = new URLSearchParams(location.hash.slice(1)).get("pair");
    const linked = data.flights.find((flight) => flight.id === id);
    if (linked) choose(linked);
  };
  window.addEventListener("hashchange", followLink);
  byId("pairs").hidden = byId("detail").hidden = false;
  filter();
  if (data.flights.length === 1) highlight(data.flights[0]);
  followLink();
  return highlight;
}

{
  const map = new RouteMap(byId("map"), (flight) => pick(flight));
  const pick = data.ranking.length ? showRanking(map) : data.flights.length ? showPairs(map) : null;
  byId("atlas").classList.toggle("alone", pick === null);
  fillLegend(byId("legend"), map);
  byId("zoom-in").addEventListener("click", () => map.zoomBy(1.5));
  byId("zoom-out").addEventListener("click", () => map.zoomBy(1 / 1.5));
  byId("show-all").addEventListener("click", () => map.frameAll());
}
