/** @typedef {import("../module/stepweld").Flag} Flag */
/** @typedef {import("../module/stepweld").Flags} Flags */

/** The commands whose results the page shows or saves. */
const COMMANDS = ["welds", "drawing", "parts", "plan", "find", "mesh", "info", "features", "nc"];
/** Flags that the page sets by other means, or that mean nothing here. */
const NO_FIELD = ["output", "format", "threads", "timings", "help", "version", "node"];

/** A form with a field for each of the command's flags, made from the flag tables. */
class SettingsPanel {
  /** @param {App} app */
  constructor(app) {
    this.app = app;
    /** @type {Map<string, string[]>} Only those that the user has set. */
    this.values = new Map();
    byId("settings-save").onclick = () => saveFile("stepweld.conf", this.text());
    byId("settings-reset").onclick = () => this.load({});
    byId("settings-filter").oninput = () => this.draw();
  }

  /** @param {string[]} names Of commands. */
  groupsOf(...names) {
    const seen = new Set();
    const isNew = (/** @type {Flag} */ { name, value }) =>
      !NO_FIELD.includes(name) && !["FILE", "CSV"].includes(value) && !seen.has(name) && seen.add(name);
    const groups = names.flatMap(
      (wanted) => this.app.description.commands.find(({ name }) => name === wanted)?.groups ?? [],
    );
    return groups
      .map(({ title, flags }) => ({ title, flags: flags.filter(isNew) }))
      .filter(({ flags }) => flags.length);
  }

  /** @param {string} command @returns {Flags} */
  flagsFor(command) {
    const names = this.groupsOf(command).flatMap(({ flags }) => flags.map(({ name }) => name));
    return Object.fromEntries([...this.values].filter(([name]) => names.includes(name)));
  }

  /** As --settings reads them. */
  text() {
    const quoted = (/** @type {string} */ value) =>
      !/#|^["']/.test(value) ? value : value.includes('"') ? `'${value}'` : `"${value}"`;
    const lines = [...this.values].flatMap(([name, values]) =>
      values.map((value) => `${name} = ${quoted(value)}\n`),
    );
    return `# Pass this file to stepweld with --settings.\n${lines.join("")}`;
  }

  /** @param {Record<string, string[]>} values */
  load(values) {
    this.values = new Map(Object.entries(values).filter(([name]) => !NO_FIELD.includes(name)));
    this.draw();
    this.changed();
  }

  changed() {
    byId("tab-settings").textContent = this.values.size ? `Settings (${this.values.size})` : "Settings";
    this.app.findWelds();
  }

  /** Marks the field that an error is about. @param {string} message */
  blame(message) {
    for (const field of byId("fields").querySelectorAll("[name]"))
      field.ariaInvalid = `${message.startsWith(`--${field.name}:`)}`;
  }

  /** @param {Flag} flag */
  field({ name, value: kind, help }) {
    const [, meaning, usual = ""] = /^(.*?)(?: \(([^()]*)\))?$/.exec(help) ?? [];
    const values = this.values.get(name) ?? [];
    const value = values.at(-1) ?? "";
    const choices = [...new Set(["", ...kind.split("|"), value])].map((choice) =>
      element("option", { value: choice }, choice || `(${usual || "default"})`),
    );
    const input = !kind
      ? element("input", { type: "checkbox", checked: value === "yes" })
      : kind.includes("|")
        ? Object.assign(element("select", {}, ...choices), { value })
        : kind === "PATTERN" || help.includes("may be repeated")
          ? element("textarea", {
              rows: 2,
              value: values.join("\n"),
              placeholder: "one a line",
              spellcheck: false,
            })
          : element("input", { value, placeholder: usual, spellcheck: false });
    input.name = name;
    input.onchange = () => {
      const typed = (kind ? input.value : input.checked ? "yes" : "")
        .split("\n")
        .map((/** @type {string} */ line) => line.trim())
        .filter(Boolean);
      if (typed.length) this.values.set(name, typed);
      else this.values.delete(name);
      this.changed();
    };
    const unit = element("span", { className: "quiet" }, kind.includes("|") ? "" : kind.toLowerCase());
    return element(
      "label",
      { className: "field" },
      element("code", {}, name),
      input,
      unit,
      element("span", {}, meaning),
    );
  }

  draw() {
    const wanted = byId("settings-filter").value.toLowerCase().trim();
    const sections = this.groupsOf(...COMMANDS).flatMap(({ title, flags }, i) => {
      const shown = flags.filter(({ name, help }) =>
        `${title} ${name} ${help}`.toLowerCase().includes(wanted),
      );
      const open = Boolean(wanted) || i === 0 || shown.some(({ name }) => this.values.has(name));
      return shown.length
        ? [
            element(
              "details",
              { open },
              element("summary", {}, title),
              ...shown.map((flag) => this.field(flag)),
            ),
          ]
        : [];
    });
    byId("fields").replaceChildren(...sections);
  }

  /** The welds stay in view, to show what a setting does. */
  enter() {
    this.app.report.enter();
  }
}
