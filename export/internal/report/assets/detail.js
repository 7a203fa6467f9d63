// The chosen flight beside its return, each with its verdict, figures and charts.

function addCard(container, flight, caption, allRows) {
  const charts = html("div");
  const facts = flight.facts.flatMap((fact) => [html("dt", {}, fact.name), html("dd", {}, said(fact))]);
  container.append(html("article", {},
    html("h2", {}, `${flight.from} → ${flight.to} `, html("span", { class: "faint" }, caption)),
    flight.titles && html("p", { class: "faint" }, flight.titles),
    html("p", {}, verdictMark(flight), " ", said(flight.sentence)),
    html("div", { class: "sides" }, html("dl", {}, ...facts), charts)));
  if (flight.profile.length > 1) fitted(charts, (width) => flightCharts(flight, allRows, width));
}

let cardsShown = [];
unitListeners.push(() => cardsShown.length && showCards(byId("detail"), cardsShown));

// showCards takes pairs of a flight and its caption.
function showCards(container, cards) {
  cardsShown = cards;
  container.hidden = false;
  container.replaceChildren();
  for (const [flight, caption] of cards) addCard(container, flight, caption, cards.flatMap(([shown]) => shown.profile));
}
