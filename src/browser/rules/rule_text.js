// Reads a rule file as far as the graph needs. The text stays the only copy of the rules, and the library stays their
// only judge: what is not understood here is kept as it is written.

/** @typedef {{ start: number, end: number }} Span */
/** @typedef {Span & { word: string }} Token */
/**
 * @typedef {object} StepFields One line of a node.
 * @property {keyof typeof STEP_FORMS} form
 * @property {Record<string, string>} values
 * @property {string[]} inputs The sets that it names.
 * @typedef {Span & StepFields} Step
 */
/**
 * @typedef {object} StatementFields
 * @property {"set" | "param" | "find"} type
 * @property {string} name
 * @property {Token[]} tokens
 * @property {Step[]} steps A set's source, then what is done to it.
 * @typedef {Span & StatementFields} Statement
 */

const SOURCES = ["faces", "edges", "vertices"];
const COMBINERS = ["union", "intersect", "minus"];
const RELATIONS = [
  "has",
  "belongs to",
  "adjacent to",
  "on inner loop of",
  "on outer loop of",
  "parallel to",
  "perpendicular to",
  "coaxial with",
];
const KEYWORDS =
  "where grouped by of union intersect minus and or not within between has belongs adjacent parallel perpendicular coaxial to with on exactly at no only param find".split(
    " ",
  );
const COMMENTS = /(?:#|\/\/).*/g;
const NAME =
  "[a-z_\\u00a1-\\u2012\\u2014-\\u2211\\u2213-\\uffff][\\w\\u00a1-\\u2012\\u2014-\\u2211\\u2213-\\uffff]*";
const COUNT =
  "(?:(?<count>no|only|exactly|at least|at most) (?:(?<=(?:exactly|least|most) )(?<number>[^ (]+) )?)?";
const TEST_START = "(?<joint>where|and|or) (?:(?<not>not) )?";

/** How each form of step is read, and written again. The first that fits is taken. */
const STEP_FORMS = {
  group: { reads: "grouped(?: by (?<by>\\S+))?", writes: "grouped[ by {by}]" },
  combine: { reads: `(?<combiner>${COMBINERS.join("|")}) ?(?<set>.+)`, writes: "{combiner} {set}" },
  relation: {
    reads: `${TEST_START}(?<relation>${RELATIONS.join("|")}) ${COUNT}(?<set>(?:${NAME} of )*(?:${NAME}|\\(.*\\)))(?: within (?<within>.+))?`,
    writes: "{joint}[ {not}] {relation}[ {count}][ {number}] {set}[ within {within}]",
  },
  range: {
    reads: `${TEST_START}(?<measure>${NAME}) (?<sign>between) (?<number>.+) and (?<high>.+)`,
    writes: "{joint}[ {not}] {measure} between {number} and {high}",
  },
  measure: {
    reads: `${TEST_START}(?<measure>${NAME}) ?(?<sign>[<>!=]=|[<>=]) ?(?<number>.+?)(?: within (?<within>.+))?`,
    writes: "{joint}[ {not}] {measure} {sign} {number}[ within {within}]",
  },
  test: { reads: `${TEST_START}(?<test>${NAME})`, writes: "{joint}[ {not}] {test}" },
  formula: { reads: "(?<joint>where|and|or) ?(?<formula>.*)", writes: "{joint} {formula}" },
  other: { reads: "(?<formula>.*)", writes: "{formula}" },
  source: { reads: "(?:(?<parts>faces|edges|vertices) of )?(?<set>.*)", writes: "[{parts} of ]{set}" },
};

/** What is in square brackets is left out if its value is empty.
 * @type {(form: Step["form"], values: Record<string, string>) => string} */
const writtenStep = (form, values) =>
  STEP_FORMS[form].writes
    .replace(/\[([^{]*\{(\w+)\}[^\]]*)\]/g, (_, piece, key) => (values[key] ? piece : ""))
    .replace(/\{(\w+)\}/g, (_, key) => values[key] ?? "");

/** @type {(word: string) => boolean} */
const isName = (word) => new RegExp(`^${NAME}$`, "i").test(word) && !KEYWORDS.includes(word.toLowerCase());

/** @type {(text: string) => Token[]} */
function tokensOf(text) {
  const pattern = new RegExp(`${COMMENTS.source}|${NAME}|[\\d.]+(?:e[-+]?\\d+)?|[<>!=]=|[^\\s;]`, "gi");
  return [...text.matchAll(pattern)]
    .filter(([word]) => !/^(#|\/\/)/.test(word))
    .map(({ 0: word, index }) => ({ word: word.toLowerCase(), start: index, end: index + word.length }));
}

/** The tokens of a statement that name a set, as against a test or a parameter that has the same name.
 * @type {(statement: Pick<Statement, "type" | "tokens">) => Token[]} */
function setsNamedIn({ type, tokens }) {
  const leads = ["of", "has", "to", "with", "no", "only", ...COMBINERS];
  return tokens.filter(({ word }, i) => {
    if (type === "param" || !isName(word) || tokens[i + 1]?.word === "of") return false;
    let before = i - 1;
    while (tokens[before]?.word === "(") before--;
    const counted = ["exactly", "least", "most"].includes(tokens[before - 1]?.word);
    return type === "find" || before === 1 || counted || leads.includes(tokens[before]?.word);
  });
}

/** Cuts a set's definition at the keywords that no bracket holds. What follows `union` and its kin is their operand.
 * @type {(tokens: Token[]) => Token[][]} */
function stepTokens(tokens) {
  /** @type {Token[][]} */
  const steps = [[]];
  let [depth, inRange, combining] = [0, false, false];
  for (const token of tokens) {
    const { word } = token;
    if (depth === 0) {
      combining ||= COMBINERS.includes(word);
      const starts = combining
        ? COMBINERS.includes(word)
        : ["where", "or", "grouped"].includes(word) || (word === "and" && !inRange);
      if (starts) steps.push([]);
      inRange = word === "between" || (inRange && word !== "and");
    }
    depth += +(word === "(") - +(word === ")");
    steps[steps.length - 1].push(token);
  }
  return steps.filter((step) => step.length);
}

/** @type {(text: string, tokens: Token[], isFirst: boolean, sets: Token[]) => Step} */
function readStep(text, tokens, isFirst, sets) {
  const [start, end] = [tokens[0].start, tokens[tokens.length - 1].end];
  const code = text
    .slice(start, end)
    .replace(COMMENTS, "")
    .replace(/[\s;]+/g, " ")
    .toLowerCase();
  const fit = (/** @type {Step["form"]} */ form) => new RegExp(`^${STEP_FORMS[form].reads}$`).exec(code);
  const form = (!isFirst && /** @type {Step["form"][]} */ (Object.keys(STEP_FORMS)).find(fit)) || "source";
  const values = Object.fromEntries(
    Object.entries(fit(form)?.groups ?? {}).map(([key, value]) => [key, value ?? ""]),
  );
  return {
    form,
    values,
    start,
    end,
    inputs: sets.filter((set) => tokens.includes(set)).map((set) => set.word),
  };
}

/** @type {(text: string) => Statement[]} */
function statementsOf(text) {
  const all = tokensOf(text);
  /** @type {Token[][]} */
  const groups = [];
  all.forEach((token, i) => {
    const defines =
      all[i + 1]?.word === "=" && !["where", "and", "or", "not", "(", "param"].includes(all[i - 1]?.word);
    if (i === 0 || defines || ["param", "find"].includes(token.word)) groups.push([]);
    groups[groups.length - 1].push(token);
  });
  return groups.map((tokens) => {
    const { word, start } = tokens[0];
    const type = word === "param" || word === "find" ? word : "set";
    const sets = setsNamedIn({ type, tokens });
    const steps =
      type === "set" ? stepTokens(tokens.slice(2)).map((step, i) => readStep(text, step, i === 0, sets)) : [];
    return {
      type,
      name: type === "set" ? word : (tokens[1]?.word ?? ""),
      tokens,
      steps,
      start,
      end: tokens[tokens.length - 1].end,
    };
  });
}

/** A rule file's text, and what can be asked about its graph. */
class RuleText {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
    this.statements = statementsOf(text);
    this.sets = this.statements.filter(({ type }) => type === "set");
    this.parameters = this.statements.filter(({ type }) => type === "param");
    this.finds = this.statements.filter(({ type }) => type === "find");
    /** The comment lines that the file starts with. */
    this.header = { start: 0, end: /^(?:\s*(?:#|\/\/).*\n?)*/.exec(text)?.[0].length ?? 0 };
  }

  /** @param {string} name */
  set(name) {
    return this.sets.find((set) => set.name === name);
  }

  get results() {
    return this.finds.length
      ? this.finds.flatMap(setsNamedIn).map(({ word }) => word)
      : this.sets.slice(-1).map(({ name }) => name);
  }

  /** @param {string} name */
  inputsOf(name) {
    return this.set(name)?.steps.flatMap((step) => step.inputs) ?? [];
  }

  /** Whether `name` is `other`, or is made from it. @param {string} name @param {string} other */
  dependsOn(name, other) {
    const reached = new Set([name]);
    for (const next of reached) for (const input of this.inputsOf(next)) reached.add(input);
    return reached.has(other);
  }

  /** "faces", "edges" or "vertices". @param {string} name */
  kindOf(name) {
    for (let left = this.sets.length; left >= 0 && !SOURCES.includes(name); left--) {
      name =
        this.set(name)
          ?.tokens.slice(2)
          .find(({ word }) => word !== "(")?.word ?? "faces";
    }
    return SOURCES.includes(name) ? name : "faces";
  }

  /** The comment lines just above a statement. @param {Span} statement @returns {Span} */
  commentAbove({ start }) {
    const before = this.text.slice(Math.min(this.header.end, start), start);
    const [, lines = "", indent = ""] = /(?:^|\n)((?:[ \t]*(?:#|\/\/).*\n)*)([ \t]*)$/.exec(before) ?? [];
    return { start: start - indent.length - lines.length, end: start - indent.length };
  }

  /** A statement with its comments and the end of its line. @param {Span} statement @returns {Span} */
  blockOf(statement) {
    const rest = /^[ \t;]*(?:(?:#|\/\/).*)?\n?/.exec(this.text.slice(statement.end))?.[0] ?? "";
    return { start: this.commentAbove(statement).start, end: statement.end + rest.length };
  }

  /** @param {Span} span */
  commentsIn({ start, end }) {
    return (this.text.slice(start, end).match(COMMENTS) ?? [])
      .map((line) => line.replace(/^(#|\/\/) ?/, ""))
      .join("\n");
  }
}
