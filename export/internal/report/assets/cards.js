// The chosen row beside those that go with it, each with its verdict, figures and charts.

function factList(facts) {
  const entry = (fact) => [html("dt", {}, fact.name), html("dd", {}, said(fact))];
  if (facts.every(({ name }) => !name)) return html("div", {}, ...facts.map((fact) => html("p", {}, said(fact))));
  return html("dl", {}, ...facts.flatMap(entry));
}

function addCard({ row, caption }, allPoints) {
  const { givenFacts, parts } = row;
  const given = givenFacts && html("div", { class: "given" }, html("h3", {}, "The given route"), factList(givenFacts));
  const facts = html("div", { class: "facts" });
  for (const part of parts) facts.append(...(part.heading ? [html("h3", {}, part.heading)] : []), factList(part.facts));
  const repeatsEnds = [row.to, `${row.from}-${row.to}`].includes(caption);
  const charts = html("div");
  byId("cards").append(html("article", {},
    html("h2", {}, `${row.from} → ${row.to} `, html("span", { class: "faint" }, repeatsEnds ? "" : caption)),
    row.titles && html("p", { class: "faint" }, row.titles),
    given, given && html("h3", {}, "The best route between the same ends"),
    html("p", {}, verdictMark(row), " ", said(row.sentence)),
    html("div", { class: "sides" }, facts, row.profile && charts)));
  if (row.profile?.length > 1) fitted(charts, (width) => flightCharts(row, allPoints, width));
}

function showCards(cards) {
  byId("cards").replaceChildren();
  for (const card of cards) addCard(card, cards.flatMap(({ row }) => row.profile ?? []));
}
