// The rule editor's changes to a rule file's text, judged by the command.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { frame, listed, root, seeded, written } from "./kit.mjs";

const read = (...path) => readFileSync(join(root, ...path), "utf8");
const names =
  "RuleText, withValues, withStep, withoutStep, withName, withoutStatement, withResults, withSet, withComment";
const scripts = ["rule_text.js", "rule_changes.js"].map((name) => read("src/browser/rules", name)).join("");
const { RuleText, ...change } = new Function(`${scripts} return { ${names} };`)();

const awkward = `// Header
PARAM Big = 2 * (3 + 4)   # beside
cut = faces where plane; inner = edges where line
# above
wide = edges of cut where length between big / 2   # inside
    and 500 mm or not (circle and radius<3)
near = cut where has at least 2 (edges where length = thickness within 0.5) and parallel to (0, 0, 1) within 2 and not cut
both = wide minus inner where length >= big union inner
find both, near`;
const texts = [
  awkward,
  ...readdirSync(join(root, "examples/rules")).map((name) => read("examples/rules", name)),
];
const nodesOf = (text) => listed("find", frame, "--rules", written("test.rules", text)).nodes.slice(3);
const countsOf = (text) => nodesOf(text).map(({ count }) => count);
const commentsOf = (text) => text.match(/(#|\/\/).*/g).sort();

test("the graph has the command's nodes, wires and results", () => {
  for (const text of texts) {
    const [rules, nodes] = [new RuleText(text), nodesOf(text)];
    const all = ["faces", "edges", "vertices", ...nodes.map(({ name }) => name)];
    assert.deepEqual(
      rules.sets.map(({ name }) => [name, [...new Set(rules.inputsOf(name))], rules.results.includes(name)]),
      nodes.map(({ name, inputs, result }) => [name, inputs.map((input) => all[input]), result]),
    );
  }
});

test("every step of the examples has fields, and writing it back changes nothing", () => {
  for (const text of texts.slice(1)) {
    const rules = new RuleText(text);
    for (const step of rules.sets.flatMap(({ steps }) => steps)) {
      assert.ok(!["formula", "other"].includes(step.form));
      assert.equal(change.withValues(rules, step, {}), text);
    }
  }
});

test("renaming, rewriting and adding then removing keep the result and the comments", () => {
  const random = seeded(1);
  for (const first of texts) {
    let text = first;
    for (let i = 0; i < 30; i++) {
      const rules = new RuleText(text);
      const named = [...rules.sets, ...rules.parameters];
      const set = rules.sets[random(rules.sets.length)];
      if (i % 3 === 0) text = change.withName(rules, named[random(named.length)], `name${i}`);
      if (i % 3 === 1) text = change.withValues(rules, set.steps[random(set.steps.length)], {});
      if (i % 3 === 2) {
        const longer = new RuleText(
          change.withStep(rules, set, "measure", { measure: "x", sign: "<", number: "0" }),
        );
        text = change.withoutStep(longer, longer.set(set.name), longer.set(set.name).steps.length - 1);
      }
    }
    assert.deepEqual(countsOf(text), countsOf(first));
    assert.deepEqual(commentsOf(text), commentsOf(first));
  }
});

test("a wire from a later set moves it up, with its comment", () => {
  const rules = new RuleText("# File\na = faces where plane\n# About b\nb = faces where cylinder # beside\n");
  const text = change.withValues(rules, rules.set("a").steps[0], { set: "b" });
  assert.equal(text, "# File\n# About b\nb = faces where cylinder # beside\na = b where plane\n");
});

test("removing mends what is left", () => {
  const rules = new RuleText(
    "param r = 1 + 2\na = faces where cylinder and concave\nb = a where radius > 2 * r\nfind b\n",
  );
  assert.match(change.withoutStep(rules, rules.set("a"), 1), /^a = faces where concave$/m);
  assert.equal(
    change.withoutStatement(rules, rules.set("a")),
    "param r = 1 + 2\nb = faces where radius > 2 * r\nfind b\n",
  );
  assert.match(
    change.withoutStatement(rules, rules.parameters[0]),
    /^a = .*\nb = a where radius > 2 \* \(1 \+ 2\)\n/,
  );
});

test("any piece of a rule file can be drawn", () => {
  for (let end = 0; end < awkward.length; end++) {
    for (const text of [awkward.slice(0, end), awkward.slice(end)]) {
      const rules = new RuleText(text);
      for (const set of rules.sets)
        assert.ok(
          ["faces", "edges", "vertices"].includes(rules.kindOf(set.name)) &&
            rules.blockOf(set).end >= set.end,
        );
    }
  }
});
