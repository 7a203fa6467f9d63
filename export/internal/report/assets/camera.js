// An azimuthal equidistant map that pans, zooms, and turns to face a route. A subclass draws it.

class MovingMap {
  constructor(canvas, onClick, onShowAll) {
    Object.assign(this, { canvas, onShowAll });
    this.projection = d3.geoAzimuthalEquidistant().clipAngle(172).precision(0.4);
    this.frameAll();
    this.listen(onClick);
    new ResizeObserver(() => this.redraw()).observe(canvas);
  }

  // The camera is a centre, the box of the map around it that must fit (in degrees), and a zoom on that.
  frameAll() {
    this.camera = { centre: data.view.centre, corners: data.view.corners, zoom: 1 };
    this.redraw();
  }

  showAll() {
    this.frameAll();
    this.onShowAll();
  }

  // frame shows some positions. It keeps the map's centre if the user has set that, or if it is one of them, as a hub is.
  frame(points) {
    if (points.length === 0) return this.frameAll();
    const keepsCentre = data.view.set || points.some((p) => d3.geoDistance(p, data.view.centre) < 1e-3);
    const centre = keepsCentre ? data.view.centre : d3.geoCentroid({ type: "MultiPoint", coordinates: points });
    const toDegrees = d3.geoAzimuthalEquidistant().rotate([-centre[0], -centre[1]]).scale(180 / Math.PI).translate([0, 0]).reflectY(true);
    const flat = points.map(toDegrees);
    const [[west, east], [south, north]] = [0, 1].map((axis) => d3.extent(flat, (p) => p[axis]));
    const margin = (points.length > 1 ? 1 : 10) + 0.12 * Math.max(east - west, north - south);
    this.camera = { centre, corners: [[west - margin, south - margin], [east + margin, north + margin]], zoom: 1 };
    this.redraw();
  }

  aim() {
    const { centre, corners: [[west, south], [east, north]], zoom } = this.camera;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const pxPerDeg = zoom * Math.min(width / (east - west), height / (north - south));
    this.projection
      .rotate([-centre[0], -centre[1]])
      .scale((pxPerDeg * 180) / Math.PI)
      .translate([width / 2 - (pxPerDeg * (west + east)) / 2, height / 2 + (pxPerDeg * (south + north)) / 2])
      .clipExtent([[-10, -10], [width + 10, height + 10]]);
    return pxPerDeg;
  }

  // move zooms about a pixel, then shifts the map. It slides without turning, so a pole is no obstacle.
  move(factor, [x, y], [dx, dy]) {
    const { camera, canvas } = this;
    const before = this.aim();
    const zoom = Math.min(Math.max(before * factor, 0.8), 2000) / before;
    const shift = [
      ((x - canvas.clientWidth / 2) * (1 - 1 / zoom) - dx / zoom) / before,
      -((y - canvas.clientHeight / 2) * (1 - 1 / zoom) - dy / zoom) / before,
    ].map((deg, axis) => {
      const middle = (camera.corners[0][axis] + camera.corners[1][axis]) / 2;
      return Math.min(Math.max(middle + deg, -170), 170) - middle;
    });
    camera.corners = camera.corners.map((corner) => [corner[0] + shift[0], corner[1] + shift[1]]);
    camera.zoom *= zoom;
    this.redraw();
  }

  zoomBy(factor) {
    this.move(factor, [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2], [0, 0]);
  }

  listen(onClick) {
    let last = d3.zoomIdentity;
    const gestures = d3.zoom().clickDistance(4)
      .on("zoom", ({ transform: now }) => {
        const factor = now.k / last.k;
        this.moving = true;
        this.move(factor, [0, 0], [now.x - factor * last.x, now.y - factor * last.y]);
        last = now;
      })
      .on("end", () => {
        if (this.moving) this.redraw();
        this.moving = false;
      });
    d3.select(this.canvas).call(gestures).on("click", (event) => onClick(d3.pointer(event)));
    const pan = (dx, dy) => () => this.move(1, [0, 0], [dx, dy]);
    const keys = {
      ArrowLeft: pan(60, 0), ArrowRight: pan(-60, 0), ArrowUp: pan(0, 60), ArrowDown: pan(0, -60),
      "+": () => this.zoomBy(1.5), "=": () => this.zoomBy(1.5), "-": () => this.zoomBy(1 / 1.5), 0: () => this.showAll(),
    };
    for (const [id, key] of [["zoom-in", "+"], ["zoom-out", "-"], ["show-all", 0]]) byId(id).addEventListener("click", keys[key]);
    this.canvas.addEventListener("keydown", (event) => {
      if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      keys[event.key]();
    });
  }

  redraw() {
    this.pending ??= requestAnimationFrame(() => {
      this.pending = null;
      this.draw();
    });
  }
}
