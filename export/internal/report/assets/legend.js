// The legend lists the layers that the map has now, each with a check box that shows it.

function layersOn(map) {
  const { styles } = data;
  const { origin, detailed } = map;
  const layers = [];
  const add = (present, layer, symbol = symbols[layer], label = symbol.label) => present && layers.push({ layer, symbol, label });
  const drawn = map.chosen && !map.showsOthers ? [map.chosen] : map.flights;
  for (const style of styles.alone) add(drawn.some((f) => f.standing === style.kind), style.kind, style);
  for (const style of styles.companions.toReversed()) add(detailed.some((f) => f.companions[style.kind]), style.kind, style);
  const slacks = detailed.find((f) => f.corridors.length)?.corridors.map(({ slack }) => slack);
  add(slacks, "corridor", symbols.corridor, `Within ${slacks?.join(", ")} of the best`);
  add(data.closed.length, "closed");
  for (const style of styles.arrivals) add(data.arrivals.some((a) => a.standing === style.kind), style.kind, style);
  const ofFlights = layers.length;
  for (const style of styles.loci.toReversed()) add(origin?.loci[style.kind], style.kind, style);
  add(origin?.doubts.length, "doubt");
  add(origin?.foci.length, "conjugate");
  add(origin?.isochrones.length, "isochrone");
  if (layers.length > ofFlights) layers[ofFlights].heading = `From ${origin.name}:`;
  add(data.noWind.length, "noWind");
  add(data.arrows.length, "arrow");
  return layers;
}

function fillLegend(container, map) {
  const entry = ({ layer, symbol, label, heading }) => {
    const box = html("input", { type: "checkbox", name: layer });
    box.checked = !map.hiddenLayers.has(layer);
    box.addEventListener("change", () => {
      map.hiddenLayers[box.checked ? "delete" : "add"](layer);
      map.redraw();
    });
    return html("label", {}, heading && html("strong", {}, heading), box, swatch(symbol), label);
  };
  const bands = data.styles.wind.map(({ from, colour }) => html("span", { class: "band", style: `background: ${colour}` }, whole(from / units.ms)));
  container.replaceChildren(...layersOn(map).map(entry), ...(bands.length ? [html("span", {}, `Wind, ${units.speed}`, ...bands)] : []));
}
