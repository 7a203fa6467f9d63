// The listing of pairs. Trips are compared by fuel and cruises by time, in the columns and the filters alike.

const BY_FUEL = { name: "fuel", of: (loss) => loss?.kg, format: mass, large: ["kg", 1], small: ["kg", 1] };
const BY_TIME = { name: "time", of: (loss) => loss?.s, format: duration, large: ["min", 60], small: ["s", 1] };

function pairListing() {
  const rows = data.flights;
  const flown = rows.filter((f) => f.time !== undefined);
  const measure = flown.length && flown.every((f) => f.aircraft) ? BY_FUEL : BY_TIME;
  const rowsById = new Map(rows.map((f) => [f.id, f]));
  const returnOf = (f) => rowsById.get(f.return);
  return {
    key: "pair", noun: "pair", rows,
    columns: withFigures(pairColumns(measure, returnOf), rows),
    filters: rows.length > 1 ? withFigures(pairLimits(measure), rows) : undefined,
    standIn: rows.length === 1 ? rows[0] : undefined,
    cardsOf: (f) => [{ row: f, caption: f.id }, ...(returnOf(f) ? [{ row: returnOf(f), caption: `${f.return} (the return)` }] : [])],
  };
}

function pairColumns({ name, of, format }, returnOf) {
  const { flights } = data;
  const best = (title) => (flights.some((f) => f.given) ? `Best ${title.toLowerCase()}` : title);
  const types = new Set(flights.filter((f) => f.time !== undefined).map((f) => f.aircraft));
  const excess = summedColumn("Excess", (f) => of(f.excess), format);
  const closedTag = () => tag("closed", "The given route enters closed airspace.");
  return [
    textColumn("Id", (f) => f.id),
    flights.some((f) => !f.id.includes(`${f.from}-${f.to}`)) && textColumn("Pair", (f) => `${f.from}-${f.to}`),
    types.size > 1 && textColumn("Type", (f) => f.aircraft),
    figureColumn("Departs, UTC", (f) => f.departS, clock),
    verdictColumn,
    figureColumn("Fork", (f) => of(f.fork), (gap) => `+${format(gap)}`),
    summedColumn(`Given ${name}`, (f) => of(f.given), format),
    { ...excess, show: (f) => html("span", {}, excess.show(f), f.enters && closedTag()) },
    summedColumn(best("Time"), (f) => f.time, duration),
    summedColumn(best("Distance"), (f) => f.km, distance),
    summedColumn(best("Fuel"), (f) => f.fuel, mass),
    summedColumn("Saving", (f) => of(f.saving), format),
    summedColumn("Detour", (f) => of(f.detour), format),
    figureColumn("Spread", (f) => of(f.ensemble?.spread), format),
    figureColumn("Return", (f) => returnOf(f)?.time, duration),
  ];
}

function pairLimits({ of, large: [large, largeUnit], small: [small, smallUnit] }) {
  return [
    ...TIME_LIMITS,
    atLeast("minExcess", `Excess from, ${large}`, (f) => of(f.excess), largeUnit),
    atLeast("minSaving", `Saving from, ${large}`, (f) => of(f.saving), largeUnit),
    atMost("maxGap", `Fork within, ${small}`, (f) => of(f.fork), smallUnit),
  ];
}
