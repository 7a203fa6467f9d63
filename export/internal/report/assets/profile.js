// The charts of one flight: its speeds, and its times in an ensemble.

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
  ...(flight.aircraft ? sectionCharts(flight, width) : []),
  ...(flight.ensemble ? ensembleCharts(flight.ensemble, flight.aircraft, width) : []),
  ...speedCharts(flight.profile, allRows, width),
];
