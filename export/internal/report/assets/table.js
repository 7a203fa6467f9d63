// A table that sorts, and whose rows are chosen by mouse or keyboard. Only one page of it is in the
// document, which keeps thousands of rows quick.

const PAGE_ROWS = 100;

// A column has a title, the value of a row to sort by (undefined sorts last), what to show for it, and perhaps a total of rows.
const textColumn = (title, key) => ({ title, key, show: key, class: "name" });
const figureColumn = (title, key, format) => ({ title, key, show: (row) => (key(row) === undefined ? "" : format(key(row))), class: "figure" });
const summedColumn = (title, key, format) => ({ ...figureColumn(title, key, format), total: (rows) => format(d3.sum(rows, key)) });

const STANDINGS = ["fork", "unverified", "variant", "unique", "failed"];
const verdictColumn = (outcomeOf) => ({ title: "Verdict", key: (row) => STANDINGS.indexOf(outcomeOf(row).standing), show: (row) => verdictMark(outcomeOf(row), true) });

class Table {
  constructor(element, columns, { onChoose, onRender = () => {}, pageRows = PAGE_ROWS }) {
    Object.assign(this, { columns, onChoose, onRender, pageRows, page: 0, chosen: null, order: null });
    this.headers = columns.map((column) => {
      const header = html("th", { scope: "col", class: column.class ?? "" }, html("button", {}, column.title));
      header.addEventListener("click", () => this.sortBy(column));
      return header;
    });
    this.body = html("tbody");
    element.append(html("thead", {}, html("tr", {}, ...this.headers)), this.body);
    this.foot = element.createTFoot();
    unitListeners.push(() => this.turnTo(this.page));
    this.body.addEventListener("click", (event) => this.pick(this.indexOf(event)));
    this.body.addEventListener("keydown", (event) => this.press(event));
  }

  indexOf(event) {
    return this.page * this.pageRows + event.target.closest("tr").sectionRowIndex;
  }

  press(event) {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: Infinity, Home: -Infinity, Enter: 0, " ": 0 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    this.pick(Math.min(Math.max(this.indexOf(event) + step, 0), this.rows.length - 1));
  }

  pick(index) {
    this.onChoose(this.rows[index]);
    this.body.querySelector("[aria-selected=true]")?.focus();
  }

  sortBy(column) {
    const sign = this.order?.column === column ? -this.order.sign : 1;
    this.order = { column, sign };
    this.headers.forEach((header, i) => header.setAttribute("aria-sort", this.columns[i] !== column ? "none" : sign > 0 ? "ascending" : "descending"));
    this.show(this.unsorted);
  }

  show(rows) {
    this.unsorted = rows;
    this.rows = [...rows];
    if (this.order) {
      const { column: { key }, sign } = this.order;
      const { compare } = new Intl.Collator("en", { numeric: true });
      this.rows.sort((first, second) => {
        const [a, b] = [key(first), key(second)];
        if (a === undefined || b === undefined) return (a === undefined) - (b === undefined);
        return sign * (typeof a === "string" ? compare(a, b) : a - b);
      });
    }
    this.turnTo(0);
  }

  turnTo(page) {
    this.page = page;
    const cell = (row, column) => {
      const content = column.show(row);
      return html("td", { class: column.class ?? "", ...(content?.length > 8 && { title: content }) }, content);
    };
    const rows = this.rows.slice(page * this.pageRows, (page + 1) * this.pageRows);
    this.body.replaceChildren(...rows.map((row) => html("tr", {}, ...this.columns.map((column) => cell(row, column)))));
    this.addUp();
    this.body.closest(".scroll").scrollTop = 0;
    this.markChosen();
    this.onRender(this);
  }

  // The totals are those of all the rows that match, on every page.
  addUp() {
    const cells = this.columns.map((column, i) => html("td", { class: column.class ?? "" }, i === 0 ? "Total" : column.total?.(this.rows)));
    const wanted = this.rows.length > 1 && this.columns.some((column) => column.total);
    this.foot.replaceChildren(...(wanted ? [html("tr", {}, ...cells)] : []));
  }

  choose(row) {
    this.chosen = row;
    const index = this.rows.indexOf(row);
    if (index >= 0 && Math.floor(index / this.pageRows) !== this.page) this.turnTo(Math.floor(index / this.pageRows));
    const line = this.markChosen();
    const box = this.body.closest(".scroll");
    if (line && (line.offsetTop < box.scrollTop || line.offsetTop + 2 * line.offsetHeight > box.scrollTop + box.clientHeight)) {
      box.scrollTop = line.offsetTop - box.clientHeight / 2;
    }
  }

  // Tab stops at one row only: the chosen one, or else the first.
  markChosen() {
    const lines = [...this.body.rows];
    const chosen = lines[this.rows.indexOf(this.chosen) - this.page * this.pageRows];
    for (const line of lines) {
      line.setAttribute("aria-selected", line === chosen);
      line.tabIndex = line === (chosen ?? lines[0]) ? 0 : -1;
    }
    return chosen;
  }
}
