// A Stepper moves along a way, and shows the frame that it is at.
class Stepper {
  static outputShown = 100000; // characters

  constructor(about, prints) {
    this.rules = about.rules;
    this.listing = about.source !== null && new Listing(about.source);
    this.memory = new MemoryView(about.sorted);
    this.onMove = () => {};
    byId("source-panel").hidden = byId("memory-panel").hidden = !this.listing;
    byId("output-panel").hidden = !prints;
    document.querySelector("main").classList.toggle("without-source", !this.listing);

    byId("first").onclick = () => this.go(0);
    byId("back").onclick = () => this.go(this.position - 1);
    byId("forward").onclick = () => this.go(this.position + 1);
    byId("last").onclick = () => this.go(Infinity);
    byId("slider").oninput = (event) => this.go(event.target.valueAsNumber);
    byId("number").onchange = (event) => this.goToStep(event.target.valueAsNumber);
    byId("steps").onwheel = (event) => (event.preventDefault(), this.go(this.position + Math.sign(event.deltaY)));
    addEventListener("keydown", (event) => this.press(event));
    addEventListener("resize", () => this.showSteps());
  }

  press(event) {
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.target.id === "number") return;
    const stride = Math.max(10, Math.round(this.way.length / 100));
    const move = { ArrowLeft: -1, ArrowRight: 1, PageUp: -stride, PageDown: stride, Home: -Infinity, End: Infinity }[event.key];
    if (!move) return;
    event.preventDefault();
    this.go(this.position + move);
  }

  follow(way, position) {
    this.way = way;
    const total = way.frame(way.length - 1).number;
    byId("slider").max = way.length - 1;
    byId("number").max = total;
    byId("total").textContent = total.toLocaleString("en");
    this.go(position);
  }

  // goToStep goes to a step or, if the trace leaves that out, to the nearest one beyond it.
  goToStep(number) {
    if (Number.isNaN(number)) return this.go(this.position);
    const position = firstWhere(this.way.length, (n) => this.way.frame(n).number >= number);
    const missed = position < this.way.length && this.way.frame(position).number > number;
    this.go(missed && position === this.position ? position - 1 : position);
  }

  go(position) {
    const last = this.way.length - 1;
    this.position = position = clamp(position, 0, last);
    const frame = this.way.frame(position);
    byId("slider").value = position;
    byId("slider").setAttribute("aria-valuetext", `step ${frame.number}`);
    byId("number").value = frame.number;
    // A disabled button would lose the keyboard's focus.
    for (const id of ["first", "back"]) byId(id).setAttribute("aria-disabled", position === 0);
    for (const id of ["forward", "last"]) byId(id).setAttribute("aria-disabled", position === last);

    byId("state-panel").hidden = !frame.state;
    byId("state").textContent = frame.state ?? "";
    this.showStatus(frame);
    this.showSteps();
    showRule(this.rules[frame.rule], frame.substitution);
    showOutput(this.way.output(position, Stepper.outputShown), frame.printed);
    if (this.listing) {
      this.listing.show(frame);
      this.memory.show(frame, this.way.memory(position));
    }
    this.onMove(position, frame);
  }

  label(frame, position) {
    return this.rules[frame.rule]?.label ?? (position === 0 ? "start" : "end");
  }

  showStatus(frame) {
    const { ending, thread, at } = frame;
    const parts = [element("b", "label", this.label(frame, this.position))];
    if (thread >= 0) parts.push(element("span", "", `thread ${thread}`));
    if (at) parts.push(element("span", "faint", `line ${this.listing.lineOf(at[0]) + 1}`));
    if (ending) parts.unshift(element("b", "", ending.text), ...(ending.values ?? []).map((pair) => element("span", "code", pair.join(" = "))));
    else if (at) parts.push(element("span", "code", this.listing.brief(at)));
    if (effectOf(frame)) parts.push(element("mark", "code", effectOf(frame)));
    byId("status").className = ending?.kind ?? "";
    byId("status").replaceChildren(...parts);
  }

  // showSteps lists as many steps around this one as there is room for.
  showSteps() {
    const box = byId("steps");
    const room = Math.max(1, Math.floor(box.clientHeight / (parseFloat(getComputedStyle(box).lineHeight) + 2)));
    const from = clamp(this.position - (room >> 1), 0, Math.max(0, this.way.length - room));
    const table = element("table");
    for (let position = from; position < Math.min(this.way.length, from + room); position++) {
      const frame = this.way.frame(position);
      const row = element("tr", position === this.position ? "current" : "",
        element("td", "faint", frame.number),
        element("td", "faint", frame.thread >= 0 ? `thread ${frame.thread}` : ""),
        element("td", "label", this.label(frame, position)),
        element("td", "wide", frame.at ? this.listing.brief(frame.at) : this.listing ? "" : frame.state));
      if (this.listing) row.append(element("td", "wide", effectOf(frame)));
      row.onclick = () => this.go(position);
      table.append(row);
    }
    box.replaceChildren(table);
  }
}

addEventListener("DOMContentLoaded", () => {
  const about = dataOf(byId("about"));
  byId("title").textContent = byId("title").title = about.title;
  byId("subtitle").textContent = byId("subtitle").title = about.subtitle;
  const chunks = Array.from(document.querySelectorAll("script.chunk"), (script) => new Chunk(script));
  if (chunks.length === 0) return byId("status").append("There is no state to show.");
  const stepper = new Stepper(about, chunks.some((chunk) => chunk.prints));
  const ways = dataOf(byId("ways"));
  const view = ways ? new GraphView(ways, chunks, stepper) : stepper;
  if (!ways) stepper.follow(new Way(chunks), 0);

  // page.html#12 opens at step 12, or at state 12 of a graph.
  const obey = () => /^#\d+$/.test(location.hash) && view[ways ? "pick" : "goToStep"](Number(location.hash.slice(1)));
  addEventListener("hashchange", obey);
  obey();
});

