// The filters above the table. Each control shows the part of the state that has its name.

// A limit keeps the rows whose figure is at least, or at most, so many of its unit.
const atLeast = (name, label, figure, unit) => ({ name, label, figure, keeps: (row, limit) => figure(row) >= limit * unit });
const atMost = (name, label, figure, unit) => ({ name, label, figure, keeps: (row, limit) => figure(row) <= limit * unit });

const TIME_LIMITS = [atLeast("minTime", "Time from, h", (row) => row.time, 3600), atMost("maxTime", "Time to, h", (row) => row.time, 3600)];

// plainWords drops case, accents and punctuation. Each word has a space before it.
function plainWords(text) {
  const unmarked = { ø: "o", ł: "l", đ: "d", ı: "i", æ: "ae", ß: "ss" };
  const letters = text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "").replace(/[øłđıæß]/g, (letter) => unmarked[letter]);
  return ` ${letters.replace(/[^\p{L}\p{N}]+/gu, " ").trim()}`;
}

const searchTexts = remembered(({ id, from, to, aircraft = "", at }) => ({
  names: (at ? id : `${id} ${from}-${to} ${aircraft}`).toLowerCase(),
  keywords: plainWords(`${data.keywords[from] ?? ""} ${data.keywords[to] ?? ""}`),
}));

// Each word must be in the row's names, or begin a word of its airports: "lon" is London, and not Barcelona.
function finder(text) {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean).map((word) => [word, plainWords(word)]);
  const holds = ({ names, keywords }, [word, plain]) => names.includes(word) || (plain !== " " && keywords.includes(plain));
  return (row) => words.every((word) => holds(searchTexts(row), word));
}

function hasVerdict(row, verdict) {
  if (verdict === "contested") return row.standing === "fork" || row.standing === "variant";
  return verdict === "held" ? row.held : verdict === "" || row.standing === verdict;
}

class Filters {
  // A listing with no limits has no filters at all.
  constructor(limits) {
    const form = byId("filters");
    form.hidden = limits === undefined;
    this.limits = limits ?? [];
    form.append(...this.limits.map(({ name, label }) => html("label", {}, label, html("input", { name, type: "number", step: "any" }))));
    this.controls = [...form.elements];
    form.addEventListener("input", ({ target }) => update({ [target.name]: target.value }));
    form.addEventListener("submit", (event) => event.preventDefault());
    byId("clear").addEventListener("click", () => update(Object.fromEntries(this.controls.map(({ name }) => [name, ""]))));
  }

  // adopt shows the state. What a control cannot hold is dropped, so that no filter works unseen.
  adopt() {
    for (const control of this.controls) {
      const text = byId("filters").hidden ? "" : state[control.name] ?? "";
      const fits = control.options ? [...control.options].some(({ value }) => value === text) : control.type !== "number" || isFinite(text);
      if (control.value !== text) control.value = fits ? text : "";
    }
    this.values = Object.fromEntries(this.controls.map(({ name, value }) => [name, value]));
    this.summary = JSON.stringify(this.values);
    byId("clear").hidden = this.controls.every(({ value }) => value === "");
  }

  matching(rows) {
    const { values } = this;
    const isFound = finder(values.text);
    const limits = this.limits.filter(({ name }) => values[name] !== "");
    const isWithinLimits = (row) => limits.every(({ name, keeps }) => keeps(row, values[name]));
    return rows.filter((row) => isFound(row) && hasVerdict(row, values.verdict) && isWithinLimits(row));
  }
}
