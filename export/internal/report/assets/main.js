// Starts the map, and the table that suits the result.

{
  const map = new RouteMap(byId("map"), (picked) => pick(picked));
  const showTable = data.ranking.length ? showRanking : data.flights.length ? showPairs : data.arrivals.length ? showArrivals : null;
  const pick = showTable?.(map);
  byId("atlas").classList.toggle("alone", showTable === null);
  map.show();
  unitListeners.push(() => map.show());
  byId("zoom-in").addEventListener("click", () => map.zoomBy(1.5));
  byId("zoom-out").addEventListener("click", () => map.zoomBy(1 / 1.5));
  byId("show-all").addEventListener("click", () => map.frameAll());
}
