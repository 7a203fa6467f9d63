// The legend lists the layers that the map has now, each with a check box that shows it.

const rateBand = ({ from, colour, opacity }) => band(d3.interpolateRgb("#fff", colour)(opacity), Number(from.toPrecision(6)));

const levelMenu = html("select", { name: "level", "aria-label": "Level of the contrail layer", autocomplete: "off" });
levelMenu.addEventListener("change", () => update({ level: levelMenu.value }));

function layersOn(map) {
  const { styles } = data;
  const { origin, detailed } = map;
  const layers = [];
  const add = (present, layer, symbol = symbols[layer], label = symbol.label) => present && layers.push({ layer, symbol, label });
  const drawn = map.chosen && !map.showsOthers ? [map.chosen] : map.flights;
  for (const style of styles.alone) add(drawn.some((f) => f.standing === style.kind), style.kind, style);
  for (const style of styles.companions.toReversed()) add(detailed.some((f) => f.companions[style.kind]), style.kind, style);
  const slacks = detailed.find((f) => f.corridors.length)?.corridors.map(({ slack }) => slack);
  const within = map.hasTrips ? "A cruise, not the trip, within" : "Within";
  add(slacks, "corridor", symbols.corridor, `${within} ${slacks?.join(", ")} of the best`);
  add(data.closed.length, "closed");
  add(data.contrails.length, "contrail", symbols.contrail, html("span", {}, `${symbols.contrail.label} near the routes, at `, levelMenu));
  add(data.zones.length, "zone", symbols.zone, html("span", {}, "Charging zones, by unit rate ", ...styles.rates.map(rateBand)));
  for (const style of styles.arrivals) add(map.arrivals.some((a) => a.standing === style.kind), style.kind, style);
  add(data.noWind.length, "noWind");
  add(data.arrows.length, "arrow");
  const ofFlights = layers.splice(0);
  for (const style of styles.loci.toReversed()) add(origin?.loci[style.kind], style.kind, style);
  add(origin?.doubts.length, "doubt");
  add(origin?.foci.length, "conjugate");
  add(origin?.isochrones.length, "isochrone");
  return { ofFlights, ofOrigin: layers };
}

const fillLegend = untilChanged((map) => {
  const entry = ({ layer, symbol, label }) => {
    const box = html("input", { type: "checkbox", name: layer, autocomplete: "off" });
    box.addEventListener("change", () => map.tick(layer, box.checked));
    return html("label", {}, box, swatch(symbol), label);
  };
  const { ofFlights, ofOrigin } = layersOn(map);
  const bands = data.styles.wind.map(({ from, colour }) => band(colour, whole(from / units.ms)));
  const windKey = bands.length ? html("span", {}, `Wind, ${units.speed}`, ...bands) : null;
  const groups = [html("div", { class: "key" }, ...ofFlights.map(entry), windKey)];
  if (ofOrigin.length) groups.push(html("div", { class: "key" }, html("strong", {}, `${map.origin.heading}:`), ...ofOrigin.map(entry)));
  byId("legend").replaceChildren(...groups);
});

// The boxes stay while they can, so that they keep the keyboard's focus.
function showLegend(map, rows) {
  fillLegend(map, rows, map.chosen, units);
  for (const box of byId("legend").querySelectorAll("input")) box.checked = !map.hides(box.name);
  const levels = d3.sort(new Set([...CONTRAIL_LEVELS, map.contrailLevel]), (name) => -parseFloat(name.replace("FL", "")));
  levelMenu.replaceChildren(...levels.map((name) => new Option(name, name, false, name === map.contrailLevel)));
}
