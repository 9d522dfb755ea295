// A Listing is the program's text. Places in it count bytes of UTF-8.
class Listing {
  static group = 200; // lines that the browser may skip together while they are out of sight

  constructor(text) {
    this.bytes = new TextEncoder().encode(text);
    this.starts = [0];
    this.bytes.forEach((byte, i) => byte === 10 && i + 1 < this.bytes.length && this.starts.push(i + 1));
    this.decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    this.lines = text.replace(/\n$/, "").split("\n").map((line, n) => {
      const row = element("div", "line", line);
      row.dataset.line = n + 1;
      return row;
    });
    this.marked = [];
    this.box = byId("source");
    this.box.style.setProperty("--gutter", `${String(this.lines.length).length + 2}ch`);
    this.box.classList.toggle("long", this.lines.length > 10 * Listing.group);
    for (let n = 0; n < this.lines.length; n += Listing.group) {
      this.box.append(element("div", "lines", ...this.lines.slice(n, n + Listing.group)));
    }
  }

  lineOf(offset) {
    return firstWhere(this.starts.length, (n) => this.starts[n] > offset) - 1;
  }

  text(from, to) {
    return this.decoder.decode(this.bytes.subarray(from, to));
  }

  brief([from, to]) {
    return this.text(from, Math.min(to, from + 400)).replace(/\s+/g, " ");
  }

  show(frame) {
    for (const line of this.marked.splice(0)) {
      line.className = "line";
      line.removeAttribute("aria-current");
      line.replaceChildren(line.textContent);
    }
    const fault = ["abort", "stuck"].includes(frame.ending?.kind) && frame.ending.at;
    const current = frame.at ?? (frame.rule < 0 && frame.next[0]);
    const shown = [current && this.mark(current, "current"), fault && this.mark(fault, "fault")];
    for (const [from] of frame.next) {
      const line = this.lines[this.lineOf(from)];
      line.classList.add("next");
      this.marked.push(line);
    }
    reveal(this.box, shown[1] || shown[0]);
  }

  mark([from, to], className) {
    const first = this.lineOf(from);
    for (let n = first; n <= Math.min(this.lineOf(Math.max(from, to - 1)), first + 40); n++) {
      const [start, end] = [this.starts[n], this.starts[n + 1] ?? this.bytes.length];
      const [a, b] = [Math.max(from, start), Math.min(to, end)];
      const [before, inside, after] = [[start, a], [a, b], [b, end]].map((part) => this.text(...part).replace("\n", ""));
      this.lines[n].replaceChildren(before, element("mark", "", inside), after);
      this.lines[n].className = `line ${className}`;
      this.marked.push(this.lines[n]);
    }
    this.lines[first].setAttribute("aria-current", "step");
    return this.lines[first].querySelector("mark");
  }
}

// reveal scrolls a box, and nothing around it, until it shows a part.
function reveal(box, part) {
  if (!part) return;
  const [outer, inner] = [box.getBoundingClientRect(), part.getBoundingClientRect()];
  if (inner.top < outer.top + 4 || inner.bottom > outer.top + box.clientHeight - 4) {
    box.scrollTop += inner.top - outer.top - outer.height / 3;
  }
  const left = inner.left - outer.left + box.scrollLeft;
  box.scrollLeft = left > outer.width * 0.8 ? left - outer.width / 3 : 0;
}

function tableRow(name, sign, ...value) {
  const heading = element("th", "", name);
  heading.dataset.sign = sign;
  return element("tr", "", heading, element("td", "", ...value));
}

// A MemoryView shows the outermost variables, and the locals that a step has written.
class MemoryView {
  static window = 100; // cells of an array that are shown unless one asks for all

  constructor(sorted) {
    this.order = sorted && new Intl.Collator("en", { numeric: true }).compare;
    this.unfolded = new Set();
    this.box = byId("memory");
  }

  show(frame, memory) {
    const { variables, overwritten } = memory;
    this.again = () => this.show(frame, memory);
    this.changed = new Set(); // the cells that were written, and the arrays around them
    for (const key of overwritten.keys()) {
      key.split(" ").forEach((_, n, parts) => this.changed.add(parts.slice(0, n + 1).join(" ")));
    }
    this.overwritten = overwritten;

    // imp's cells v<0>, v<1>… are variables of their own, and are shown as one row.
    const rows = new Map();
    for (const name of variables.keys()) {
      const row = name.replace(/<[^<>]*>$/, "<…>");
      if (!rows.has(row)) rows.set(row, []);
      rows.get(row).push(name);
    }
    const table = element("table");
    for (const row of this.order ? [...rows.keys()].sort(this.order) : rows.keys()) {
      const value = variables.get(row);
      if (value === undefined) table.append(tableRow(row, "=", this.cells(row, rows.get(row), variables)));
      else if (Array.isArray(value)) table.append(tableRow(row, "=", this.array(row, value, false)));
      else table.append(tableRow(row, "=", ...this.scalar(row, value, frame)));
    }
    for (const [name, value] of frame.changes) {
      const outer = variables.get(name) ?? variables.get(name.split("[")[0]);
      if (outer === undefined || (typeof outer === "string" && outer !== value && !value.endsWith("…"))) {
        table.append(tableRow(name, "=", element("mark", "", value), element("span", "note", "local")));
      }
    }
    this.box.replaceChildren(table.rows.length > 0 ? table : element("span", "faint", "empty"));
    reveal(this.box, this.box.querySelector("mark"));
  }

  scalar(name, value, frame) {
    const old = this.overwritten.get(name);
    if (typeof old === "string") return [element("mark", "", value), element("span", "note", `was ${old}`)];
    const written = this.overwritten.has(name) || frame.changes.some((change) => change[0] === name && change[1] === value);
    return [written ? element("mark", "", value) : element("span", value === "unset" ? "faint" : "", value)];
  }

  cell(key, value, written) {
    const cell = element(written || this.overwritten.has(key) ? "mark" : "span", "cell", value === "unset" ? "?" : value);
    if (typeof this.overwritten.get(key) === "string") cell.title = `was ${this.overwritten.get(key)}`;
    return cell;
  }

  array(key, values, written) {
    written ||= this.overwritten.has(key);
    const keys = values.map((_, i) => `${key} ${i}`);
    return this.strip(key, keys, Array.isArray(values[0]) ? 20 : MemoryView.window, (i) =>
      Array.isArray(values[i]) ? this.array(keys[i], values[i], written) : this.cell(keys[i], values[i], written));
  }

  cells(row, names, variables) {
    const index = (name) => name.slice(row.length - 2, -1);
    const keys = names.map((name) => [Number(index(name)), name]).sort((a, b) => a[0] - b[0]).map(([, name]) => name);
    return this.strip(row, keys, MemoryView.window, (i) => {
      const cell = this.cell(keys[i], variables.get(keys[i]), false);
      cell.append(element("small", "", index(keys[i])));
      return cell;
    });
  }

  // strip shows the window of a long array that holds the change.
  strip(key, keys, size, draw) {
    if (this.unfolded.has(key)) size = keys.length;
    const change = Math.max(0, keys.findIndex((k) => this.changed.has(k)));
    const from = change - (change % size || 0), to = Math.min(keys.length, from + size);
    const more = (count) => {
      const button = element("button", "", `${count.toLocaleString("en")} more`);
      button.onclick = () => (this.unfolded.add(key), this.again(), this.box.focus());
      return button;
    };
    const strip = element("div", "array");
    if (from > 0) strip.append(more(from));
    for (let i = from; i < to; i++) strip.append(draw(i));
    if (to < keys.length) strip.append(more(keys.length - to));
    return strip;
  }
}

function showOutput(before, now) {
  const box = byId("output");
  box.replaceChildren(before, now ? element("mark", "", now) : "");
  box.scrollTop = box.scrollHeight;
}

function showRule(rule, substitution) {
  byId("rule-place").textContent = rule?.place ?? "";
  if (!rule) return byId("rule").replaceChildren(element("span", "faint", "No rule has fired here."));
  const bound = new Set(substitution.map(([name]) => name));
  const words = rule.text.split(/("(?:[^"\\\n]|\\.)*"|[\s()[\]{},:]+)/);
  const text = element("pre");
  for (const word of words) text.append(bound.has(word) ? element("var", "", word) : word);
  const inOrder = substitution.toSorted(([a], [b]) => words.indexOf(a) - words.indexOf(b));
  byId("rule").replaceChildren(text, element("table", "", ...inOrder.map(([name, value]) => tableRow(name, "↦", value))));
}

function effectOf(frame) {
  const quoted = (text) => JSON.stringify(text.length > 400 ? text.slice(0, 400) + "…" : text);
  return [
    ...(frame.input ?? []).map((line) => `reads ${quoted(line)}`),
    ...frame.changes.slice(0, 50).map(([name, value]) => `${name} = ${value}`),
    ...(frame.changes.length > 50 ? ["…"] : []),
    ...(frame.output ? [`prints ${quoted(frame.output)}`] : []),
  ].join(", ");
}

