// What the graph can do to the rules. Each change gives a new text, and leaves the rest as the user wrote it.

/** @type {(text: string, ...changes: [Span, string][]) => string} */
const spliced = (text, ...changes) =>
  changes
    .sort(([a], [b]) => b.start - a.start)
    .reduce((made, [{ start, end }, piece]) => made.slice(0, start) + piece + made.slice(end), text);

/** @type {(at: number) => Span} */
const placeAt = (at) => ({ start: at, end: at });

/** Replaces code, and keeps the comments that were inside it.
 * @type {(rules: RuleText, span: Span, code: string) => string} */
function withCode({ text }, span, code) {
  const comments = text.slice(span.start, span.end).match(COMMENTS) ?? [];
  return spliced(text, [span, code + comments.map((comment) => ` ${comment}\n`).join("")]);
}

/** @type {(text: string, at: number, lines: string) => string} */
const withLines = (text, at, lines) =>
  spliced(text, [placeAt(at), `${at === 0 || text[at - 1] === "\n" ? "" : "\n"}${lines.trimEnd()}\n`]);

/** Moves each set above those that use it, as the language demands. @type {(text: string) => string} */
function inOrder(text) {
  const rules = new RuleText(text);
  for (const user of rules.sets) {
    const late = rules.sets.find(
      ({ name, start }) =>
        start > user.start && rules.inputsOf(user.name).includes(name) && !rules.dependsOn(name, user.name),
    );
    if (!late || rules.set(late.name) !== late) continue;
    const block = rules.blockOf(late);
    return inOrder(
      withLines(spliced(text, [block, ""]), rules.blockOf(user).start, text.slice(block.start, block.end)),
    );
  }
  return text;
}

/** A name that nothing has yet. @type {(rules: RuleText, stem: string) => string} */
function freeName(rules, stem) {
  let name = stem;
  for (let n = 2; rules.statements.some((statement) => statement.name === name); n++) name = `${stem}${n}`;
  return name;
}

/** @type {(rules: RuleText, name: string, definition: string) => string} */
function withSet(rules, name, definition) {
  const last = rules.sets.at(-1);
  const at = last
    ? rules.blockOf(last).end
    : rules.finds.length
      ? rules.blockOf(rules.finds[0]).start
      : rules.text.length;
  return withLines(rules.text, at, `${name} = ${definition}`);
}

/** @type {(rules: RuleText, name: string) => string} */
function withParameter(rules, name) {
  const last = rules.parameters.at(-1);
  return withLines(rules.text, last ? rules.blockOf(last).end : rules.header.end, `param ${name} = 10`);
}

/** @type {(rules: RuleText, step: Step, change: Record<string, string>) => string} */
function withValues(rules, step, change) {
  const values = { ...step.values, ...change };
  let { form } = step;
  if (values.sign) form = values.sign === "between" ? "range" : "measure";
  if (form === "range") values.high ||= values.number;
  if (form === "relation") {
    values.number = /exactly|at /.test(values.count) ? values.number || "2" : "";
    if (!takesTolerance(values.relation)) values.within = "";
  }
  // A set that is more than a name needs brackets.
  if (change.set && !new RegExp(`^(${NAME} of )*(${NAME}|\\(.*\\))$`, "i").test(change.set))
    values.set = `(${change.set})`;
  return inOrder(withCode(rules, step, writtenStep(form, values)));
}

/** @type {(relation: string) => boolean} */
const takesTolerance = (relation) => /parallel|perpendicular|coaxial/.test(relation);

/** @type {(rules: RuleText, set: Statement, form: Step["form"], values: Record<string, string>) => string} */
function withStep(rules, set, form, values) {
  const last = set.steps.at(-1);
  const hasOr = set.steps.some((step) => step.values.joint === "or");
  const code = writtenStep(form, { joint: last?.values.joint && !hasOr ? "and" : "where", ...values });
  // Without brackets the step would apply only to the last operand.
  if (last?.form !== "combine" || form === "combine")
    return inOrder(spliced(rules.text, [placeAt(set.end), ` ${code}`]));
  return inOrder(spliced(rules.text, [placeAt(set.steps[0].start), "("], [placeAt(set.end), `) ${code}`]));
}

/** @type {(rules: RuleText, set: Statement, index: number) => string} */
function withoutStep(rules, { steps }, index) {
  const [before, step, next] = steps.slice(index - 1);
  const inherits = step.values.joint === "where" && ["and", "or"].includes(next?.values.joint);
  return withCode(
    rules,
    { start: before.end, end: inherits ? next.start + next.values.joint.length : step.end },
    inherits ? " where" : "",
  );
}

/** @type {(rules: RuleText, names: string[]) => string} */
function withResults(rules, names) {
  const [first, ...others] = rules.finds;
  const code = names.length ? `find ${names.join(", ")}` : "";
  if (!first) return withLines(rules.text, rules.text.length, `\n${code}`);
  return spliced(
    rules.text,
    [first, code],
    ...others.map((other) => /** @type {[Span, string]} */ ([other, ""])),
  );
}

/** The changes that make every use of a set or parameter say `name`.
 * @type {(rules: RuleText, old: Statement, name: string) => [Span, string][]} */
function usesRenamed(rules, old, name) {
  return rules.statements.flatMap((statement) => {
    const sets = setsNamedIn(statement);
    const uses =
      old.type === "set" ? sets : statement.tokens.slice(2).filter((token) => !sets.includes(token));
    return uses
      .filter(({ word }) => word === old.name)
      .map((token) => /** @type {[Span, string]} */ ([token, name]));
  });
}

/** @type {(rules: RuleText, old: Statement, name: string) => string} */
const withName = (rules, old, name) =>
  spliced(rules.text, [old.tokens[old.type === "set" ? 0 : 1], name], ...usesRenamed(rules, old, name));

/** What used a set gets its source instead, and what used a parameter its value.
 * @type {(rules: RuleText, old: Statement) => string} */
function withoutStatement(rules, old) {
  const value =
    old.type === "set" ? (rules.inputsOf(old.name)[0] ?? "faces") : parameterValue(rules, old).code;
  const uses = usesRenamed(rules, old, /^[^-+*/]*$/.test(value) ? value : `(${value})`);
  return spliced(
    rules.text,
    [rules.blockOf(old), ""],
    ...uses.filter(([{ start }]) => start < old.start || start > old.end),
  );
}

/** @type {(rules: RuleText, parameter: Statement) => Span & { code: string }} */
function parameterValue({ text }, { tokens, end }) {
  const start = tokens[3]?.start ?? end;
  return { start, end, code: text.slice(start, end).replace(COMMENTS, "").replace(/\s+/g, " ") };
}

/** Replaces whole lines of comment. @type {(rules: RuleText, span: Span, comment: string) => string} */
function withComment({ text }, span, comment) {
  const rest = spliced(text, [span, ""]);
  return comment.trim() ? withLines(rest, span.start, comment.trim().replace(/^/gm, "# ")) : rest;
}
