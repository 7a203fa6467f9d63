// The large airports of a reach, those in doubt first.

function showArrivals(map) {
  const choose = (arrival) => {
    table.choose(arrival);
    map.show({ arrival });
  };
  const table = new Table(byId("arrivals-table"), [
    textColumn("To", (a) => a.name), verdictColumn((a) => a), figureColumn("Time", (a) => a.time, duration), textColumn("Airport", (a) => a.title),
  ], { onChoose: choose, pageRows: data.arrivals.length });
  const search = byId("arrivals").querySelector("input");
  const filter = () => table.show(data.arrivals.filter((a) => `${a.name} ${a.title} ${a.verdict}`.toLowerCase().includes(search.value.trim().toLowerCase())));
  search.addEventListener("input", filter);
  byId("arrivals").hidden = false;
  document.querySelector("main").classList.add("reach");
  filter();
  return choose;
}
