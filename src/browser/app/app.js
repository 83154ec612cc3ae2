/** @type {Record<string, string>} Where a format's files do not end in its name. */
const EXTENSIONS = { table: "txt", xmcf: "xml", path: "path.txt" };
/** The settings that change the picture of the model. */
const PICTURE_SETTINGS = /^(chord|angle|up|encoding|max-(?!throat|pitch|sheet).*)$/;

/** The page that does the whole job: the weld report with the library behind it, and panels for the rest. */
class App {
  /** @param {{ wasm: string, worker: string, example: string, rules: Record<string, string> }} assets */
  constructor(assets) {
    for (const part of document.querySelectorAll("[data-after]"))
      byId(part.getAttribute("data-after") ?? "").after(part);
    if (
      typeof DecompressionStream === "undefined" ||
      typeof WebAssembly === "undefined" ||
      !("Tag" in WebAssembly)
    ) {
      this.alert(
        "This browser is too old for the page, or has WebAssembly switched off. Try a current Chrome, Edge or Firefox.",
      );
    }
    startView();
    this.client = new Client(assets, (progress) => this.showProgress(progress));
    /** @type {import("../module/stepweld").Description} */
    this.description = { version: "", commands: [], words: {} };
    this.report = new WeldReport({ recompute: () => this.findWelds() });
    this.settings = new SettingsPanel(this);
    this.rules = new RuleEditor(this, assets.rules);
    this.records = new RecordsPanel(this);
    /** @type {Record<string, { enter(): void }>} By the id of each one's section. */
    this.panels = { list: this.report, settings: this.settings, rules: this.rules, records: this.records };
    this.panel = this.panels.list;
    /** The picture settings that the view's meshes were made with, or null before it has any. @type {string | null} */
    this.meshedWith = null;
    /** Which shape each body of the view has. An answer that splits a solid changes that. */
    this.shapes = "";
    /** The settings of the welds on show. */
    this.listedWith = "";

    this.listenToTabs();
    listenForFiles(this, assets.example);
    addEventListener(
      "beforeunload",
      (event) => (this.settings.isUnsaved || this.rules.history.isUnsaved) && event.preventDefault(),
    );
    byId("dismiss").onclick = () => this.alert("");
    for (const button of byId("everyday").querySelectorAll("[data-command]"))
      button.onclick = () => this.export(button.dataset.command, button.dataset.format);
    byId("cancel").onclick = () => this.client.stop({ kind: "cancelled", message: "Cancelled." });
    byId("print").onclick = () => this.print();
    byId("retry").onclick = () => this.findWelds();
    byId("make-plan").onchange = () => this.findWelds();
    this.ready = this.attempt(async () => {
      this.description = await this.client.ask("describe");
      this.settings.draw();
      this.makeExports();
    });
  }

  get fileName() {
    return this.client.files[0]?.name ?? "";
  }

  get hasModel() {
    return !document.body.classList.contains("empty");
  }

  /** @param {string} message @param {boolean} [canRetry] */
  alert(message, canRetry) {
    byId("alert").hidden = !message;
    byId("alert-text").textContent = inPageWords(message);
    byId("retry").hidden = !canRetry;
  }

  /** Shows what goes wrong in a task. @param {() => Promise<void>} task */
  async attempt(task) {
    try {
      await task();
    } catch (error) {
      const { kind, message } = /** @type {Fault} */ (error);
      if (kind === "superseded") return;
      const more =
        {
          limit: ". See Limits under Settings.",
          crash: ". The engine stopped; the stepweld command may still read the file.",
        }[kind] ?? "";
      this.alert(message + more, kind === "cancelled");
    }
  }

  /** @param {{ stage?: string, done?: number, total?: number } | null} progress */
  showProgress(progress) {
    byId("progress").hidden = !progress;
    document.body.ariaBusy = `${Boolean(progress)}`;
    byId("stage-name").textContent = progress?.stage ?? "working";
    if (progress?.total) Object.assign(byId("meter"), { max: progress.total, value: progress.done });
    else byId("meter").removeAttribute("value");
  }

  listenToTabs() {
    const names = Object.keys(this.panels);
    names.forEach((name, i) => {
      byId(`tab-${name}`).onclick = () => this.showPanel(name);
      byId(`tab-${name}`).onkeydown = (/** @type {KeyboardEvent} */ { key }) => {
        const next = names[i + ({ ArrowLeft: -1, ArrowRight: 1 }[key] ?? NaN)];
        if (next) this.showPanel(next);
        if (next) byId(`tab-${next}`).focus();
      };
    });
  }

  /** @param {string} wanted */
  showPanel(wanted) {
    for (const name of Object.keys(this.panels)) {
      byId(name).hidden = name !== wanted;
      Object.assign(byId(`tab-${name}`), {
        ariaSelected: `${name === wanted}`,
        tabIndex: name === wanted ? 0 : -1,
      });
    }
    this.report.leave();
    this.panel = this.panels[wanted];
    document.body.classList.toggle("welds", ["list", "settings"].includes(wanted));
    this.panel.enter();
  }

  /** @param {File[]} files */
  openModel(files) {
    this.client.open(files);
    this.meshedWith = null;
    this.records.forget();
    document.title = byId("title").textContent = this.fileName;
    document.body.classList.add("empty");
  }

  /** @param {string} command @returns {Flags} */
  flagsFor(command) {
    const takes = (/** @type {string} */ flag) =>
      this.description.commands.some(
        ({ name, groups }) =>
          name === command && groups.some(({ flags }) => flags.some(({ name }) => name === flag)),
      );
    const edits =
      takes("edits") && this.report.history.present.size ? editsText(this.report.history.present) : undefined;
    const { set, ...flags } = this.settings.flagsFor(command);
    // A parameter's card counts, since that is what is saved with the rules.
    const hasCard = (/** @type {unknown} */ text) =>
      this.rules.rules.parameters.some(({ name }) => name === `${text}`.split("=")[0].trim().toLowerCase());
    return {
      ...flags,
      set: /** @type {string[] | undefined} */ (set)?.filter((text) => !hasCard(text)),
      edits,
      rules: takes("rules") ? this.rules.rules.text : undefined,
    };
  }

  async findWelds() {
    if (!this.fileName) return;
    await this.attempt(async () => {
      const command = byId("make-plan").checked ? "plan" : "welds";
      const picture = JSON.stringify(
        [...this.settings.values].filter(([name]) => PICTURE_SETTINGS.test(name)),
      );
      const settings = this.settings.text();
      /** @type {(withMeshes: boolean) => Promise<any>} */
      const ask = async (withMeshes) =>
        JSON.parse(await this.client.latest("welds", "report", command, this.flagsFor(command), withMeshes));
      const shapesOf = (/** @type {any} */ { bodies }) =>
        bodies.map((/** @type {any} */ { shape }) => shape).join();
      const isNew = picture !== this.meshedWith;
      document.body.classList.add("stale");
      let data = await ask(isNew);
      const withMeshes = isNew || shapesOf(data) !== this.shapes;
      if (withMeshes && !isNew) data = await ask(true);
      const { pose, yUp } = view.camera;
      this.shapes = shapesOf(data);
      document.body.classList.remove("empty", "stale");
      this.alert("");
      if (withMeshes)
        view.load(
          data,
          data.spots.map((/** @type {any} */ spot) => spot.middle),
        );
      if (!isNew) Object.assign(view.camera, { yUp }).set(pose);
      this.meshedWith = picture;
      data.notes = data.notes.map(inPageWords);
      this.report.load(data, !withMeshes && settings === this.listedWith);
      this.listedWith = settings;
      if (withMeshes || document.body.classList.contains("welds")) this.panel.enter();
    });
  }

  async print() {
    setPrintedSheets([]);
    if (this.fileName && this.panel === this.report)
      await this.attempt(async () => {
        const { content } = await this.client.ask("run", "drawing", {
          ...this.flagsFor("drawing"),
          format: "html",
        });
        setPrintedSheets(sheetsIn(typeof content === "string" ? content : new TextDecoder().decode(content)));
      });
    print();
  }

  makeExports() {
    const rows = COMMANDS.flatMap((wanted) =>
      this.description.commands.filter(({ name }) => name === wanted),
    ).map(({ name, summary, formats }) => {
      const buttons = formats.map((format) =>
        element(
          "button",
          { ariaLabel: `Save ${name} as ${format}`, onclick: () => this.export(name, format) },
          format,
        ),
      );
      return element(
        "div",
        {},
        element("p", {}, element("b", {}, name), element("span", { className: "quiet" }, ` ${summary}`)),
        ...buttons,
      );
    });
    byId("formats").replaceChildren(...rows);
    byId("export").onclick = () => byId("exports").showModal();
  }

  /** @param {string} command @param {string} format */
  async export(command, format) {
    byId("exports").close();
    await this.attempt(async () => {
      const { content, files } = await this.client.ask("run", command, { ...this.flagsFor(command), format });
      const stem = `${stemOf(this.fileName)}-${command}`;
      const name = `${stem}.${EXTENSIONS[format] ?? format}`;
      if (Object.keys(files).length) saveFile(`${stem}.zip`, zipOf({ [name]: content, ...files }));
      else saveFile(name, content);
    });
  }
}
