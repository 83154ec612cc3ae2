// The cards of the rule graph: one for each set and parameter, with a field for each value.

/**
 * @typedef {object} Tool An entry of the palette.
 * @property {string} title
 * @property {string} hint
 * @property {string} stem For the name of a new node.
 * @property {Step["form"]} form
 * @property {(kind: string, source: string) => Record<string, string>} values What it starts with.
 */

/** @type {Record<string, Record<string, string>>} A sensible comparison to start from, for the measures that have one. */
const USUAL_COMPARISONS = {
  sweep: { sign: "=", number: "360", within: "1" },
  angle: { sign: "=", number: "90", within: "1" },
  loops: { sign: "=", number: "1", within: "" },
  count: { sign: ">=", number: "2", within: "" },
};

/** @type {Tool[]} */
const TOOLS = [
  {
    title: "Kind",
    hint: "Keep planes, cylinders, concave ones…",
    stem: "chosen",
    form: "test",
    values: (kind) => ({ test: kind === "edges" ? "circle" : "plane" }),
  },
  {
    title: "Measure",
    hint: "Compare a radius, length, sweep…",
    stem: "sized",
    form: "measure",
    values: (kind) => ({ measure: kind === "vertices" ? "z" : "diameter", sign: "<=", number: "30" }),
  },
  {
    title: "Relation",
    hint: "Keep those that touch, hold or line up with another set",
    stem: "related",
    form: "relation",
    values: (_, set) => ({ relation: "adjacent to", set }),
  },
  {
    title: "Group",
    hint: "Join touching members into one element",
    stem: "groups",
    form: "group",
    values: (kind) => ({ by: kind === "faces" ? "surface" : "" }),
  },
  {
    title: "Parts",
    hint: "The edges of faces, or the faces of edges",
    stem: "parts",
    form: "source",
    values: (kind, set) => ({ parts: kind === "faces" ? "edges" : "faces", set }),
  },
  {
    title: "Combine",
    hint: "Union, intersection or difference of two sets",
    stem: "combined",
    form: "combine",
    values: (_, set) => ({ combiner: "union", set }),
  },
];

/** @type {(label: string, choices: string[], value: string, change: (value: string) => void, blank?: string) => HTMLElement} */
function choiceField(label, choices, value, change, blank = "") {
  const options = [...new Set([...choices, value])].map((choice) =>
    element("option", { value: choice, hidden: !choices.includes(choice) }, choice || blank),
  );
  return Object.assign(element("select", { ariaLabel: label }, ...options), {
    value,
    onchange: (/** @type {any} */ { target }) => change(target.value),
  });
}

/** @type {(label: string, value: string, change: (value: string) => void, more?: object) => HTMLInputElement} */
function textField(label, value, change, more = {}) {
  const input = element("input", {
    ariaLabel: label,
    value,
    spellcheck: false,
    required: true,
    style: `width: ${Math.max(2, value.length) + 1.5}ch`,
    ...more,
  });
  input.onchange = () =>
    input.value.trim() || !input.required ? change(input.value.trim()) : (input.value = value);
  return input;
}

/** Takes any formula. A plain number can also be stepped by pointer.
 * @type {(label: string, value: string, change: (value: string) => void, required?: boolean) => HTMLElement} */
function numberField(label, value, change, required = true) {
  const step = 10 ** -(value.split(".")[1]?.length ?? 0);
  /** @type {(sign: number, word: string, arrow: string) => HTMLElement} */
  const stepper = (sign, word, arrow) =>
    element(
      "button",
      {
        ariaLabel: `${word} ${label}`,
        tabIndex: -1,
        onclick: () => change((+value + sign * step).toFixed(-Math.log10(step))),
      },
      arrow,
    );
  const steppers = Number.isNaN(+value) ? [] : [stepper(1, "Raise", "▴"), stepper(-1, "Lower", "▾")];
  return element(
    "span",
    { className: "stepped" },
    textField(label, value, change, { required }),
    ...steppers,
  );
}

/** @type {(label: string, comment: string, change: (comment: string) => void) => HTMLElement} */
function commentField(label, comment, change) {
  const rows = comment.split("\n").length;
  return element("textarea", {
    ariaLabel: label,
    className: "comment",
    placeholder: "Comment",
    value: comment,
    rows,
    onchange: (/** @type {any} */ { target }) => change(target.value),
  });
}

/** @type {(label: string, remove: () => void) => HTMLElement} */
const removeButton = (label, remove) =>
  element("button", { className: "remove", ariaLabel: label, title: label, onclick: remove }, "×");

/** @type {(editor: RuleEditor, set: Statement, step: Step, index: number) => HTMLElement} */
function stepRow(editor, set, step, index) {
  const { rules } = editor;
  const { values } = step;
  const { tests, measures } = editor.words[rules.kindOf(set.name)];
  const label = (/** @type {string} */ key) => `${set.name} ${index ? `step ${index}` : "source"} ${key}`;
  /** @type {(key: string, also?: (value: string) => object) => (value: string) => void} */
  const setter = (key, also) => (value) =>
    editor.change(withValues(rules, step, { [key]: value, ...also?.(value) }));
  /** @type {(key: string, choices: string[], blank?: string) => HTMLElement} */
  const choice = (key, choices, blank) => choiceField(label(key), choices, values[key], setter(key), blank);
  /** @type {(key: string, required?: boolean) => HTMLElement} */
  const number = (key, required) => {
    const field = numberField(label(key), values[key], setter(key), required);
    const names = rules.parameters.map(({ name }) => name);
    if (names.length)
      field.append(
        Object.assign(choiceField(`${label(key)} from`, [...names, "thickness"], "", setter(key), "…"), {
          title: "Use a parameter",
        }),
      );
    return field;
  };

  const usable = [
    ...SOURCES,
    ...rules.sets.map(({ name }) => name).filter((name) => !rules.dependsOn(name, set.name)),
  ];
  const axes = takesTolerance(values.relation ?? "") ? ["x", "y", "z"] : [];
  const operand = () =>
    isName(values.set)
      ? choice("set", [...usable, ...axes])
      : textField(label("set"), values.set, setter("set"));
  const joints = set.steps[index - 1]?.values.joint ? ["and", "or", "where"] : ["where"];
  const rejoin = (/** @type {string} */ words) =>
    editor.change(withValues(rules, step, { joint: words.split(" ")[0], not: words.split(" ")[1] ?? "" }));
  const start = () =>
    choiceField(
      label("joint"),
      joints.flatMap((joint) => [joint, `${joint} not`]),
      `${values.joint} ${values.not}`.trim(),
      rejoin,
    );
  const within = () => element("span", { className: "stepped" }, "± ", number("within", false));
  const comparison = () => [
    start(),
    choiceField(
      label("measure"),
      measures.filter((name) => name !== "pi"),
      values.measure,
      setter("measure", (name) => USUAL_COMPARISONS[name]),
    ),
    choice("sign", ["=", "!=", "<", "<=", ">", ">=", "between"]),
    number("number"),
  ];
  const fields = {
    source: () => [
      choiceField(label("parts"), ["", ...SOURCES], values.parts, setter("parts"), "all"),
      "of",
      operand(),
    ],
    group: () => ["grouped by", choice("by", ["", "smooth", "surface"], "touch")],
    combine: () => [choice("combiner", COMBINERS), operand()],
    test: () => [start(), choice("test", tests)],
    measure: () => [...comparison(), within()],
    range: () => [...comparison(), "and", number("high")],
    relation: () => [
      start(),
      choice("relation", RELATIONS),
      choice("count", ["", "no", "only", "exactly", "at least", "at most"], "any"),
      values.number ? number("number") : "",
      operand(),
      axes.length ? within() : "",
    ],
    formula: () => [choice("joint", joints), textField(label("formula"), values.formula, setter("formula"))],
    other: () => [textField(label("formula"), values.formula, setter("formula"))],
  }[step.form]();

  const row = element(
    "div",
    { className: "step" },
    ...fields.map((field) => (typeof field === "string" && field ? element("span", {}, field) : field)),
  );
  if (index)
    row.append(
      removeButton(`Remove ${set.name} step ${index}`, () => editor.change(withoutStep(rules, set, index))),
    );
  /** @type {(name: string) => void} */
  const connect = (name) =>
    usable.includes(name)
      ? setter("set")(name)
      : editor.tell(`That wire would make a loop: ${name} is made from ${set.name}.`);
  if ("set" in values || step.inputs.length)
    row.append(editor.graph.inPort(label("input"), step.inputs, "set" in values ? connect : undefined));
  return row;
}

/** @type {(editor: RuleEditor, statement: Statement) => HTMLElement} */
function nameField(editor, statement) {
  return textField(
    `Name of ${statement.name}`,
    statement.name,
    (name) => editor.rename(statement, name.toLowerCase().replace(/[\s-]+/g, "_")),
    { className: "name" },
  );
}

/** @type {(editor: RuleEditor, statement: Statement) => HTMLElement[]} */
function statementComments(editor, statement) {
  const { rules } = editor;
  const above = rules.commentAbove(statement);
  const beside = rules.commentsIn({ start: statement.start, end: rules.blockOf(statement).end });
  const field = commentField(`Comment on ${statement.name}`, rules.commentsIn(above), (comment) =>
    editor.change(withComment(rules, above, comment)),
  );
  return beside ? [field, element("p", { className: "comment" }, beside)] : [field];
}

/** @type {(editor: RuleEditor, name: string) => HTMLElement} */
function nodeCard(editor, name) {
  const { rules } = editor;
  const set = rules.set(name);
  const count = element("button", {
    className: "count",
    ariaLabel: `Show ${name}`,
    title: "How many survive. Click to see them.",
  });
  const head = element(
    "div",
    { className: "head" },
    set ? nameField(editor, set) : element("b", {}, name),
    count,
    editor.graph.outPort(name),
  );
  const card = element(
    "div",
    { className: set ? "node" : "node source", role: "group", ariaLabel: `Node ${name}` },
    head,
  );
  card.onclick = (/** @type {any} */ { target }) => {
    if (!target.matches(".port")) editor.pick(name);
  };
  card.dataset.name = name;
  if (!set) return card;

  head.append(removeButton(`Remove ${name}`, () => editor.change(withoutStatement(rules, set))));
  const tools = TOOLS.filter((tool) => tool.form !== "source");
  const more = choiceField(
    `Add a step to ${name}`,
    tools.map((tool) => tool.title),
    "",
    (title) => editor.addStep(title, set),
    "+ step",
  );
  const isResult = rules.results.includes(name);
  const onchange = () =>
    editor.change(
      withResults(
        rules,
        isResult ? rules.results.filter((other) => other !== name) : [...rules.results, name],
      ),
    );
  const result = element(
    "label",
    {},
    element("input", { type: "checkbox", checked: isResult, ariaLabel: `Report ${name}`, onchange }),
    "result",
  );
  card.append(
    ...set.steps.map((step, i) => stepRow(editor, set, step, i)),
    element("div", { className: "foot" }, more, result),
    ...statementComments(editor, set),
  );
  card.classList.toggle("result", isResult);
  return card;
}

/** @type {(editor: RuleEditor, parameter: Statement) => HTMLElement} */
function parameterCard(editor, parameter) {
  const { rules } = editor;
  const value = parameterValue(rules, parameter);
  const field = numberField(`Value of ${parameter.name}`, value.code, (code) =>
    editor.change(withCode(rules, value, code)),
  );
  const remove = removeButton(`Remove ${parameter.name}`, () =>
    editor.change(withoutStatement(rules, parameter)),
  );
  const head = element("div", { className: "head" }, nameField(editor, parameter), "=", field, remove);
  return element("div", { className: "node parameter" }, head, ...statementComments(editor, parameter));
}
