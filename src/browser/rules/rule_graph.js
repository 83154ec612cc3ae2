/** Lays the cards out from left to right, draws the wires between them, and lets the user make new ones. */
class RuleGraph {
  constructor() {
    /** @type {HTMLElement} */
    this.sheet = byId("sheet");
    /** @type {Map<Element, { inputs: string[], connect?: (name: string) => void }>} */
    this.inPorts = new Map();
    /** @type {Map<string, HTMLElement>} */
    this.outPorts = new Map();
    /** The node that a new wire comes from, while it has no other end. */
    this.held = "";
    new ResizeObserver(() => this.drawWires()).observe(this.sheet);
    this.sheet.onpointermove = ({ clientX, clientY }) => this.held && this.drawWires([clientX, clientY]);
    this.sheet.onpointerup = ({ clientX, clientY }) => {
      const under = document.elementFromPoint(clientX, clientY);
      if (under !== this.outPorts.get(this.held)) this.release(under);
    };
    byId("graph-zoom").oninput = () => {
      byId("nodes").style.zoom = byId("graph-zoom").value;
      this.drawWires();
    };
    this.sheet.addEventListener("keydown", ({ key }) => key === "Escape" && this.release(null));
  }

  /** A wire is dragged from here, or starts with a click or Enter. @param {string} name */
  outPort(name) {
    const hold = () => {
      this.held = name;
      this.sheet.classList.add("wiring");
    };
    const port = element("button", {
      className: "port out",
      ariaLabel: `Wire from ${name}`,
      title: "Drag to an input",
      onpointerdown: hold,
      onclick: hold,
    });
    this.outPorts.set(name, port);
    return port;
  }

  /** @param {string} label @param {string[]} inputs @param {(name: string) => void} [connect] */
  inPort(label, inputs, connect) {
    const port = element("button", {
      className: "port in",
      ariaLabel: label,
      disabled: !connect,
      onclick: () => this.release(port),
    });
    this.inPorts.set(port, { inputs, connect });
    return port;
  }

  /** Ends the held wire at the port of the step or node that `target` is in. @param {Element | null} target */
  release(target) {
    const name = this.held;
    if (!name) return;
    this.held = "";
    this.sheet.classList.remove("wiring");
    this.drawWires();
    const port =
      target?.closest(".step")?.querySelector(".in") ?? target?.closest(".node")?.querySelector(".in");
    if (port) this.inPorts.get(port)?.connect?.(name);
  }

  /** @param {RuleText} rules @param {(name: string) => HTMLElement} cardOf */
  show(rules, cardOf) {
    this.inPorts.clear();
    this.outPorts.clear();
    const depths = new Map(SOURCES.map((name) => [name, 0]));
    for (const { name } of rules.sets) {
      if (!depths.has(name))
        depths.set(name, 1 + Math.max(0, ...rules.inputsOf(name).map((input) => depths.get(input) ?? 0)));
    }
    /** @type {HTMLElement[]} */
    const columns = [];
    for (const [name, depth] of depths)
      (columns[depth] ??= element("div", { className: "column" })).append(cardOf(name));
    byId("nodes").replaceChildren(...columns);
    this.drawWires();
  }

  /** @param {number[]} [pointer] Where the held wire ends. */
  drawWires(pointer) {
    const origin = this.sheet.getBoundingClientRect();
    const middle = (/** @type {Element} */ port) => {
      const { x, y, width, height } = port.getBoundingClientRect();
      return [x + width / 2 - origin.x, y + height / 2 - origin.y];
    };
    const cards = [...byId("nodes").querySelectorAll(".node")].map((card) => card.getBoundingClientRect());
    let detours = 0;
    /** @type {(a: number[], b: number[]) => string} */
    const curve = ([ax, ay], [bx, by]) => `C${(ax + bx) / 2} ${ay} ${(ax + bx) / 2} ${by} ${bx} ${by}`;
    /** A wire goes below the cards between its ends. @type {(name: string, to: number[]) => string} */
    const wire = (name, to) => {
      const port = this.outPorts.get(name);
      if (!port) return "";
      const from = middle(port);
      const between = cards.filter(
        ({ left, right }) => left - origin.x > from[0] && right - origin.x < to[0] - 10,
      );
      if (!between.length) return `M${from} ${curve(from, to)}`;
      const y = Math.max(...between.map(({ bottom }) => bottom)) - origin.y + 8 + 6 * (detours++ % 5);
      const [down, up] = [
        [from[0] + 32, y],
        [to[0] - 32, y],
      ];
      return `M${from} ${curve(from, down)} L${up} ${curve(up, to)}`;
    };
    const wires = [...this.inPorts].flatMap(([port, { inputs }]) =>
      inputs.map((name) => wire(name, middle(port))),
    );
    byId("wires").setAttribute("d", wires.join(" "));
    byId("held-wire").setAttribute(
      "d",
      pointer ? wire(this.held, [pointer[0] - origin.x, pointer[1] - origin.y]) : "",
    );
  }
}
