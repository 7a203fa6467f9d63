// The chosen flight beside its return, each with its verdict, figures and speeds.

function speedCharts(profile, width) {
  const column = (i) => profile.map((row) => [row[0], row[i]]);
  const endKm = profile.at(-1)[0];
  const x = { domain: [0, endKm], ticks: d3.ticks(0, endKm, width / 100), format: (km) => (km ? `${km.toLocaleString("en")} km` : "0") };
  const chart = (title, series) => lineChart({ width, height: 92, title, x, y: niceAxis(series.flatMap((line) => line.points.map((p) => p[1])), 2), series });
  const winds = [
    { name: "Tailwind (headwind below 0)", colour: "#0072b2", points: column(2) },
    { name: "Wind speed", colour: "#777", dash: "3 3", points: column(3) },
  ];
  return [chart("Ground speed, m/s", [{ colour: "#111", points: column(1) }]), chart("Wind, m/s", winds), chartKey(winds)];
}

function addCard(container, flight, caption) {
  const charts = html("div");
  const facts = (flight.facts ?? []).flatMap(({ name, value }) => [html("dt", {}, name), html("dd", {}, value)]);
  container.append(html("article", {},
    html("h2", {}, `${flight.from} → ${flight.to} `, html("span", { class: "faint" }, caption)),
    flight.titles && html("p", { class: "faint" }, flight.titles),
    html("p", {}, verdictMark(flight.verdict), " ", flight.sentence),
    html("div", { class: "sides" }, html("dl", {}, ...facts), charts)));
  if (flight.profile.length > 1) fitted(charts, (width) => speedCharts(flight.profile, width));
}

// showCards takes pairs of a flight and its caption.
function showCards(container, cards) {
  container.hidden = false;
  container.replaceChildren();
  for (const [flight, caption] of cards) addCard(container, flight, caption);
}
