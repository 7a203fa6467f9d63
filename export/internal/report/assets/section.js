// A trip's levels along its route: among the contrail layers, over the wind, and past closed areas.

// The bounds of the cell about each value, halfway to its neighbours.
const cellsAbout = (values, reach) => values.map((value, i) => [
  i > 0 ? (values[i - 1] + value) / 2 : value - reach,
  i + 1 < values.length ? (value + values[i + 1]) / 2 : value + reach,
]);

const rectangle = ([left, right], [low, high], toX, toY) =>
  ({ x: toX(left), y: toY(high), width: toX(right) - toX(left), height: toY(low) - toY(high), "shape-rendering": "crispEdges" });

// gridCells shades values by level and distance. shade gives no colour for a cell to leave out.
const gridCells = (kms, levels, reach, values, shade) => (toX, toY) => {
  const columns = cellsAbout(kms.map((km) => km / units.km), 0);
  return cellsAbout(levels, reach).flatMap((heights, i) => columns.flatMap((ends, j) => {
    const fill = shade(values[i][j]);
    return fill ? [svg("rect", { ...rectangle(ends, heights, toX, toY), fill })] : [];
  }));
};

function closedBoxes(closed, [bottom, top], toX, toY) {
  const { colour, opacity } = symbols.closed;
  return closed.filter(({ floor = 0 }) => floor < top).map(({ name, from, to, floor = 0, ceiling }) => {
    const box = rectangle([from / units.km, to / units.km], [Math.max(floor, bottom), Math.min(ceiling ?? top, top)], toX, toY);
    const limits = `${floor > 0 ? `FL${Math.round(floor)}` : "the ground"} to ${ceiling ? `FL${Math.round(ceiling)}` : "any height"}`;
    const tip = svg("title", {}, `${name}: ${limits}`);
    return svg("rect", { ...box, class: "closed", fill: colour, "fill-opacity": opacity, stroke: colour }, tip);
  });
}

// A chart holds the cruising levels, the top of the climb and of the descent, and the tops of closed areas.
function levelAxis({ profile, section }) {
  const levels = [...(section?.levels ?? []), d3.max(profile, (row) => row[4])];
  const lowest = d3.min([...levels, ...(section?.closed ?? []).map(({ ceiling }) => ceiling)]);
  const domain = [Math.max(0, lowest - 40), d3.max(levels) + 10];
  const step = domain[1] - domain[0] > 220 ? 50 : 20;
  return { domain, ticks: d3.range(Math.ceil(domain[0] / step) * step, domain[1], step), format: (level) => `FL${level}` };
}

// levelChart draws the trips, with their trails if it shows contrails, over some cells.
function levelChart(flight, width, { title, cells = () => [], withTrails = false }) {
  const { profile, section: { closed = [], trails = [], unpriced, unpricedTrails = [] } = {} } = flight;
  const y = levelAxis(flight);
  const pointsOf = (line) => line.map(([km, level]) => [km / units.km, level >= y.domain[0] ? level : undefined]);
  const blind = data.styles.companions.find(({ kind }) => kind === "unpriced");
  const trips = [
    unpriced && { name: `${blind.label}, on its own route`, colour: blind.colour, dash: "5 3", points: pointsOf(unpriced) },
    { name: "Best trip", colour: "#111", points: pointsOf(profile.map((row) => [row[0], row[4]])) },
  ].filter(Boolean);
  const trail = { name: "Leaves a contrail", colour: "#f0c000", widthPx: 7, cap: "round" };
  const inLayers = withTrails ? [...(unpriced ? unpricedTrails : []), ...trails] : [];
  const series = [...inLayers.map((line) => ({ ...trail, points: pointsOf([line[0], ...line]) })), ...trips];
  const beneath = (toX, toY) => [...cells(toX, toY), ...closedBoxes(closed, y.domain, toX, toY)];
  const chart = lineChart({ width, height: 190, title, x: distanceAxis(profile, width), y, series, beneath });
  const key = chartKey([...(unpriced ? trips.toReversed() : []), ...(inLayers.length ? [trail] : [])]);
  if (closed.length) key.append(html("span", {}, swatch(symbols.closed), symbols.closed.label));
  return { chart, key };
}

function contrailChart(flight, width) {
  const { km, contrailLevels, contrails } = flight.section;
  const most = d3.nice(0, Math.max(40, d3.max(contrails.flat())) * units.km, 4)[1];
  const shade = (kgPerUnit) => d3.interpolateRgb("#fff", symbols.contrail.colour)((0.7 * kgPerUnit) / most);
  const cells = gridCells(km, contrailLevels, 5, contrails, (kgPerKm) => kgPerKm > 0 && shade(kgPerKm * units.km));
  const title = "Flight level, among the contrail layers along the route";
  const { chart, key } = levelChart(flight, width, { title, cells, withTrails: true });
  const bands = [0.25, 0.5, 1].map((share) => band(shade(share * most), whole(share * most)));
  key.append(html("span", {}, `kg CO₂e a ${units.distance}`, ...bands));
  return [chart, key];
}

function windChart(flight, width) {
  const { section } = flight;
  const strongest = d3.nice(0, Math.max(5, d3.max(section?.tailwind.flat() ?? [0], Math.abs) / units.ms), 4)[1];
  const shade = (speed) => d3.interpolateRgb("#fff", speed < 0 ? "#e8803a" : "#4c97d0")(Math.abs(speed) / strongest);
  const cells = section && gridCells(section.km, section.levels, 10, section.tailwind, (ms) => ms !== null && shade(ms / units.ms));
  const { chart, key } = levelChart(flight, width, { title: "Flight level, over the wind along the route", cells });
  if (section?.contrails) key.replaceChildren(); // the chart above has it
  const bands = [-1, -0.5, 0, 0.5, 1].map((share) => band(shade(share * strongest), Math.abs(share * strongest)));
  if (section) key.append(html("span", {}, "Headwind", ...bands, `\u00a0\u00a0tailwind, ${units.speed}`));
  return [chart, key];
}

const sectionCharts = (flight, width) => [...(flight.section?.contrails ? contrailChart(flight, width) : []), ...windChart(flight, width)];
