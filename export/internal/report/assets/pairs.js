// The listing of pairs. Trips are compared by cost if they have prices, or else by fuel, and cruises by time, in the
// columns and the filters alike.

const BY_COST = { name: "cost", of: (loss) => loss?.cost, format: money, large: ["cost", 1], small: ["cost", 1] };
const BY_FUEL = { name: "fuel", of: (loss) => loss?.kg, format: mass, large: ["kg", 1], small: ["kg", 1] };
const BY_TIME = { name: "time", of: (loss) => loss?.s, format: duration, large: ["min", 60], small: ["s", 1] };

const PER_FUEL = "CO₂e avoided per kg";

function pairListing() {
  const rows = data.flights;
  const flown = rows.filter((f) => f.time !== undefined);
  const areAll = (test) => flown.length > 0 && flown.every(test);
  const measure = areAll((f) => f.cost) ? BY_COST : areAll((f) => f.aircraft) ? BY_FUEL : BY_TIME;
  const rowsById = new Map(rows.map((f) => [f.id, f]));
  const returnOf = (f) => rowsById.get(f.return);
  return {
    key: "pair", noun: "pair", rows,
    sort: rows.some((f) => f.perFuel !== undefined) ? `-${PER_FUEL}` : undefined,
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
  const hasTolls = flights.some((f) => f.extraFuel !== undefined); // whose columns need the room
  const spreadBy = name === "cost" ? BY_FUEL : { of, format };
  const closedTag = () => tag("closed", "The given route enters closed airspace.");
  return [
    textColumn("Id", (f) => f.id),
    flights.some((f) => !f.id.includes(`${f.from}-${f.to}`)) && textColumn("Pair", (f) => `${f.from}-${f.to}`),
    types.size > 1 && textColumn("Type", (f) => f.aircraft),
    figureColumn("Departs, UTC", (f) => f.departS, clock),
    verdictColumn,
    figureColumn("Fork", (f) => of(f.fork), (gap) => `+${format(gap)}`),
    figureColumn(PER_FUEL, (f) => f.perFuel, mass),
    summedColumn("Avoided", (f) => f.avoided, warming),
    summedColumn("Extra fuel", (f) => f.extraFuel, mass),
    summedColumn(`Given ${name}`, (f) => of(f.given), format),
    { ...excess, show: (f) => html("span", {}, excess.show(f), f.enters && closedTag()) },
    summedColumn(best("Time"), (f) => f.time, duration),
    !hasTolls && summedColumn(best("Distance"), (f) => f.km, distance),
    summedColumn(best("Fuel"), (f) => f.fuel, mass),
    summedColumn("Contrails", (f) => f.contrails, warming),
    summedColumn("Charges", (f) => f.charges, money),
    summedColumn(best("Cost"), (f) => f.cost, money),
    summedColumn("Saving", (f) => of(f.saving), format),
    summedColumn("Detour", (f) => of(f.detour), format),
    figureColumn("Spread", (f) => spreadBy.of(f.ensemble?.spread), spreadBy.format),
    !hasTolls && figureColumn("Return", (f) => returnOf(f)?.time, duration),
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
