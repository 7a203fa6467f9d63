// Figures as text, in the units that the reader has chosen.

const UNITS = {
  metric: { distance: "km", km: 1, speed: "m/s", ms: 1 },
  nautical: { distance: "NM", km: 1.852, speed: "kt", ms: 1852 / 3600 },
};
const firstUnits = data.nautical ? "nautical" : "metric";
let units = UNITS[firstUnits];

// said takes a fact, which holds its text in the page's first units and, if that differs, in the other.
const said = ({ value, other }) => (units !== UNITS[firstUnits] && other) || value;

const whole = (x) => (Math.round(x) || 0).toLocaleString("en");
const distance = (km) => `${whole(km / units.km)} ${units.distance}`;
const mass = (kg) => (Math.abs(kg) < 1e6 ? `${whole(kg)} kg` : `${whole(kg / 1000)} t`);
const money = (sum) => (Math.abs(sum) >= 0.005 && Math.abs(sum) < 9.995 ? sum.toFixed(2) : whole(sum));
// The warming of contrails is too unsure for more digits.
const warming = (kg) => (Math.abs(kg) < 999.5 ? mass(kg) : `${Math.abs(kg) < 9950 ? (kg / 1000).toFixed(1) : whole(kg / 1000)} t`);
const clock = (seconds) => new Date(seconds * 1000).toISOString().slice(5, 16).replace("T", " ");

// duration keeps the two largest units.
function duration(seconds) {
  if (seconds <= -0.05) return `-${duration(-seconds)}`;
  if (seconds < 59.95) return `${Math.abs(seconds.toFixed(1))} s`;
  const [count, large, small] = seconds < 3599.5 ? [Math.round(seconds), "min", "s"] : [Math.round(seconds / 60), "h", "min"];
  return `${whole(Math.floor(count / 60))} ${large} ${String(count % 60).padStart(2, "0")} ${small}`;
}

const unitMenu = byId("units").querySelector("select");
unitMenu.addEventListener("change", () => update({ units: unitMenu.value === firstUnits ? "" : unitMenu.value }));
const toldFacts = [...document.querySelectorAll("[data-other]")]
  .map((span) => ({ span, value: span.textContent, other: span.dataset.other }));

function adoptUnits() {
  unitMenu.value = Object.hasOwn(UNITS, state.units) ? state.units : firstUnits;
  units = UNITS[unitMenu.value];
  for (const fact of toldFacts) fact.span.textContent = said(fact);
}
