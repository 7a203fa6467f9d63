"use strict";
const plots = JSON.parse(document.getElementById("plots").textContent);
const pairsPerPage = 20;
const frame = { width: 480, height: 180, left: 84, right: 30, top: 28, bottom: 26 };
const dayMinutes = 1440;
const densePoints = 60; // along a chart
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

const allMinutes = plots.pairs.flatMap((pair) => pair.minutes);
const [earliest, latest] = [Math.min, Math.max].map((extreme) => allMinutes.reduce((a, b) => extreme(a, b)));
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
function pointsOf(pair, hiddenSeries) {
  const held = new Set(pair.held);
  return pair.results
    .map((index, i) => ({
      ...plots.results[index],
      id: pair.ids?.[i] ?? pair.id,
      minute: pair.minutes[i],
      time: pair.times[i],
      saving: pair.savings[i],
      fuel: pair.fuels?.[i] ?? null,
      verdict: standings[pair.standings[i]],
      held: held.has(i),
    }))
    .filter((point) => !hiddenSeries.includes(plots.series[point.series]))
    .sort((a, b) => a.minute - b.minute);
}

// Round numbers that enclose the values.
function ticksAround(values, steps) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const step = steps.find((s) => (high - low) / s <= 4) ?? steps.at(-1);
  const first = Math.floor(low / step);
  const count = Math.max(1, Math.ceil(high / step) - first) + 1;
  return Array.from({ length: count }, (_, i) => (first + i) * step);
}

function timeX(minute) {
  const share = latest > earliest ? (minute - earliest) / (latest - earliest) : 0.5;
  return frame.left + 10 + share * (frame.width - frame.left - frame.right - 20);
}

const stamp = (minute) => new Date(minute * 60e3).toISOString().slice(0, 16).replace("T", " ");

// Ticks count back from the latest time, in steps that leave room for their labels.
function drawTimeAxis(svg) {
  const least = (latest - earliest) / 4;
  const step = [60, 180, 360, 720].find((minutes) => minutes >= least) ?? Math.ceil(least / dayMinutes) * dayMinutes;
  for (let minute = latest; minute >= earliest; minute -= step) {
    const label = step < dayMinutes ? stamp(minute).slice(5) : stamp(minute).slice(0, 10);
    add(svg, "path", { class: "grid", d: `M${timeX(minute)},${frame.top}V${frame.height - frame.bottom + 4}` });
    add(svg, "text", { class: "tick", x: timeX(minute), y: frame.height - 6, "text-anchor": "middle" },
    label.replace(/^0001.*/, "undated"));
  }
}

function drawChart(parent, pair, points, figure) {
  const { title, format, steps: tickSteps } = figures[figure];
  const svg = add(parent, "svg", { viewBox: `0 0 ${frame.width} ${frame.height}`, role: "group", "aria-label": `${title}, ${pair.id}` });
  add(svg, "text", { class: "title", x: 0, y: 14 }, title);
  drawTimeAxis(svg);
  const dense = new Set(points.map((point) => point.minute)).size > densePoints;
  svg.classList.toggle("dense", dense);
  const floor = frame.height - frame.bottom;
  const known = (point) => point[figure] !== null;
  const values = points.filter(known).map((point) => point[figure]);
  const ticks = values.length > 0 ? ticksAround(values, tickSteps) : [];
  const y = (value) => floor - ((value - ticks[0]) / (ticks.at(-1) - ticks[0])) * (floor - frame.top);
  for (const tick of ticks) {
    add(svg, "path", { class: "grid", d: `M${frame.left},${y(tick)}H${frame.width - frame.right}` });
    add(svg, "text", { x: frame.left - 6, y: y(tick) + 4, "text-anchor": "end" }, format(tick));
  }
  const place = (point) => [timeX(point.minute), known(point) ? y(point[figure]) : floor];
  for (const series of new Set(points.map((point) => point.series))) {
    const line = points.filter((point) => point.series === series);
    const steps = line.map((point, i) => (known(point) ? (i > 0 && known(line[i - 1]) ? "L" : "M") + place(point) : ""));
    add(svg, "path", { ...lineStyle(series), d: steps.join("") });
  }
  const marked = points.filter((point) => known(point) || point.verdict === failed);
  // A dense chart marks only what is in doubt, and the point nearest to the pointer.
  for (const point of marked.filter((point) => !dense || point.verdict !== unique || point.held)) {
    drawMark(svg, point, place(point), figure === "time" && !dense, dense ? 0.6 : 1);
  }
  if (dense) followPointer(svg, marked, place);
}

function followPointer(svg, points, place) {
  const holder = add(svg, "g");
  let shown;
  const follow = ({ clientX, clientY }) => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM().inverse());
    const apart = (point) => Math.hypot(place(point)[0] - x, place(point)[1] - y);
    const nearest = points.reduce((a, b) => (apart(b) < apart(a) ? b : a), points[0]);
    if (nearest === shown) return;
    shown = nearest;
    holder.replaceChildren();
    drawMark(holder, nearest, place(nearest), false, 1.5);
  };
  svg.addEventListener("pointermove", follow);
  svg.addEventListener("pointerdown", follow);
}

// Only the newest marks of one chart take the keyboard's focus; the list of results leads to the rest.
function drawMark(svg, point, place, focusable, scale) {
  const href = point.link + (point.isReport ? `#pair=${encodeURIComponent(point.id)}` : "");
  const tabindex = focusable && point.isNewest ? 0 : -1;
  const holder = point.link ? add(svg, "a", { href, tabindex }) : add(svg, "g");
  const facts = [
    point.time !== null && duration(point.time), point.fuel !== null && mass(point.fuel),
    point.saving !== null && `saves ${duration(point.saving)}`,
    point.verdict.name, point.held && "last step held",
  ].filter(Boolean).join(", ");
  const when = plots.axis === "forecast" ? point.forecast : `${stamp(point.minute)} UTC`;
  add(holder, "title", {}, `${when}, ${plots.series[point.series]}: ${facts}`);
  const transform = `translate(${place}) scale(${scale})`;
  if (point.held) add(holder, "path", { class: "held", transform, d: heldRing });
  const stroke = colour(point.series);
  const fill = point.verdict.filled ? stroke : "#fff";
  add(holder, "path", { class: `mark ${point.verdict.name}`, transform, d: point.verdict.shape, stroke, fill });
}

function drawPair(pair, hiddenSeries) {
  const points = pointsOf(pair, hiddenSeries);
  const section = add(byId("pairs"), "section");
  const count = (verdict) => points.filter((point) => point.verdict === verdict).length;
  const doubts = [fork, variant, unverified, failed].filter(count)
    .map((verdict) => `${verdict.name} in ${count(verdict)} of ${points.length}`);
  const held = points.filter((point) => point.held).length;
  if (held) doubts.push(`last step held in ${held} of ${points.length}`);
  const details = [`${pair.from} to ${pair.to}`, ...doubts]
    .filter((detail) => detail !== pair.id && detail !== pair.id.replace("-", " to "));
  add(add(section, "h2", {}, pair.id), "small", {}, details.join(" · "));
  for (const spread of pair.spreads ?? []) add(section, "p", { class: "spread" }, spread);
  const charts = add(section, "div", { class: "charts" });
  drawChart(charts, pair, points, "time");
  drawChart(charts, pair, points, pair.fuels ? "fuel" : "saving");
}

// The address holds the state, so that a reload, Back and a copied link all show the same.
function readAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  return {
    text: address.get("text") ?? "",
    verdict: address.get("verdict") ?? "",
    hide: address.getAll("hide"),
    shown: Math.max(Number(address.get("shown")) || 0, pairsPerPage),
  };
}

function writeAddress(shown) {
  const hidden = boxes.filter((box) => !box.checked).map((box) => ["hide", box.value]);
  const entries = [["text", byId("search").value], ["verdict", byId("standing").value], ...hidden, ["shown", shown]];
  history.replaceState(null, "", `#${new URLSearchParams(entries.filter(([, value]) => value))}`);
  drawPage();
}

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function matching({ text, verdict, hide }) {
  const terms = plain(text).split(/\s+/);
  const isNamed = (pair) => terms.every((term) => plain(`${pair.id} ${pair.from}-${pair.to} ${pair.keywords}`).includes(term));
  const wanted = verdict === "contested" ? ["fork", "variant"] : [verdict];
  const fits = (point) => point.isNewest && (verdict === "held" ? point.held : wanted.includes(point.verdict.name));
  return plots.pairs.filter((pair) => isNamed(pair) && (verdict === "" || pointsOf(pair, hide).some(fits)));
}

function drawPage() {
  const state = readAddress();
  if (byId("search").value !== state.text) byId("search").value = state.text;
  byId("standing").value = state.verdict;
  for (const box of boxes) box.checked = !state.hide.includes(box.value);
  const pairs = matching(state);
  const shown = pairs.slice(0, state.shown);
  byId("pairs").replaceChildren();
  for (const pair of shown) drawPair(pair, state.hide);
  byId("more").hidden = shown.length === pairs.length;
  const counted = (n) => `${n} ${n === 1 ? "pair" : "pairs"}`;
  const none = `None of the ${counted(plots.pairs.length)} matches.`;
  byId("count").textContent = pairs.length > 0 ? `Showing ${shown.length} of ${counted(pairs.length)}.` : none;
}

const boxes = plots.series.map((name, series) => {
  const label = add(byId("series"), "label");
  const box = add(label, "input", { type: "checkbox", value: name });
  add(add(label, "svg", { "aria-hidden": "true" }), "path", { ...lineStyle(series), d: "M2,5H26" });
  label.append(name);
  return box;
});
byId("controls").addEventListener("input", () => writeAddress());
byId("controls").addEventListener("submit", (event) => event.preventDefault());
byId("more").addEventListener("click", () => writeAddress(readAddress().shown + pairsPerPage));
byId("to-results").addEventListener("click", (event) => {
  event.preventDefault(); // which would take the state out of the address
  byId("results").scrollIntoView();
});
window.addEventListener("hashchange", drawPage);
drawPage();
