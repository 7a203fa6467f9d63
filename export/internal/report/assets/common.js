// What the other scripts share. Users' text reaches the page only as text nodes and attribute values.

const data = JSON.parse(document.getElementById("data").textContent);
const { symbols } = data.styles;
const byId = (id) => document.getElementById(id);

function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.filter((child) => child != null));
  return node;
}

const html = (name, attributes = {}, ...children) => build(document.createElement(name), attributes, children);
const svg = (name, attributes = {}, ...children) => build(document.createElementNS(d3.namespaces.svg, name), attributes, children);

const band = (colour, text) => html("span", { class: "band", style: `background: ${colour}` }, text);
const tag = (text, title) => html("span", { class: "tag", title }, text);

// A table has room only for the reason of a contested verdict.
const verdictMark = ({ standing, verdict, held }, brief = false) =>
  html("span", { class: `verdict ${standing}`, title: verdict }, brief ? verdict.replace("contested: ", "") : verdict,
    held && tag("held", "The flight outlasts the forecast, whose last step is held."));

// remembered wraps a function of one object, so that it runs once for each.
function remembered(compute) {
  const results = new WeakMap();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key);
  };
}

// untilChanged wraps a function, so that it runs again only when an argument has changed.
function untilChanged(compute) {
  let last, result;
  return (...given) => {
    if (!last || given.some((argument, i) => argument !== last[i])) [last, result] = [given, compute(...given)];
    return result;
  };
}

const STEPS_PER_DEG = 1000;

const positions = remembered((path) => {
  const list = [];
  for (let i = 0, x = 0, y = 0; i < path.length; i += 2) {
    list.push([(x += path[i]) / STEPS_PER_DEG, (y += path[i + 1]) / STEPS_PER_DEG]);
  }
  return list;
});

const linesOf = (paths = []) => ({ type: "MultiLineString", coordinates: paths.map(positions) });

// GeoJSON's edges are straight in longitude and latitude, and D3's are great circles.
function densified(ring) {
  return ring.flatMap((to, i) => {
    const from = ring[Math.max(0, i - 1)];
    const steps = Math.ceil(Math.abs(to[0] - from[0]) / 2);
    return steps > 1 ? d3.range(1, steps + 1).map((step) => d3.interpolateArray(from, to)(step / steps)) : [to];
  });
}

function steradians(ring) {
  const height = (p) => Math.sin((p[1] * Math.PI) / 180);
  return (d3.sum(d3.pairs(ring), ([a, b]) => (b[0] - a[0]) * (height(a) + height(b))) * Math.PI) / 360;
}

// An area's outlines, without the seams at which it is cut.
const edgesOf = remembered((area) => {
  const onSeam = ([lon, lat]) => Math.abs(lon) === 180 || Math.abs(lat) === 90;
  const coordinates = [];
  for (const ring of areaOf(area).coordinates.flat()) {
    ring.forEach((p, i) => (i === 0 || (onSeam(p) && onSeam(ring[i - 1])) ? coordinates.push([p]) : coordinates.at(-1).push(p)));
  }
  return { type: "MultiLineString", coordinates };
});

// D3 winds rings clockwise. A sliver that rounding has turned over would fill the globe, so it is dropped.
const areaOf = remembered((area) => {
  const isSound = (ring) => ring.length > 3 && Math.abs(d3.geoArea({ type: "Polygon", coordinates: [ring] }) - Math.abs(steradians(ring))) < 1;
  const coordinates = [];
  for (const paths of area) {
    const [shell, ...holes] = paths.map((path) => densified(positions(path)));
    if (isSound(shell.reverse())) coordinates.push([shell, ...holes.filter(isSound).map((hole) => hole.reverse())]);
  }
  return { type: "MultiPolygon", coordinates };
});
