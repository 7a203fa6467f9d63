// Small line charts.

const CHART_MARGIN = { left: 44, right: 16, top: 16, bottom: 18 };

function niceAxis(values, count) {
  let [low, high] = d3.extent(values);
  if (high - low < 1) [low, high] = [low - 1, high + 1];
  const domain = d3.nice(low, high, count);
  return { domain, ticks: d3.ticks(...domain, count), format: (value) => value.toLocaleString("en") };
}

// lineChart draws series of [x, y] points. An axis has a domain, ticks and their format. A point whose y is
// undefined breaks its line. A series may give a marker for each point, and beneath draws under the lines.
function lineChart({ width, height, title, x, y, series, beneath }) {
  const scale = ({ domain: [low, high] }, from, to) => (value) => from + ((value - low) / (high - low || 1)) * (to - from);
  const [left, right] = [y.widthPx ?? CHART_MARGIN.left, width - CHART_MARGIN.right];
  const [toX, toY] = [scale(x, left, right), scale(y, height - CHART_MARGIN.bottom, CHART_MARGIN.top + 6)];
  const chart = svg("svg", { class: "chart", width, height, role: "img", "aria-label": title }, svg("text", { x: 0, y: 11 }, title));
  if (beneath) chart.append(...beneath(toX, toY));
  for (const tick of y.ticks) {
    chart.append(
      svg("line", { x1: left, x2: right, y1: toY(tick), y2: toY(tick), stroke: "#000", "stroke-opacity": tick === 0 ? 0.45 : 0.1 }),
      svg("text", { x: left - 8, y: toY(tick) + 4, "text-anchor": "end" }, y.format(tick)));
  }
  for (const tick of x.ticks) {
    chart.append(svg("text", { x: toX(tick), y: height - 3, "text-anchor": toX(tick) > right - 10 ? "end" : "middle" }, x.format(tick)));
  }
  for (const line of series) {
    const steps = line.points.map(([px, py], i) => (py === undefined ? "" : `${line.points[i - 1]?.[1] === undefined ? "M" : "L"}${toX(px)},${toY(py)}`));
    chart.append(svg("path", { d: steps.join(""), ...strokeOf(line) }));
    line.points.forEach(([px, py], i) => {
      if (line.marker && py !== undefined) chart.append(build(line.marker(i), { cx: toX(px), cy: toY(py) }, []));
    });
  }
  return chart;
}

const strokeOf = ({ colour, dash = "none", widthPx = 1.8, cap = "butt" }) =>
  ({ fill: "none", stroke: colour, "stroke-width": widthPx, "stroke-dasharray": dash, "stroke-linejoin": "round", "stroke-linecap": cap });

const chartKey = (series) => html("div", { class: "key" }, ...series.map((line) =>
  html("span", {}, svg("svg", { width: 22, height: 8 }, svg("path", { d: "M0,4H22", ...strokeOf(line) })), line.name)));

// fitted draws into a container now, and again whenever that changes its width.
function fitted(container, draw) {
  let width;
  const fit = () => {
    if (container.clientWidth > 0 && container.clientWidth !== width) container.replaceChildren(...draw((width = container.clientWidth)));
  };
  fit();
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(container);
}
