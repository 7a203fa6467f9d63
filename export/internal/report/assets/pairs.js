// The table of pairs, its filters, and their ties to the map and the details. report.html#pair=ID opens on that pair.

function matching(form) {
  const { text, verdict, minTime, maxTime, minSaving, maxGap } = Object.fromEntries(new FormData(form));
  const words = text.toLowerCase().split(/\s+/);
  const within = (figure, low, high, unitS) => (low === "" || figure >= low * unitS) && (high === "" || figure <= high * unitS);
  return data.flights.filter((f) =>
    words.every((word) => `${f.id} ${f.from} ${f.to} ${f.titles ?? ""}`.toLowerCase().includes(word)) &&
    (verdict === "" || verdict.split(" ").includes(f.standing) || (verdict === "held" && f.held)) &&
    within(f.time, minTime, maxTime, 3600) && within(f.saving?.s, minSaving, "", 60) && within(f.fork?.s, "", maxGap, 1));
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

// Trips are compared by fuel, and cruises by time. A column that no flight has is left out.
function pairColumns(returnOf) {
  const { flights } = data;
  const flown = flights.filter((f) => f.time !== undefined);
  const [measure, format] = flown.length && flown.every((f) => f.aircraft) ? ["kg", mass] : ["s", duration];
  const excess = summedColumn("Excess", (f) => f.excess?.[measure], format);
  const varied = (key) => new Set(flights.map(key)).size > 1;
  return [
    textColumn("Id", (f) => f.id),
    flights.some((f) => !f.id.includes(`${f.from}-${f.to}`)) && textColumn("Pair", (f) => `${f.from}-${f.to}`),
    verdictColumn((f) => f),
    figureColumn("Fork", (f) => f.fork?.[measure], (gap) => `+${format(gap)}`),
    { ...excess, show: (f) => html("span", {}, excess.show(f), f.enters ? tag("closed", "The given route enters closed airspace.") : null) },
    summedColumn("Time", (f) => f.time, duration),
    summedColumn("Distance", (f) => f.km, distance),
    summedColumn("Fuel", (f) => f.fuel, mass),
    summedColumn("Saving", (f) => f.saving?.[measure], format),
    summedColumn("Detour", (f) => f.detour?.[measure], format),
    figureColumn("Spread", (f) => f.ensemble && f.ensemble.p90 - f.ensemble.p10, duration),
    varied((f) => f.aircraft) && textColumn("Type", (f) => f.aircraft),
    figureColumn("Departs, UTC", (f) => f.departS, clock),
    figureColumn("Return", (f) => returnOf(f)?.time, duration),
  ].filter((column) => column && flights.some((f) => column.key(f) !== undefined));
}

function showPairs(map) {
  const byEnds = d3.group(data.flights, (f) => f.from, (f) => f.to);
  const returnOf = (flight) => (flight.from === flight.to ? undefined : byEnds.get(flight.to)?.get(flight.from)?.[0]);
  const highlight = (flight) => {
    const back = returnOf(flight);
    table.choose(flight);
    map.show({ chosen: flight });
    showCards(byId("detail"), [[flight, flight.id], ...(back ? [[back, `${back.id} (the return)`]] : [])]);
  };
  const choose = (flight) => {
    highlight(flight);
    map.frame(flight);
  };
  const columns = pairColumns(returnOf);
  document.querySelector("main").style.setProperty("--table", `${Math.max(660, 96 * columns.length)}px`);
  const table = new Table(byId("table"), columns, { onChoose: choose, onRender: showPager });

  const form = byId("filters");
  const filter = () => {
    map.show({ flights: matching(form) });
    table.show(map.flights);
  };
  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  byId("previous").addEventListener("click", () => table.turnTo(table.page - 1));
  byId("next").addEventListener("click", () => table.turnTo(table.page + 1));
  byId("show-all").addEventListener("click", () => {
    if (data.flights.length > 1) map.show({ chosen: null });
  });
  const followLink = () => {
    const id = new URLSearchParams(location.hash.slice(1)).get("pair");
    const linked = data.flights.find((flight) => flight.id === id);
    if (linked) choose(linked);
  };
  window.addEventListener("hashchange", followLink);
  // The details of a lone flight stand in the table's place.
  const lone = data.flights.length === 1;
  document.querySelector("main").classList.toggle("lone", lone);
  byId("pairs").hidden = lone;
  byId("detail").hidden = false;
  filter();
  if (lone) highlight(data.flights[0]);
  followLink();
  return highlight;
}
