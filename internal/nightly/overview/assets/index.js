"use strict";
const plots = JSON.parse(document.getElementById("plots").textContent);
const pairsPerPage = 20;
const frame = { width: 480, height: 180, left: 84, right: 30, top: 28, bottom: 26 };
const hourMs = 3600e3;
// Okabe and Ito's colours, which colour-blind readers can tell apart.
const colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const dashes = ["none", "6 3", "2 3"];
const unique = { name: "unique", shape: "m-3,0a3,3 0 1,0 6,0a3,3 0 1,0 -6,0", filled: true };
const fork = { name: "fork", shape: "m0,-6l6,6l-6,6l-6,-6z", filled: true };
const variant = { name: "variant", shape: "m0,-5l5,5l-5,5l-5,-5z" };
const unverified = { name: "unverified", shape: "m0,-5l5,9h-10z" };
const failed = { name: "failed", shape: "m-4,-4l8,8m0,-8l-8,8" };
const standings = [unique, fork, variant, unverified, failed];
const heldRing = "m-9,0a9,9 0 1,0 18,0a9,9 0 1,0 -18,0";

const forecasts = [...new Set(plots.results.map((result) => result.forecast))];
const newest = forecasts.at(-1);
const hiddenSeries = new Set();
const byId = (id) => document.getElementById(id);

function add(parent, name, attributes = {}, text = "") {
  const inDrawing = name === "svg" || parent instanceof SVGElement;
  const child = inDrawing ? document.createElementNS("http://www.w3.org/2000/svg", name) : document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) child.setAttribute(key, value);
  child.textContent = text;
  return parent.appendChild(child);
}

function duration(seconds) {
  if (seconds <= -0.5) return `-${duration(-seconds)}`;
  const whole = Math.round(seconds);
  const parts = [[Math.floor(whole / 3600), "h"], [Math.floor(whole / 60) % 60, "min"], [whole % 60, "s"]];
  return parts.filter(([count]) => count > 0).map((part) => part.join(" ")).join(" ") || "0";
}

const mass = (kg) => `${Math.round(kg).toLocaleString("en")} kg`;

// What can be plotted, with the round steps of its axis.
const timeSteps = [60, 120, 300, 600, 900, 1800, 3600, 7200, 21600, 86400];
const figures = {
  time: { title: "Flight time", format: duration, steps: timeSteps },
  saving: { title: "Saving against the shortest path", format: duration, steps: timeSteps },
  fuel: { title: "Fuel", format: mass, steps: [50, 100, 200, 500, 1000, 2000, 5000, 10000, 50000] },
};

const colour = (series) => colours[series % colours.length];
const lineStyle = (series) => ({
  class: "line",
  stroke: colour(series),
  "stroke-dasharray": dashes[Math.floor(series / colours.length) % dashes.length],
});

// A pair's points, oldest first.
function pointsOf(pair) {
  return pair.results
    .map((index, i) => ({
      ...plots.results[index],
      time: pair.times[i],
      saving: pair.savings[i],
      fuel: pair.fuels?.[i] ?? null,
      verdict: standings[pair.standings[i]],
      held: pair.held?.includes(index),
    }))
    .filter((point) => !hiddenSeries.has(point.series))
    .reverse();
}

// Round numbers that enclose the values.
function ticksAround(values, steps) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const step = steps.find((s) => (high - low) / s <= 4) ?? steps.at(-1);
  const first = Math.floor(low / step);
  const count = Math.max(1, Math.ceil(high / step) - first) + 1;
  return Array.from({ length: count }, (_, i) => (first + i) * step);
}

function forecastX(forecast) {
  const share = forecasts.length > 1 ? (forecast - forecasts[0]) / (newest - forecasts[0]) : 0.5;
  return frame.left + 10 + share * (frame.width - frame.left - frame.right - 20);
}

function drawForecastAxis(svg) {
  const withHours = newest - forecasts[0] < 96 * hourMs;
  let free = Infinity;
  for (const forecast of [...forecasts].reverse()) {
    const x = forecastX(forecast);
    if (x > free) continue;
    const iso = new Date(forecast).toISOString();
    const label = withHours ? `${iso.slice(5, 10)} ${iso.slice(11, 13)}Z` : iso.slice(0, 10);
    add(svg, "text", { x, y: frame.height - 6, "text-anchor": "middle" }, iso.startsWith("0001") ? "undated" : label);
    free = x - 84;
  }
}

function drawChart(parent, pair, points, figure) {
  const { title, format, steps: tickSteps } = figures[figure];
  const svg = add(parent, "svg", { viewBox: `0 0 ${frame.width} ${frame.height}`, role: "group", "aria-label": `${title}, ${pair.id}` });
  add(svg, "text", { class: "title", x: 0, y: 14 }, title);
  drawForecastAxis(svg);
  const floor = frame.height - frame.bottom;
  const known = (point) => point[figure] !== null;
  const values = points.filter(known).map((point) => point[figure]);
  const ticks = values.length > 0 ? ticksAround(values, tickSteps) : [];
  const y = (value) => floor - ((value - ticks[0]) / (ticks.at(-1) - ticks[0])) * (floor - frame.top);
  for (const tick of ticks) {
    add(svg, "path", { class: "grid", d: `M${frame.left},${y(tick)}H${frame.width - frame.right}` });
    add(svg, "text", { x: frame.left - 6, y: y(tick) + 4, "text-anchor": "end" }, format(tick));
  }
  const place = (point) => `${forecastX(point.forecast)},${known(point) ? y(point[figure]) : floor}`;
  for (const series of new Set(points.map((point) => point.series))) {
    const line = points.filter((point) => point.series === series);
    const steps = line.map((point, i) => (known(point) ? (i > 0 && known(line[i - 1]) ? "L" : "M") + place(point) : ""));
    add(svg, "path", { ...lineStyle(series), d: steps.join("") });
  }
  for (const point of points) {
    if (known(point) || point.verdict === failed) drawMark(svg, pair, point, place(point), figure === "time");
  }
}

// Only the newest marks of one chart take the keyboard's focus; the list of results leads to the rest.
function drawMark(svg, pair, point, place, focusable) {
  const href = point.link + (point.isReport ? `#pair=${encodeURIComponent(pair.id)}` : "");
  const tabindex = focusable && point.forecast === newest ? 0 : -1;
  const holder = point.link ? add(svg, "a", { href, tabindex }) : add(svg, "g");
  const facts = [
    point.time !== null && duration(point.time), point.fuel !== null && mass(point.fuel), point.saving !== null && `saves ${duration(point.saving)}`,
    point.verdict.name, point.held && "last step held",
  ].filter(Boolean).join(", ");
  add(holder, "title", {}, `${point.label}, ${plots.series[point.series]}: ${facts}`);
  if (point.held) add(holder, "path", { class: "held", d: `M${place}${heldRing}` });
  const stroke = colour(point.series);
  add(holder, "path", { class: `mark ${point.verdict.name}`, d: `M${place}${point.verdict.shape}`, stroke, fill: point.verdict.filled ? stroke : "#fff" });
}

function drawPair(pair) {
  const points = pointsOf(pair);
  const section = add(byId("pairs"), "section");
  const count = (verdict) => points.filter((point) => point.verdict === verdict).length;
  const doubts = [fork, variant, unverified, failed].filter(count).map((verdict) => `${verdict.name} in ${count(verdict)} of ${points.length}`);
  const held = points.filter((point) => point.held).length;
  if (held) doubts.push(`last step held in ${held} of ${points.length}`);
  const details = [`${pair.from} to ${pair.to}`, ...doubts].filter((detail) => detail !== pair.id);
  add(add(section, "h2", {}, pair.id), "small", {}, details.join(" · "));
  const charts = add(section, "div", { class: "charts" });
  drawChart(charts, pair, points, "time");
  drawChart(charts, pair, points, pair.fuels ? "fuel" : "saving");
}

let matching = [];

function showMore() {
  const drawn = byId("pairs").childElementCount;
  matching.slice(drawn, drawn + pairsPerPage).forEach(drawPair);
  const shown = byId("pairs").childElementCount;
  byId("more").hidden = shown === matching.length;
  byId("count").textContent = `Showing ${shown} of ${matching.length} ${matching.length === 1 ? "pair" : "pairs"}.`;
}

function refresh() {
  const terms = byId("search").value.toLowerCase().split(/\s+/);
  const isNamed = (pair) => terms.every((term) => `${pair.id} ${pair.from} ${pair.to}`.toLowerCase().includes(term));
  const wanted = byId("standing").value;
  const fits = (point) => point.forecast === newest && (wanted === "held" ? point.held : wanted.split(" ").includes(point.verdict.name));
  matching = plots.pairs.filter((pair) => isNamed(pair) && (wanted === "" || pointsOf(pair).some(fits)));
  byId("pairs").replaceChildren();
  showMore();
}

plots.series.forEach((name, series) => {
  const label = add(byId("series"), "label");
  add(label, "input", { type: "checkbox", checked: "" }).addEventListener("change", (event) => {
    if (event.target.checked) hiddenSeries.delete(series);
    else hiddenSeries.add(series);
    refresh();
  });
  add(add(label, "svg", { "aria-hidden": "true" }), "path", { ...lineStyle(series), d: "M2,5H26" });
  label.append(name);
});
byId("search").addEventListener("input", refresh);
byId("standing").addEventListener("change", refresh);
byId("more").addEventListener("click", showMore);
refresh();
