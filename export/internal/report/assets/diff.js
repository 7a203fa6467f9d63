// The listing of a comparison: one scenario's flights at a time, under a summary of all.

const signed = (format) => (by) => {
  const size = format(Math.abs(by));
  return size === format(0) ? size : (by < 0 ? "-" : "+") + size;
};

function diffListing() {
  const { scenarios } = data.diff;
  const scenario = () => scenarios.find(({ name }) => name === state.scenario) ?? scenarios[0];
  const allRows = scenarios.flatMap(({ rows }) => rows);
  // The map draws the scenario's flights, round the areas that it closes.
  Object.defineProperties(data, {
    flights: { get: () => scenario().rows },
    closed: { get: () => scenario().closed },
    closedNames: { get: () => scenario().closedNames },
  });
  if (scenarios.length > 1) {
    const options = scenarios.map(({ name }, i) => html("option", { value: i > 0 ? name : "" }, name));
    byId("filters").prepend(html("label", {}, "Scenario", html("select", { name: "scenario" }, ...options)));
  }
  byId("inputs").remove();
  byId("settings").querySelector("h2").textContent = "The base's settings";
  const summary = html("div", { id: "scenarios" });
  byId("outcome").replaceWith(summary);
  const drawSummary = untilChanged((shown) => summary.replaceChildren(...scenarios.map((one) => scenarioCard(one, one === shown))));
  if (data.diff.tradeOffs) showTradeOffs(summary);
  return {
    key: "pair", noun: "pair",
    get rows() { return scenario().rows; },
    columns: withFigures(changeColumns(allRows), allRows),
    filters: withFigures([
      atLeast("minShift", "Moved from, km", (row) => row.shift, 1),
      atLeast("minChange", "Change from, min", (row) => row.by.time_s && Math.abs(row.by.time_s), 60),
    ], allRows),
    cardsOf: (row) => [{ row, caption: row.id }],
    drawChart: () => drawSummary(scenario(), units),
  };
}

function changeColumns(rows) {
  const changeIn = (title, column, format) => summedColumn(title, (row) => row.by[column], signed(format));
  const withFormer = (row) =>
    html("span", {}, verdictColumn.show(row), row.was && tag(`was ${row.was.replace("contested: ", "")}`, "In the base"));
  return [
    textColumn("Id", (row) => row.id),
    rows.some((row) => !row.id.includes(`${row.from}-${row.to}`)) && textColumn("Pair", (row) => `${row.from}-${row.to}`),
    changeIn("Cost", "cost", whole),
    changeIn("Fuel", "fuel_kg", mass),
    changeIn("Time", "time_s", duration),
    changeIn("Distance", "distance_km", distance),
    changeIn("Contrails", "contrail_co2e_kg", mass),
    changeIn("Charges", "charges", whole),
    figureColumn("Moved", (row) => row.shift, distance),
    { ...verdictColumn, show: withFormer },
  ];
}

function scenarioCard({ name, counts, totals, differences }, isShown) {
  const choice = html("button", { "aria-pressed": isShown }, name);
  choice.addEventListener("click", () => update({ scenario: name === data.diff.scenarios[0].name ? "" : name }));
  return html("article", { class: isShown ? "shown" : "" },
    html("h2", {}, data.diff.scenarios.length > 1 ? choice : name),
    html("p", {}, `${counts}.`),
    html("div", { class: "both" },
      html("div", { class: "totals" }, factList(totals)),
      html("div", { class: "differences" }, differences.length ? factList(differences) : html("p", {}, "No setting or input differs."))));
}

// Each point is a folder, joined in the order of their prices.
function showTradeOffs(after) {
  const { tradeOffs } = data.diff;
  const points = tradeOffs.map((t) => [t.fuel_kg / 1000, (t.co2_kg + t.contrail_co2e_kg) / 1000]);
  const flown = `Flights that all flew: ${whole(tradeOffs[0].flights)}`;
  const plot = html("div");
  const cells = (name, texts) => html("tr", {}, ...texts.map((text, i) => html(name, { class: i > 0 ? "figure" : "name" }, text)));
  const rows = tradeOffs.map((t) =>
    cells("td", [t.scenario, `${t.contrail_per_t}`, ...[t.fuel_kg, t.co2_kg, t.contrail_co2e_kg].map(mass)]));
  const table = html("table", {}, cells("th", ["Folder", "Price/t", "Fuel", "CO₂", "Contrails"]), ...rows);
  after.after(html("section", { id: "trade-off" },
    html("h2", {}, "Fuel against warming ", html("span", { class: "faint" }, flown)),
    html("div", { class: "both" }, plot, html("div", { class: "scroll" }, table))));
  const axis = (i) => niceAxis(points.map((point) => point[i]), 4);
  const labels = (toX, toY) => points.map(([x, y], i) => {
    const leftward = toX(x) > toX(axis(0).domain[1]) - 30;
    const place = { x: toX(x) + (leftward ? -6 : 6), y: toY(y) - 7, "text-anchor": leftward ? "end" : "start" };
    return svg("text", place, `${tradeOffs[i].contrail_per_t}/t`);
  });
  fitted(plot, (width) => [lineChart({
    width, height: 220, title: "Tonnes of CO₂ and contrails' CO₂e (up), against tonnes of fuel", x: axis(0), y: axis(1), beneath: labels,
    series: [{ colour: "#0072b2", points, marker: () => svg("circle", { r: 4, fill: "#0072b2" }) }],
  })]);
}
