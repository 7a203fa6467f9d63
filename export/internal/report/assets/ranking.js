// The levels and departures tried for one pair, as a plot and a table.

const LEVEL_STYLES = [["#0072b2"], ["#d55e00", "6 3"], ["#009e73", "2 3"], ["#111", "9 3 2 3"], ["#cc79a7"], ["#e69f00", "6 3"], ["#56b4e9", "2 3"]];

// Trips are ranked by cost, and cruises by time.
const byCost = () => data.ranking[0].flight.aircraft !== undefined;
const optionName = (option) => [option.level, option.depart].filter(Boolean).join(", departing ");

function departureAxis(departures, width) {
  const [first, last] = d3.extent(departures);
  const stepS = [0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 168].map((hours) => hours * 3600).find((s) => (last - first) / s < width / 90) ?? last - first;
  return { domain: [first, last], ticks: d3.range(Math.ceil(first / stepS) * stepS, last + 1, stepS), format: clock };
}

function rankingPlot(width, onChoose) {
  const options = data.ranking;
  const levels = d3.groups(d3.sort(options, (o) => o.height, (o) => o.departS), (o) => o.level);
  const departures = [...new Set(options.map((o) => o.departS))];
  const byDeparture = departures.length > 1;
  const behind = (option) => option.behind && (byCost() ? option.behind.kg : option.behind.s / 60);
  const groups = byDeparture ? levels : [["", levels.map(([, [option]]) => option)]];
  const series = groups.map(([name, group], i) => {
    const [colour, dash] = LEVEL_STYLES[i % LEVEL_STYLES.length];
    const marker = (k) => {
      const option = group[k];
      const dot = svg("circle", { r: option === options[0] ? 6 : 3.5, fill: colour, stroke: "#fff", cursor: "pointer" },
        svg("title", {}, `${optionName(option)}: ${duration(option.flight.time)}`));
      dot.addEventListener("click", () => onChoose(option));
      return dot;
    };
    return { name, colour, dash, marker, points: group.map((o, k) => [byDeparture ? o.departS : k, behind(o)]) };
  });
  const x = byDeparture
    ? departureAxis(departures, width)
    : { domain: [-0.3, levels.length - 0.7], ticks: d3.range(levels.length), format: (k) => levels[k][0] };
  const y = niceAxis([0, 1, ...options.map(behind)], 4);
  const title = `${byCost() ? "Kilograms dearer than the cheapest" : "Minutes slower than the fastest"}, by ${byDeparture ? "departure (UTC)" : "level"}`;
  return [lineChart({ width, height: 190, title, x, y, series }), ...(series.length > 1 ? [chartKey(series)] : [])];
}

function showRanking(map) {
  const options = data.ranking;
  const choose = (option) => {
    table.choose(option);
    map.show({ chosen: option.flight });
    const cards = option === options[0] ? [] : [[option.flight, optionName(option)]];
    showCards(byId("detail"), [...cards, [options[0].flight, `${optionName(options[0])} (the ${byCost() ? "cheapest" : "fastest"})`]]);
  };
  const table = new Table(byId("ranking-table"), [
    { title: "Rank", key: (o) => options.indexOf(o), show: (o) => (o.behind ? options.indexOf(o) + 1 : "") },
    ...(byCost() ? [] : [{ title: "Level", key: (o) => o.height, show: (o) => o.level }]),
    ...(options[0].depart ? [{ ...textColumn("Departs, UTC", (o) => o.depart.replace(" UTC", "")), class: "" }] : []),
    figureColumn("Time", (o) => o.flight.time, duration),
    ...(options[0].flight.fuel === undefined ? [] : [figureColumn("Fuel", (o) => o.flight.fuel, mass)]),
    byCost() ? figureColumn("Behind", (o) => o.behind?.kg, mass) : figureColumn("Behind", (o) => o.behind?.s, duration),
    verdictColumn((o) => o.flight),
  ], { onChoose: choose, pageRows: options.length });
  const levelNote = options.some((o) => o.level !== options[0].level) ? "Levels are ranked by time alone, not by fuel or by what the aircraft can reach. " : "";
  byId("ranking-note").textContent = `${levelNote}The map's wind and zones of doubt are those of the first.`;
  byId("ranking").hidden = false;
  map.flights = options.map((o) => o.flight);
  table.show(options);
  fitted(byId("ranking-plot"), (width) => rankingPlot(width, choose));
  choose(options[0]);
  return (flight) => choose(options.find((o) => o.flight === flight));
}
