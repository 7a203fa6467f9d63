// A table that sorts, and whose rows are chosen by mouse or keyboard. Only one page of it is in the
// document, which keeps thousands of rows quick.

const PAGE_ROWS = 100;

// A column has a title, the value of a row to sort by (undefined sorts last), what to show for it, and perhaps a total of rows.
const textColumn = (title, key) => ({ title, key, show: key, class: "name" });
const figureColumn = (title, key, format) =>
  ({ title, key, show: (row) => (key(row) === undefined ? "" : format(key(row))), class: "figure" });
const summedColumn = (title, key, format) => ({ ...figureColumn(title, key, format), total: (rows) => format(d3.sum(rows, key)) });

const STANDINGS = ["fork", "unverified", "variant", "unique", "failed"];
const verdictColumn = { title: "Verdict", key: (row) => STANDINGS.indexOf(row.standing), show: (row) => verdictMark(row, true) };

// withFigures leaves out the columns and filters that no row has a value for.
const withFigures = (list, rows) => list.filter((item) => item && rows.some((row) => (item.key ?? item.figure)(row) !== undefined));

// The state's sort is a column's title, after a minus if it is descending.
const sortOrder = () => state.sort ?? listing.sort;

class Table {
  constructor(columns, { onChoose, onTap }) {
    Object.assign(this, { columns, onChoose, element: byId("table"), body: html("tbody") });
    this.headers = columns.map(({ title, class: kind = "" }) => {
      const header = html("th", { scope: "col", class: kind }, html("button", {}, title));
      header.addEventListener("click", () => update({ sort: sortOrder() === title ? `-${title}` : title }));
      return header;
    });
    this.element.append(html("thead", {}, html("tr", {}, ...this.headers)), this.body);
    this.foot = this.element.createTFoot();
    this.body.addEventListener("click", (event) => {
      this.pick(this.indexOf(event));
      onTap();
    });
    this.body.addEventListener("keydown", (event) => this.press(event));
    byId("previous").addEventListener("click", () => this.turnTo(this.page - 1));
    byId("next").addEventListener("click", () => this.turnTo(this.page + 1));
  }

  indexOf(event) {
    return this.page * PAGE_ROWS + event.target.closest("tr").sectionRowIndex;
  }

  press(event) {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: Infinity, Home: -Infinity, Enter: 0, " ": 0 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    this.pick(Math.min(Math.max(this.indexOf(event) + step, 0), this.rows.length - 1));
  }

  pick(index) {
    this.onChoose(this.rows[index]);
    this.body.querySelector("[aria-selected=true]")?.focus({ preventScroll: true });
  }

  sorted(rows, sort = "") {
    const key = this.columns.find(({ title }) => title === sort.replace(/^-/, ""))?.key;
    const sign = sort.startsWith("-") ? -1 : 1;
    const { compare } = new Intl.Collator("en", { numeric: true });
    return !key ? rows : rows.toSorted((first, second) => {
      const [a, b] = [key(first), key(second)];
      if (a === undefined || b === undefined) return (a === undefined) - (b === undefined);
      return sign * (typeof a === "string" ? compare(a, b) : a - b);
    });
  }

  // show turns to the page of the chosen row, and scrolls to it.
  show(rows, chosen) {
    const isNew = rows !== this.rows || chosen !== this.chosen;
    if (!isNew && units === this.units) return;
    const pageOfChosen = Math.max(0, Math.floor(rows.indexOf(chosen) / PAGE_ROWS));
    const page = isNew && (chosen || rows !== this.rows) ? pageOfChosen : this.page;
    const turns = rows !== this.rows || units !== this.units || page !== this.page;
    Object.assign(this, { rows, chosen, units });
    if (turns) this.turnTo(page);
    const line = this.markChosen();
    if (line) this.scrollTo(line);
  }

  // The header and the totals each cover a line of the box.
  scrollTo({ offsetTop, offsetHeight }) {
    const box = this.element.parentElement;
    const fromTop = offsetTop - box.scrollTop;
    if (fromTop < offsetHeight || fromTop + 2 * offsetHeight > box.clientHeight) box.scrollTop = offsetTop - box.clientHeight / 2;
  }

  turnTo(page) {
    this.page = page;
    const cell = (row, column) => {
      const content = column.show(row);
      return html("td", { class: column.class ?? "", ...(content?.length > 8 && { title: content }) }, content);
    };
    const rows = this.rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS);
    this.body.replaceChildren(...rows.map((row) => html("tr", {}, ...this.columns.map((column) => cell(row, column)))));
    this.columns.forEach(({ title }, i) => {
      this.headers[i].ariaSort = sortOrder() === title ? "ascending" : sortOrder() === `-${title}` ? "descending" : "none";
    });
    this.element.parentElement.scrollTop = 0;
    this.addUp();
    this.markChosen();
    this.showPager();
  }

  // The totals are those of all the rows that match, on every page.
  addUp() {
    const cells = this.columns.map((column, i) => html("td", { class: column.class ?? "" }, i === 0 ? "Total" : column.total?.(this.rows)));
    const wanted = this.rows.length > 1 && this.columns.some((column) => column.total);
    this.foot.replaceChildren(...(wanted ? [html("tr", {}, ...cells)] : []));
  }

  // Tab stops at one row only: the chosen one, or else the first.
  markChosen() {
    const lines = [...this.body.rows];
    const chosen = lines[this.rows.indexOf(this.chosen) - this.page * PAGE_ROWS];
    for (const line of lines) {
      line.setAttribute("aria-selected", line === chosen);
      line.tabIndex = line === (chosen ?? lines[0]) ? 0 : -1;
    }
    return chosen;
  }

  showPager() {
    const { page, rows: { length } } = this;
    const [paged, end] = [length > PAGE_ROWS, Math.min((page + 1) * PAGE_ROWS, length)];
    const span = paged ? `${whole(page * PAGE_ROWS + 1)} to ${whole(end)} of ` : "";
    const filtered = length < listing.rows.length ? ` matching, of ${whole(listing.rows.length)}` : "";
    byId("count").textContent = span + counted(length) + filtered;
    Object.assign(byId("previous"), { hidden: !paged, disabled: page === 0 });
    Object.assign(byId("next"), { hidden: !paged, disabled: end === length });
  }

  naturalWidthPx() {
    this.element.style.width = "max-content";
    const widthPx = this.element.offsetWidth;
    this.element.style.width = "";
    return widthPx;
  }
}
