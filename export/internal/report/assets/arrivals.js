// The listing of a reach's large airports, those in doubt first.

const arrivalListing = () => ({
  key: "airport", noun: "large airport", rows: data.arrivals,
  columns: [
    textColumn("To", (a) => a.id), verdictColumn, figureColumn("Time", (a) => a.time, duration), textColumn("Airport", (a) => a.title),
  ],
  filters: TIME_LIMITS,
  cardsOf: (a) => [{ row: a, caption: a.id }],
  whyEmpty: "An airport that is smaller, or out of reach, is not listed and has no verdict here: “zermelo route” gives one.",
});
