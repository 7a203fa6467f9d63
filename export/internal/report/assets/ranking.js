// The levels and departures tried for one pair, as a plot and a table.

const LEVEL_STYLES = [["#0072b2"], ["#d55e00", "6 3"], ["#009e73", "2 3"], ["#111", "9 3 2 3"], ["#cc79a7"], ["#e69f00", "6 3"], ["#56b4e9", "2 3"]];

// Trips are ranked by cost, and cruises by time.
const byCost = () => data.ranking[0].aircraft !== undefined;
const costMeasure = () => (data.ranking[0].cost ? BY_COST : BY_FUEL);
const optionName = (option) => [option.level, option.depart].filter(Boolean).join(", departing ");

function departureAxis(departures, width) {
  const [first, last] = d3.extent(departures);
  const stepS = [0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 168].map((hours) => hours * 3600).find((s) => (last - first) / s < width / 90) ?? last - first;
  return { domain: [first, last], ticks: d3.range(Math.ceil(first / stepS) * stepS, last + 1, stepS), format: clock };
}

function rankingPlot(width, chosen) {
  const options = data.ranking;
  const levels = d3.groups(d3.sort(options, (o) => o.height, (o) => o.departS), (o) => o.level);
  const departures = [...new Set(options.map((o) => o.departS))];
  const byDeparture = departures.length > 1;
  const behind = (option) => option.behind && (byCost() ? costMeasure().of(option.behind) : option.behind.s / 60);
  const groups = byDeparture ? levels : [["", levels.map(([, [option]]) => option)]];
  const series = groups.map(([name, group], i) => {
    const [colour, dash] = LEVEL_STYLES[i % LEVEL_STYLES.length];
    const marker = (k) => {
      const option = group[k];
      const dot = svg("circle", { r: option === chosen ? 6 : 3.5, fill: colour, stroke: "#fff", cursor: "pointer" },
        svg("title", {}, `${optionName(option)}: ${duration(option.time)}`));
      dot.addEventListener("click", () => choose(option));
      return dot;
    };
    return { name, colour, dash, marker, points: group.map((o, k) => [byDeparture ? o.departS : k, behind(o)]) };
  });
  const x = byDeparture
    ? departureAxis(departures, width)
    : { domain: [-0.3, levels.length - 0.7], ticks: d3.range(levels.length), format: (k) => levels[k][0] };
  const y = niceAxis([0, 1, ...options.map(behind)], 4);
  const dearer = costMeasure() === BY_COST ? "Dearer than the cheapest" : "Kilograms dearer than the cheapest";
  const title = `${byCost() ? dearer : "Minutes slower than the fastest"}, by ${byDeparture ? "departure (UTC)" : "level"}`;
  return [lineChart({ width, height: 190, title, x, y, series }), ...(series.length > 1 ? [chartKey(series)] : [])];
}

function rankingListing() {
  const rows = data.ranking;
  const [best] = rows;
  const measure = byCost() ? costMeasure() : BY_TIME;
  const levelNote = "Levels are ranked by time alone, not by fuel or by what the aircraft can reach. ";
  const mapNote = data.contrails.length ? "The map's wind and contrails are those of the first." : "The map's wind is that of the first.";
  byId("ranking-note").textContent = (rows.some((o) => o.level !== best.level) ? levelNote : "") + mapNote;
  byId("ranking").hidden = false;
  const bestCard = { row: best, caption: `${optionName(best)} (the ${byCost() ? "cheapest" : "fastest"})` };
  return {
    key: "rank", noun: "choice", rows, standIn: best,
    columns: withFigures([
      { title: "Rank", key: (o) => Number(o.id), show: (o) => (o.behind ? o.id : "") },
      !byCost() && { title: "Level", key: (o) => o.height, show: (o) => o.level },
      figureColumn("Departs, UTC", (o) => o.departS, clock),
      figureColumn("Time", (o) => o.time, duration),
      figureColumn("Fuel", (o) => o.fuel, mass),
      figureColumn("Contrails", (o) => o.contrails, warming),
      figureColumn("Cost", (o) => o.cost, money),
      figureColumn("Behind", (o) => measure.of(o.behind), measure.format),
      verdictColumn,
    ], rows),
    cardsOf: (o) => (o === best ? [bestCard] : [{ row: o, caption: optionName(o) }, bestCard]),
    drawChart: untilChanged((chosen) => {
      const plot = html("div");
      byId("ranking-plot").replaceChildren(plot);
      fitted(plot, (width) => rankingPlot(width, chosen));
    }),
  };
}
