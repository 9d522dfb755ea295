// A Camera pans and zooms a drawing.
class Camera {
  constructor(box, scene) {
    this.box = box;
    this.scene = scene;
    this.bounds = scene.getBBox();
    this.pointers = new Map();
    box.addEventListener("wheel", (event) => {
      event.preventDefault();
      const corner = box.getBoundingClientRect();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      this.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), event.clientX - corner.left, event.clientY - corner.top);
    }, { passive: false });
    box.addEventListener("pointerdown", (event) => {
      this.pointers.set(event.pointerId, event);
      this.dragged = false;
    });
    let size = [box.clientWidth, box.clientHeight];
    new ResizeObserver(() => { // keep the middle in the middle
      this.pan((box.clientWidth - size[0]) / 2, (box.clientHeight - size[1]) / 2);
      size = [box.clientWidth, box.clientHeight];
    }).observe(box);
    addEventListener("pointermove", (event) => this.drag(event));
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, (event) => this.pointers.delete(event.pointerId));
  }

  drag(event) {
    const before = this.pointers.get(event.pointerId);
    const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    if (!before || (!this.dragged && apart(before, event) < 4)) return; // a click may tremble
    this.dragged = true;
    this.pointers.set(event.pointerId, event);
    const other = [...this.pointers.values()].find((pointer) => pointer !== event);
    if (!other) return this.pan(event.clientX - before.clientX, event.clientY - before.clientY);
    const corner = this.box.getBoundingClientRect();
    this.zoom(apart(other, event) / apart(other, before) || 1, other.clientX - corner.left, other.clientY - corner.top);
  }

  place(x, y, scale) {
    Object.assign(this, { x, y, scale });
    this.scene.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
  }

  pan(dx, dy) {
    this.place(this.x + dx, this.y + dy, this.scale);
  }

  zoom(factor, x = this.box.clientWidth / 2, y = this.box.clientHeight / 2) {
    factor = clamp(this.scale * factor, this.fitting() / 2, 4) / this.scale;
    this.place(x - (x - this.x) * factor, y - (y - this.y) * factor, this.scale * factor);
  }

  fitting() {
    const margin = 30;
    return Math.min(1.25, this.box.clientWidth / (this.bounds.width + margin), this.box.clientHeight / (this.bounds.height + margin));
  }

  centre(area, scale) {
    this.place(this.box.clientWidth / 2 - (area.x + area.width / 2) * scale, this.box.clientHeight / 2 - (area.y + area.height / 2) * scale, scale);
  }

  fit() {
    this.centre(this.bounds, this.fitting());
  }

  // show pans no further than it must to have a part in sight.
  show(part) {
    const { x, y, width, height } = part.getBBox();
    const shift = (start, size, room) => {
      const margin = clamp((room - size) / 2, 0, room / 5);
      return start >= 0 && start + size <= room ? 0 : start < 0 ? margin - start : room - margin - start - size;
    };
    this.pan(shift(this.x + x * this.scale, width * this.scale, this.box.clientWidth),
      shift(this.y + y * this.scale, height * this.scale, this.box.clientHeight));
  }
}

// A GraphView gives the stepper a way to whichever state is picked.
class GraphView {
  static legible = 0.6; // the least scale at which the page opens

  constructor(ways, chunks, stepper) {
    Object.assign(this, { ways, chunks, stepper });
    this.states = new Map(ways.states.map((state) => [state.number, state]));
    byId("graph-panel").hidden = false;
    document.querySelector("main").classList.add("with-graph");
    this.mount(byId("drawing").content.querySelector("svg"));
    this.listen();
    stepper.onMove = (position) => this.moved(position);

    this.camera.fit();
    if (ways.witness) this.showWitness();
    else this.pick(ways.states[0].number);
    if (this.camera.scale >= GraphView.legible) return;
    const { bounds, box } = this.camera, here = this.shape(this.current).getBBox(), scale = 0.8;
    // Keep the drawing's edges at the edges of the panel, so that no room is wasted.
    const within = (at, start, size, room) => (size < room ? start + size / 2 : clamp(at, start + room / 2 - 20, start + size - room / 2 + 20));
    this.camera.centre({
      x: within(here.x + here.width / 2, bounds.x, bounds.width, box.clientWidth / scale), width: 0,
      y: within(here.y + here.height / 2, bounds.y, bounds.height, box.clientHeight / scale), height: 0,
    }, scale);
  }

  // mount lets the drawing fill its panel, and keeps the legend and the notes below it.
  mount(svg) {
    this.box = byId("graph");
    for (const name of ["viewBox", "width", "height"]) svg.removeAttribute(name);
    this.box.append(svg);
    svg.querySelector(":scope > title").remove();
    const legend = svg.querySelector(".legend"), key = svg.cloneNode(false);
    key.append(legend);
    byId("key").append(key, Array.from(svg.querySelectorAll(".caption .remark"), (note) => note.textContent).join(" "));
    svg.querySelector(".caption").remove();
    const { x, y, width, height } = legend.getBBox();
    key.setAttribute("viewBox", `${x - 6} ${y - 3} ${width + 12} ${height + 6}`);
    key.setAttribute("width", width + 12);
    for (const state of svg.querySelectorAll(".scene .state")) {
      state.setAttribute("role", "button");
      state.setAttribute("tabindex", -1);
    }
    this.camera = new Camera(this.box, svg.querySelector(".scene"));
  }

  listen() {
    const { camera } = this;
    const stateAt = (event) => Number(event.target.closest(".state")?.dataset.state);
    this.box.onclick = (event) => camera.dragged || this.pick(stateAt(event));
    byId("zoom-in").onclick = () => camera.zoom(1.3);
    byId("zoom-out").onclick = () => camera.zoom(1 / 1.3);
    byId("fit").onclick = () => camera.fit();
    byId("witness").hidden = !this.ways.witness;
    byId("witness").onclick = () => this.showWitness();
    const press = (event) => {
      if (event.altKey || event.ctrlKey || event.metaKey || event.target.id === "number") return;
      const pan = event.shiftKey && { ArrowLeft: [80, 0], ArrowRight: [-80, 0], ArrowUp: [0, 80], ArrowDown: [0, -80] }[event.key];
      const button = { "+": "zoom-in", "=": "zoom-in", "-": "zoom-out", 0: "fit", w: "witness", W: "witness" }[event.key];
      const turn = !event.target.closest(".code") && { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (pan) camera.pan(...pan);
      else if (button) byId(button).click();
      else if (turn) this.pick(this.ways.states[this.ways.states.indexOf(this.states.get(this.current)) + turn]?.number);
      else if (["Enter", " "].includes(event.key) && this.states.has(stateAt(event))) this.pick(stateAt(event));
      else return;
      event.preventDefault();
    };
    document.addEventListener("keydown", press);
  }

  shape(number) {
    return byId(`state-${number}`);
  }

  // arc returns nothing for a start, and for a leg through states that are left out.
  arc(leg) {
    return byId(`arc-${leg.from}-${leg.to}`);
  }

  pick(number) {
    if (!this.states.has(number)) return;
    const legs = [];
    for (let leg = this.states.get(number).leg; leg >= 0; leg = legs[0].before) legs.unshift(this.ways.legs[leg]);
    this.take(legs, `a shortest way to state ${number}`, true);
  }

  showWitness() {
    if (this.ways.witness) this.take(this.ways.witness.map((n) => this.ways.legs[n]), "the witness", false); // it has its own colour
  }

  take(legs, name, marked) {
    const way = new Way(legs.flatMap((leg) => leg.chunks.map((n) => this.chunks[n])));
    let chunks = 0;
    this.legs = legs;
    this.arrivals = legs.map((leg) => way.ends[(chunks += leg.chunks.length) - 1] - 1);
    this.flag("on-way", marked ? legs.flatMap((leg) => [this.shape(leg.to), this.arc(leg)]) : []);
    byId("way").textContent = `${name}: ${counted(way.length - 1, "step")}`;
    this.stepper.follow(way, Infinity);
  }

  flag(className, parts) {
    for (const part of this.box.querySelectorAll(`.${className}`)) part.classList.remove(className);
    for (const part of parts) part?.classList.add(className);
  }

  moved(position) {
    const k = firstWhere(this.legs.length, (n) => this.arrivals[n] >= position);
    const leg = this.legs[k], arrived = this.arrivals[k] === position;
    const passed = this.legs.slice(0, arrived ? k + 1 : k).map(({ to }) => to);
    this.current = passed.findLast((number) => this.states.has(number)) ?? this.legs.at(-1).to; // a way may leave the picture
    this.flag("here", [arrived ? this.shape(leg.to) : this.arc(leg)]);
    this.camera.show(this.shape(this.current));

    const exits = byId("exits"), focused = exits.contains(document.activeElement);
    exits.replaceChildren(element("span", "faint", arrived ? `State ${leg.to}` : `Between states ${leg.from} and ${leg.to}`));
    for (const { to, label } of (arrived && this.states.get(leg.to)?.exits) || []) {
      const button = element("button", "", `${label} → ${to}`);
      button.onclick = () => this.pick(to);
      exits.append(button);
    }
    if (focused) (exits.querySelector("button") ?? this.box).focus();
  }
}
