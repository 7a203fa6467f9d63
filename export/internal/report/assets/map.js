// What the map shows: the backdrop, an origin's layers, the routes and their labels.

// More routes or places than this would hide the chosen one.
const MOST_BESIDE_CHOSEN = 40;

class RouteMap extends MovingMap {
  constructor(canvas, onPick) {
    super(canvas, (pixel) => {
      const flight = this.flightAt(pixel);
      if (flight) onPick(flight);
    });
    this.context = canvas.getContext("2d");
    this.path = d3.geoPath(this.projection, this.context);
    this.flights = data.flights;
    this.chosen = null;
    this.hiddenLayers = new Set();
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

  // The origin whose isochrones and trust region are shown.
  get origin() {
    return this.chosen ? data.origins.find((origin) => origin.name === this.chosen.from) : data.origins[0];
  }

  draw() {
    const { canvas, context } = this;
    const density = window.devicePixelRatio;
    canvas.width = canvas.clientWidth * density;
    canvas.height = canvas.clientHeight * density;
    context.scale(density, density);
    this.labelBoxes = [];
    this.drawBackdrop(this.aim());
    // Among many routes, isochrones would be taken for more.
    this.showsIsochrones = this.origin && !this.hiddenLayers.has("isochrone") && (this.chosen || !data.crowded);
    if (this.origin) this.drawOrigin(this.origin);
    this.drawFlights();
    this.drawPlaces();
    if (this.showsIsochrones) this.labelIsochrones(this.origin);
  }

  paint(layer, shape, symbol = data.symbols[layer]) {
    if (this.hiddenLayers.has(layer)) return;
    this.context.beginPath();
    this.path(shape);
    paintPath(this.context, symbol);
  }

  drawBackdrop(pxPerDeg) {
    const { centre, backdropDeg } = data.view;
    const fill = (colour, opacity = 1) => ({ shape: "fill", colour, opacity });
    this.paint("sea", { type: "Sphere" }, fill("#fff"));
    data.jets.forEach((area, i) => this.paint("wind", areaOf(area), fill(data.windBands[i].colour)));
    const land = pxPerDeg < 10 || this.moving ? data.coarseLand : data.land;
    this.paint("land", areaOf(land));
    if (!this.moving) this.paint("coast", edgesOf(land));
    this.paint("graticule", d3.geoGraticule().step(pxPerDeg < 8 ? [30, 30] : [10, 10])(), { shape: "line", colour: "#000", opacity: 0.08, width: 0.6 });
    this.paint("noWind", areaOf(data.noWind));
    this.paint("beyond", d3.geoCircle().center([centre[0] + 180, -centre[1]]).radius(180 - backdropDeg).precision(1)(), fill("#f3f4f5", 0.7));
    if (!this.hiddenLayers.has("arrow")) this.drawArrows();
  }

  // Arrows keep their size on the screen, and thin out as the map shrinks.
  drawArrows() {
    const [LENGTH_PX, SPACING_PX] = [15, 26];
    const drawn = [];
    this.context.beginPath();
    for (const arrow of data.arrows) {
      const [from, towards] = positions(arrow).slice(0, 2).map(this.projection);
      if (!this.holds(from) || drawn.some((other) => distancePx(from, other) < SPACING_PX)) continue;
      drawn.push(from);
      traceArrow(this.context, from, d3.interpolateArray(from, towards)(LENGTH_PX / distancePx(from, towards)));
    }
    paintPath(this.context, data.symbols.arrow);
  }

  drawOrigin(origin) {
    if (this.showsIsochrones) this.paint("isochrone", linesOf(origin.isochrones.flatMap((isochrone) => isochrone.lines)));
    for (const style of data.trustStyles) this.paint(style.kind, areaOf(origin.trust[style.kind] ?? []), style);
    this.paint("cutLocus", linesOf(origin.cutLoci));
    this.mark("conjugate", positions(origin.foci));
  }

  drawFlights() {
    const { chosen, flights } = this;
    const detailed = chosen ? [chosen] : data.crowded ? [] : flights;
    if (chosen ? flights.length <= MOST_BESIDE_CHOSEN : data.crowded) {
      const symbol = chosen || flights.length <= MOST_BESIDE_CHOSEN ? { shape: "line", colour: "#111", width: 1.2, opacity: chosen ? 0.45 : 1 } : data.symbols.allRoutes;
      // One long path would cost more to stroke than its parts do.
      const stride = this.moving ? Math.ceil(flights.length / 300) : 1;
      for (let i = 0; i < flights.length; i += stride) this.paint("optimal", linesOf([flights[i].optimal]), symbol);
    }
    for (const { area } of detailed.flatMap((flight) => flight.corridors)) {
      this.paint("corridor", areaOf(area));
      this.paint("corridor", edgesOf(area), data.symbols.corridorEdge);
    }
    this.paint("geodesic", linesOf(detailed.map((flight) => flight.geodesic)));
    this.paint("alternative", linesOf(detailed.flatMap((flight) => flight.alternatives)));
    this.paint("optimal", linesOf(detailed.map((flight) => flight.optimal)));
    this.routePixels = detailed.flatMap((flight) => positions(flight.optimal).map(this.projection));
    if (this.hiddenLayers.has("optimal")) return;
    for (const flight of detailed) paintDirection(this.context, positions(flight.optimal).map(this.projection), data.symbols.optimal);
  }

  mark(layer, places, symbol = data.symbols[layer]) {
    if (this.hiddenLayers.has(layer)) return;
    this.context.beginPath();
    for (const place of places) traceMarker(this.context, symbol, this.projection(place));
    paintPath(this.context, symbol);
  }

  drawPlaces() {
    const isEnd = ({ name }) => name === this.chosen?.from || name === this.chosen?.to;
    const uses = d3.rollup(this.flights.flatMap(({ from, to }) => [from, to]), (list) => list.length, (name) => name);
    const isHub = ({ name }) => !this.chosen && uses.get(name) > 5;
    const inView = data.places.filter(({ name, at }) => (uses.has(name) || data.flights.length === 0) && this.holds(this.projection(at)));
    const [ends, others] = [inView.filter(isEnd), inView.filter((place) => !isEnd(place))];
    const many = others.length > MOST_BESIDE_CHOSEN;
    const symbol = { ...data.symbols.airport, width: many ? 2.5 : this.chosen ? 5 : 8, cased: !many };
    if (!many || !this.chosen) this.mark("airport", others.map(({ at }) => at), symbol);
    this.mark("airport", ends.map(({ at }) => at));
    for (const place of [...ends, ...(many ? others.filter(isHub).slice(0, 12) : others)]) {
      const [x, y] = this.projection(place.at);
      const font = isEnd(place) || !this.chosen ? "bold 13px" : "11px";
      [-14, 14].some((dy) => this.label(place.name, font, "#181818", [x, y + dy]));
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

  holds([x, y], inset = 0) {
    return x > inset && y > inset && x < this.canvas.clientWidth - inset && y < this.canvas.clientHeight - inset;
  }

  // label writes a text unless it would cover another.
  label(text, font, colour, [x, y]) {
    const { context } = this;
    Object.assign(context, { font: `${font} system-ui, sans-serif`, textAlign: "center", textBaseline: "middle" });
    const half = context.measureText(text).width / 2 + 2;
    x = Math.min(Math.max(x, half), this.canvas.clientWidth - half);
    if (this.labelBoxes.some((box) => Math.abs(box.x - x) < box.half + half && Math.abs(box.y - y) < 14)) return false;
    this.labelBoxes.push({ x, y, half });
    context.setLineDash([]);
    Object.assign(context, { globalAlpha: 1, strokeStyle: "#fff", lineWidth: 3, fillStyle: colour });
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
    return true;
  }
}
