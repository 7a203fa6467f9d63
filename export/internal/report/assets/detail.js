// The chosen flight beside its return, each with its verdict, figures and speeds.

// The axes span the rows of all the flights shown, so that their charts can be compared.
function speedCharts(profile, allRows, width) {
  const column = (i) => profile.map((row) => [row[0], row[i]]);
  const endKm = profile.at(-1)[0];
  const x = { domain: [0, endKm], ticks: d3.ticks(0, endKm, width / 100), format: (km) => (km ? `${km.toLocaleString("en")} km` : "0") };
  const chart = (title, spanned, series) => lineChart({ width, height: 108, title, x, y: niceAxis(allRows.flatMap(spanned), 3), series });
  const winds = [
    { name: "Tailwind (headwind below 0)", colour: "#0072b2", points: column(2) },
    { name: "Wind speed", colour: "#777", dash: "3 3", points: column(3) },
  ];
  return [
    chart("Ground speed, m/s", (row) => row[1], [{ colour: "#111", points: column(1) }]),
    chart("Wind, m/s", (row) => [0, row[2], row[3]], winds),
    chartKey(winds),
  ];
}

function addCard(container, flight, caption, allRows) {
  const charts = html("div");
  const facts = (flight.facts ?? []).flatMap(({ name, value }) => [html("dt", {}, name), html("dd", {}, value)]);
  container.append(html("article", {},
    html("h2", {}, `${flight.from} → ${flight.to} `, html("span", { class: "faint" }, caption)),
    flight.titles && html("p", { class: "faint" }, flight.titles),
    html("p", {}, verdictMark(flight.verdict), " ", flight.sentence),
    html("div", { class: "sides" }, html("dl", {}, ...facts), charts)));
  if (flight.profile.length > 1) fitted(charts, (width) => speedCharts(flight.profile, allRows, width));
}

// showCards takes pairs of a flight and its caption.
function showCards(container, cards) {
  container.hidden = false;
  container.replaceChildren();
  for (const [flight, caption] of cards) addCard(container, flight, caption, cards.flatMap(([shown]) => shown.profile));
}
