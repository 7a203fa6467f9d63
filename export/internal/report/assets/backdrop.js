// What lies under every result: land, wind, charging zones, closed airspace and a scale. A subclass draws the result.

// From this scale on, a map needs borders and airports to give it bearings.
const CLOSE_PX_PER_DEG = 22;

class BaseMap extends MovingMap {
  constructor(canvas, onClick, onShowAll) {
    super(canvas, onClick, onShowAll);
    this.context = canvas.getContext("2d");
    this.path = d3.geoPath(this.projection, this.context);
  }

  draw() {
    const { canvas, context } = this;
    const density = window.devicePixelRatio;
    canvas.width = canvas.clientWidth * density;
    canvas.height = canvas.clientHeight * density;
    context.scale(density, density);
    this.labelBoxes = [];
    this.pxPerDeg = this.aim();
    this.drawBackdrop();
    this.drawResult();
    this.drawLandmarks();
    this.drawScaleBar();
  }

  paint(layer, shape, symbol = symbols[layer]) {
    if (this.hides(layer)) return;
    this.context.beginPath();
    this.path(shape);
    paintPath(this.context, symbol);
  }

  drawBackdrop() {
    const { pxPerDeg } = this;
    const { centre, backdropDeg } = data.view;
    const fill = (colour, opacity = 1) => ({ shape: "fill", colour, opacity });
    this.paint("sea", { type: "Sphere" }, fill("#fff"));
    data.jets.forEach((area, i) => this.paint("wind", areaOf(area), fill(data.styles.wind[i].colour)));
    const { world } = data;
    const [land, borders] = pxPerDeg < 10 || this.moving ? [world.coarseLand, world.coarseBorders] : [world.land, world.borders];
    this.paint("land", areaOf(land));
    if (!this.moving) this.paint("coast", edgesOf(land));
    if (!this.moving && pxPerDeg > 3) this.paint(pxPerDeg < CLOSE_PX_PER_DEG ? "border" : "closeBorder", linesOf(borders));
    this.paint("graticule", d3.geoGraticule().step(pxPerDeg < 8 ? [30, 30] : [10, 10])(), { shape: "line", colour: "#000", opacity: 0.08, width: 0.6 });
    this.paint("noWind", areaOf(data.noWind));
    this.paint("beyond", d3.geoCircle().center([centre[0] + 180, -centre[1]]).radius(180 - backdropDeg).precision(1)(), fill("#f3f4f5", 0.7));
    if (!this.hides("arrow")) this.drawArrows();
  }

  // Arrows keep their size on the screen, and thin out as the map shrinks.
  drawArrows() {
    const [LENGTH_PX, SPACING_PX] = [15, 26];
    const drawn = [];
    this.context.beginPath();
    for (const arrow of data.arrows) {
      const [from, towards] = positions(arrow).map(this.projection);
      if (!this.holds(from) || drawn.some((other) => distancePx(from, other) < SPACING_PX)) continue;
      drawn.push(from);
      traceArrow(this.context, from, d3.interpolateArray(from, towards)(LENGTH_PX / distancePx(from, towards)));
    }
    paintPath(this.context, symbols.arrow);
  }

  drawZones() {
    for (const { rate, area } of data.zones) {
      this.paint("zone", areaOf(area), data.styles.rates.findLast(({ from }) => from <= rate));
      if (!this.moving) this.paint("zone", edgesOf(area), symbols.zoneEdge);
    }
  }

  drawClosed() {
    for (const area of data.closed) {
      this.paint("closed", areaOf(area));
      if (!this.moving) this.paint("closed", edgesOf(area), symbols.closedEdge);
    }
  }

  drawLandmarks() {
    const isShown = ({ at }) => data.places.some((place) => d3.geoDistance(place.at, at) < 5e-4);
    const nearby = this.pxPerDeg < CLOSE_PX_PER_DEG ? [] : data.nearby.filter((place) => this.holds(this.projection(place.at)) && !isShown(place));
    this.mark("nearby", nearby.map(({ at }) => at));
    for (const place of nearby) this.labelPlace(place, "10px", "#555", 9);
    for (const place of this.hides("closed") ? [] : data.closedNames) this.labelPlace(place, "11px", symbols.closed.colour, 7);
    if (this.hides("zone") || this.pxPerDeg < 6) return;
    for (const place of data.zoneNames) this.labelPlace(place, "10px", symbols.zoneEdge.colour, 0);
  }

  // The scale is true along lines through the map's centre.
  drawScaleBar() {
    const KM_PER_DEG = 111.195;
    const pxPerUnit = (this.pxPerDeg * units.km) / KM_PER_DEG;
    const most = Math.min(160, this.canvas.clientWidth / 3) / pxPerUnit;
    const length = [5, 2, 1].map((digit) => digit * 10 ** Math.floor(Math.log10(most))).find((round) => round <= most);
    const [left, right, y] = [10, 10 + length * pxPerUnit, this.canvas.clientHeight - 8];
    this.context.beginPath();
    for (const corner of [[left, y - 5], [left, y], [right, y], [right, y - 5]]) this.context.lineTo(...corner);
    paintPath(this.context, { shape: "line", colour: "#181818", opacity: 1, width: 1, cased: true });
    this.labelBoxes = [];
    const stretched = this.canvas.clientWidth / this.pxPerDeg > 120;
    this.label(distance(length * units.km) + (stretched ? " at centre" : ""), "11px", "#181818", [(left + right) / 2, y - 12]);
  }

  mark(layer, places, symbol = symbols[layer]) {
    if (this.hides(layer)) return;
    this.context.beginPath();
    for (const place of places) traceMarker(this.context, symbol, this.projection(place));
    paintPath(this.context, symbol);
  }

  labelPlace({ name, at }, font, colour, gapPx) {
    const [x, y] = this.projection(at);
    if (this.holds([x, y])) [-gapPx, gapPx].some((dy) => this.label(name, font, colour, [x, y + dy]));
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
