// What the map shows of a result: an origin's layers, the routes, the airports and their labels.

// More routes or places than this would hide the chosen one.
const MOST_BESIDE_CHOSEN = 40;
const FEW_FLIGHTS = 12;

const ORIGIN_LAYERS = ["doubt", "isochrone", "conjugate", ...data.styles.loci.map(({ kind }) => kind)];

const CONTRAIL_LEVELS = [...new Set(data.contrails.map(({ level }) => level))];

// The state's show and hide list the layers that the reader has ticked and unticked.
const layersIn = (name) => state[name]?.split(" ") ?? [];

class RouteMap extends BaseMap {
  constructor(canvas, { onPick, onShowAll }) {
    const onClick = (pixel) => {
      this.clicked = this.flightAt(pixel) ?? this.arrivalAt(pixel);
      if (this.clicked) onPick(this.clicked);
      this.clicked = null;
    };
    super(canvas, onClick, onShowAll);
  }

  // show takes the table's rows. If it follows the choice, the camera moves to a new one, unless that was clicked on the map.
  show(rows, chosen, { follows }) {
    if (follows && chosen !== this.chosen && chosen !== this.clicked) this.frame(chosen ? extentOf(chosen) : []);
    const isReach = data.flights.length === 0;
    Object.assign(this, { chosen, flights: isReach ? [] : rows, arrivals: isReach ? rows : [] });
    const originAt = isReach ? 0 : d3.min(this.detailed, (flight) => flight.origin);
    this.origin = data.origins[originAt];
    this.explained = isReach || this.detailed.every((flight) => flight.origin !== originAt || flight.explained);
    this.hasTrips = this.detailed.some((flight) => flight.aircraft);
    showLegend(this, rows);
    this.redraw();
  }

  hides(layer) {
    return layersIn("hide").includes(layer) || (!layersIn("show").includes(layer) && this.startsWithout(layer));
  }

  // What could contradict a verdict starts unticked. So does what would clutter many flights, but not a chosen one.
  startsWithout(layer) {
    if (ORIGIN_LAYERS.includes(layer) && !this.explained) return true;
    if (layer === "corridor" && this.hasTrips) return true;
    if (this.chosen) return layer === "conjugate" && data.hidden.includes(layer);
    return data.hidden.includes(layer);
  }

  tick(layer, shown) {
    const listed = (name, wanted) => [...layersIn(name).filter((other) => other !== layer), ...(wanted ? [layer] : [])].join(" ");
    const unusual = shown === this.startsWithout(layer);
    update({ show: listed("show", unusual && shown), hide: listed("hide", unusual && !shown) });
  }

  // The flights whose other lines and corridors may be drawn.
  get detailed() {
    return this.chosen ? [this.chosen] : this.flights;
  }

  // Beside a failed flight, another's route would be taken for its own.
  get showsOthers() {
    return this.flights.length <= MOST_BESIDE_CHOSEN && this.chosen?.standing !== "failed";
  }

  flightAt([x, y]) {
    const distanceTo = ([a, b]) => {
      const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
      const share = Math.min(1, Math.max(0, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy || 1)));
      return Math.hypot(a[0] + share * dx - x, a[1] + share * dy - y);
    };
    const distances = this.flights.map((flight) => d3.min(d3.pairs(positions(flight.optimal).map(this.projection)), distanceTo));
    const nearest = d3.minIndex(distances);
    return distances[nearest] < 10 ? this.flights[nearest] : null;
  }

  arrivalAt(pixel) {
    const nearest = d3.least(this.arrivals, ({ at }) => distancePx(pixel, this.projection(at)));
    return nearest && distancePx(pixel, this.projection(nearest.at)) < 10 ? nearest : null;
  }

  drawResult() {
    const { origin } = this;
    if (origin) this.drawOrigin(origin);
    if (!this.hides("corridor")) {
      for (const { area } of this.detailed.flatMap((flight) => flight.corridors)) {
        this.paint("corridor", areaOf(area));
        this.paint("corridor", edgesOf(area), symbols.corridorEdge);
      }
    }
    this.drawZones();
    this.drawContrails();
    this.drawClosed();
    this.drawFlights();
    this.drawPlaces();
    this.drawArrivals();
    if (origin && !this.hides("isochrone")) this.labelIsochrones(origin);
  }

  // The state's level is the reader's choice.
  get contrailLevel() {
    return CONTRAIL_LEVELS.includes(state.level) ? state.level : this.chosen?.contrailView?.level ?? data.contrailLevel;
  }

  // The hours are painted solid on a sheet of their own, so that where two overlap is no darker.
  drawContrails() {
    const layers = data.contrails.filter(({ level }) => level === this.contrailLevel);
    if (this.hides("contrail") || layers.length === 0) return;
    const { canvas, context, chosen } = this;
    const sheet = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    const trace = d3.geoPath(this.projection, sheet);
    sheet.setTransform(context.getTransform());
    for (const { time, area } of layers) {
      const within = chosen?.contrailView ? vicinityAt(chosen, time) : { type: "Sphere" };
      if (!within) continue;
      sheet.save();
      sheet.beginPath();
      trace(within);
      sheet.clip();
      sheet.beginPath();
      trace(areaOf(area));
      paintPath(sheet, { ...symbols.contrail, opacity: 1 });
      sheet.restore();
    }
    context.globalAlpha = symbols.contrail.opacity;
    context.drawImage(sheet.canvas, 0, 0, canvas.clientWidth, canvas.clientHeight);
  }

  drawOrigin(origin) {
    this.paint("isochrone", linesOf(origin.isochrones.flatMap((isochrone) => isochrone.lines)));
    for (const area of origin.doubts) this.paint("doubt", areaOf(area));
    for (const style of data.styles.loci) this.paint(style.kind, linesOf(origin.loci[style.kind]), style);
    this.mark("conjugate", positions(origin.foci));
  }

  drawFlights() {
    const { chosen, flights, detailed } = this;
    const { alone, some, all, companions } = data.styles;
    if (chosen && this.showsOthers) this.drawBest(flights, some.map((style) => ({ ...style, width: 1.2, opacity: 0.45 })));
    for (const style of companions.filter(({ kind }) => !this.hides(kind))) {
      this.paintEach(style, detailed.flatMap((flight) => flight.companions[style.kind] ?? []));
    }
    const few = detailed.length <= FEW_FLIGHTS;
    this.drawBest(detailed, few ? alone : this.showsOthers ? some : all);
    this.routePixels = few ? detailed.flatMap((flight) => positions(flight.optimal).map(this.projection)) : [];
  }

  drawBest(flights, styles) {
    for (const style of styles.filter(({ kind }) => !this.hides(kind))) {
      const paths = flights.filter(({ standing }) => standing === style.kind).map(({ optimal }) => optimal);
      this.paintEach(style, paths);
      if (style.directed) for (const path of paths) paintDirection(this.context, positions(path).map(this.projection), style);
    }
  }

  // One long path would cost more to stroke than its parts do.
  paintEach(style, paths) {
    const stride = this.moving ? Math.ceil(paths.length / 300) : 1;
    for (let i = 0; i < paths.length; i += stride) this.paint(style.kind, linesOf([paths[i]]), style);
  }

  drawPlaces() {
    const isEnd = ({ name }) => name === this.chosen?.from || name === this.chosen?.to;
    const uses = d3.rollup(this.flights.flatMap(({ from, to }) => [from, to]), (list) => list.length, (name) => name);
    const forked = new Set(this.flights.filter(({ standing }) => standing === "fork").map(({ to }) => to));
    const isNotable = ({ name }) => !this.chosen && (uses.get(name) > 5 || forked.has(name));
    const inView = data.places.filter(({ name, at }) => (uses.has(name) || data.flights.length === 0) && this.holds(this.projection(at)));
    const [ends, others] = [inView.filter(isEnd), inView.filter((place) => !isEnd(place))];
    const many = others.length > MOST_BESIDE_CHOSEN;
    const symbol = { ...symbols.airport, width: many ? 2.5 : this.chosen ? 5 : 8, cased: !many };
    if (!many || !this.chosen) this.mark("airport", others.map(({ at }) => at), symbol);
    this.mark("airport", ends.map(({ at }) => at));
    for (const place of [...ends, ...(many ? others.filter(isNotable).slice(0, 24) : others)]) {
      this.labelPlace(place, isEnd(place) || !this.chosen ? "bold 13px" : "11px", "#181818", 14);
    }
  }

  // Airports in doubt are named, and the others too once few are in view.
  drawArrivals() {
    const inView = this.arrivals.filter(({ at, standing }) => this.holds(this.projection(at)) && !this.hides(standing));
    for (const style of data.styles.arrivals) this.mark(style.kind, inView.filter(({ standing }) => standing === style.kind).map(({ at }) => at), style);
    if (this.chosen?.at) {
      this.mark("ring", [this.chosen.at], { shape: "dot", colour: "#0072b2", opacity: 0.35, width: 22 });
      this.labelPlace(this.chosen, "bold 13px", "#0072b2", 18);
    }
    for (const arrival of inView) {
      const isNamed = arrival.standing !== "unique" || inView.length <= 2 * MOST_BESIDE_CHOSEN;
      if (isNamed && arrival !== this.chosen) this.labelPlace(arrival, "10px", "#333", 11);
    }
  }

  // Each label goes near the last, so that they can be read off in a row.
  labelIsochrones(origin) {
    let last = [0, 0];
    for (const { label, lines } of [...origin.isochrones].reverse()) {
      const points = lines.flatMap(positions).map(this.projection).filter((p) => this.holds(p, 20));
      const nearest = d3.sort(points, (p) => distancePx(p, last)).find((p) => this.routePixels.every((other) => distancePx(p, other) > 18));
      if (nearest && this.label(label, "11px", "#555", nearest)) last = nearest;
    }
  }
}

// extentOf returns the positions of a row's lines and of its ends, which are all that a failed one has.
function extentOf({ from, to, optimal, companions }) {
  const ends = data.places.filter(({ name }) => name === from || name === to).map(({ at }) => at);
  return [...ends, ...[optimal, ...Object.values(companions).flat()].flatMap(positions)];
}

// vicinityAt returns where the contrail layers of an hour are a flight's own, if anywhere. In frozen weather there is no hour.
function vicinityAt({ contrailView: { depart }, time: lasts, optimal }, hour) {
  const [HALF_HOUR_S, RADIUS_DEG] = [1800, 11];
  if (!depart || !hour) return depart === hour && { type: "Sphere" };
  if (hour < depart - HALF_HOUR_S || hour > depart + lasts + HALF_HOUR_S) return null;
  const points = positions(optimal);
  const flown = d3.cumsum(points, (p, i) => d3.geoDistance(p, points[Math.max(0, i - 1)]));
  const at = points[d3.bisectCenter(flown, (flown.at(-1) * (hour - depart)) / lasts)];
  return d3.geoCircle().center(at).radius(RADIUS_DEG)();
}
