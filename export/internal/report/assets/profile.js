// The charts of one flight: its speeds, a trip's levels over the wind, and its times in an ensemble.

function distanceAxis(profile, width) {
  const end = profile.at(-1)[0] / units.km;
  return { domain: [0, end], ticks: d3.ticks(0, end, width / 100), format: (length) => (length ? distance(length * units.km) : "0") };
}

// The axes span the rows of all the flights shown, so that their charts can be compared.
function speedCharts(profile, allRows, width) {
  const column = (i) => profile.map((row) => [row[0] / units.km, row[i] / units.ms]);
  const chart = (title, spanned, series) => lineChart({
    width, height: 108, title: `${title}, ${units.speed}`, series,
    x: distanceAxis(profile, width), y: niceAxis(allRows.flatMap(spanned).map((ms) => ms / units.ms), 3),
  });
  const winds = [
    { name: "Tailwind (headwind below 0)", colour: "#0072b2", points: column(2) },
    { name: "Wind speed", colour: "#777", dash: "3 3", points: column(3) },
  ];
  return [
    chart("Ground speed", (row) => row[1], [{ colour: "#111", points: column(1) }]),
    chart("Wind", (row) => [0, row[2], row[3]], winds),
    chartKey(winds),
  ];
}

// The bounds of the cell about each value, halfway to its neighbours.
const cellsAbout = (values, reach) => values.map((value, i) => [
  i > 0 ? (values[i - 1] + value) / 2 : value - reach,
  i + 1 < values.length ? (value + values[i + 1]) / 2 : value + reach,
]);

// The chart holds the cruising levels, and the top of the climb and of the descent.
function sectionChart({ profile, section }, width) {
  const levels = [...(section?.levels ?? []), d3.max(profile, (row) => row[4])];
  const domain = [Math.max(0, d3.min(levels) - 40), d3.max(levels) + 10];
  const strongest = d3.nice(0, Math.max(5, d3.max(section?.tailwind.flat() ?? [0], Math.abs) / units.ms), 4)[1];
  const shade = (speed) => d3.interpolateRgb("#fff", speed < 0 ? "#e8803a" : "#4c97d0")(Math.abs(speed) / strongest);
  const cells = (toX, toY) => {
    const columns = cellsAbout(section.km.map((km) => km / units.km), 0).map((ends) => ends.map(toX));
    return cellsAbout(section.levels, 10).flatMap(([low, high], i) => columns.flatMap(([left, right], j) => {
      const ms = section.tailwind[i][j];
      const box = { x: left, y: toY(high), width: right - left, height: Math.abs(toY(low) - toY(high)) };
      return ms === null ? [] : [svg("rect", { ...box, fill: shade(ms / units.ms), "shape-rendering": "crispEdges" })];
    }));
  };
  const points = profile.map((row) => [row[0] / units.km, row[4] >= domain[0] ? row[4] : undefined]);
  const y = { domain, ticks: d3.range(Math.ceil(domain[0] / 20) * 20, domain[1], 20), format: (level) => `FL${level}` };
  const title = "Flight level, over the wind along the route";
  const chart = lineChart({ width, height: 190, title, x: distanceAxis(profile, width), y, series: [{ colour: "#111", points }], beneath: section && cells });
  const bands = [-1, -0.5, 0, 0.5, 1].map((share) => band(shade(share * strongest), Math.abs(share * strongest)));
  return section ? [chart, html("div", { class: "key" }, html("span", {}, "Headwind", ...bands, `\u00a0\u00a0tailwind, ${units.speed}`))] : [chart];
}

function ensembleCharts({ numbers, times, mean, p10, p90, forkWins }, isTrip, width) {
  const late = (seconds) => (seconds - mean) / 60;
  const x = niceAxis(times.map(late), width / 130);
  x.format = (minutes) => (minutes ? `${minutes > 0 ? "+" : ""}${minutes} min` : duration(mean));
  const middle = (toX, toY) => [svg("rect", { x: toX(late(p10)), y: toY(1), width: toX(late(p90)) - toX(late(p10)), height: toY(0) - toY(1), fill: "#d5ece5" })];
  // Members of like times take turns at five heights, so that they do not hide each other.
  const order = d3.sort(d3.range(times.length), (i) => times[i]);
  const marker = (k) => svg("circle", { r: 3.5, fill: "#3b2a8c", stroke: "#fff" }, svg("title", {}, `Member ${numbers[order[k]]}: ${duration(times[order[k]])}`));
  const points = order.map((i, k) => [late(times[i]), 0.14 + 0.18 * ((2 * k) % 5)]);
  const title = `${isTrip ? "Cruise alone" : "Arrival"} in each member; the middle 80 % shaded`;
  const charts = [lineChart({ width, height: 90, title, x, y: { domain: [0, 1], ticks: [] }, series: [{ colour: "none", points, marker }], beneath: middle })];
  if (forkWins === undefined) return charts;
  const wins = Math.round(forkWins * times.length);
  const share = (count, colour) => html("span", { style: `flex: ${count}; background: ${colour}` });
  return [...charts, html("div", { class: "key faint" }, `Members won by the best route: ${times.length - wins}; by the fork: ${wins}`),
    html("div", { class: "shares" }, share(times.length - wins, "#333"), share(wins, "#b83500"))];
}

const flightCharts = (flight, allRows, width) => [
  ...(flight.aircraft ? sectionChart(flight, width) : []),
  ...(flight.ensemble ? ensembleCharts(flight.ensemble, flight.aircraft, width) : []),
  ...speedCharts(flight.profile, allRows, width),
];
