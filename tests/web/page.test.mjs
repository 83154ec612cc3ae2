// Drives the report in headless Chromium, and checks the GLB with Khronos's validator.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import validator from "gltf-validator";
import {
  clickAt,
  folder,
  frame,
  listed,
  made,
  openPage,
  root,
  rowOf,
  savedBy,
  seeded,
  shown,
  stepweld,
  totalsOf,
  written,
} from "./kit.mjs";

const data = (name) => join(root, "tests/data", name);

/** Opens the page that those words write. */
function open(t, words, prepare) {
  stepweld(...words, "-o", join(folder, "page.html"));
  return openPage(t, join(folder, "page.html"), prepare);
}

test("the cut list is a tab, and picking an item shows its pieces", async (t) => {
  const page = await open(t, ["parts", data("stock/stock.step")]);
  await page.getByText("[2] SHS 40×40×3").click();
  assert.equal(await page.evaluate("report.table.selected.bodies.length"), 3);
  await page.getByRole("tab", { name: "Welds" }).click();
  assert.equal(await page.getByRole("columnheader", { name: "Cost" }).count(), 1);
});

/** Checks that the command comes to the page's sums with its edits, down to each connection. */
async function assertAgreement(page, words) {
  const edits = await page.evaluate("editsText(report.history.present)");
  const { weldments, connections, seams, runs, warnings } = listed(
    ...words,
    "--edits",
    written("edits.csv", edits),
  );
  const own = await page.evaluate(`({
    runs: report.job.runs.length,
    weldments: report.table.roots.filter((row) => row.price).map(({ bodies, price }) => [Math.min(...bodies), bodies.length, price.length, price.time, price.cost]),
    connections: report.job.connections.map((each) => [+each.on, priceOfConnection(each).cost]),
    seams: report.job.welds.filter(({ on, points }) => on && points).map(({ id, size, price }) => [id, size, price.length]),
  })`);
  const expected = {
    runs: runs.length,
    weldments: weldments.map(({ bodies, totals }) => [
      bodies[0],
      bodies.length,
      totals.length,
      totals.total_time,
      totals.cost,
    ]),
    connections: connections.map(({ welds, totals }) => [+(welds.length > 0), totals?.cost ?? 0]),
  };
  expected.seams = seams.map(({ id, size, welded_length }) => [id, size, welded_length]);
  assert.deepEqual(own.seams.map(([id]) => id).sort(), seams.map(({ id }) => id).sort());
  const [actual, wanted] = [own, expected].map((sums) =>
    [
      sums.runs,
      sums.weldments.sort((a, b) => a[0] - b[0]),
      sums.connections,
      sums.seams.sort().map((row) => row.slice(1)),
    ].flat(2),
  );
  assert.equal(actual.length, wanted.length, edits);
  actual.forEach((figure, i) =>
    assert.ok(Math.abs(figure - wanted[i]) < 1e-3, `${figure} is not ${wanted[i]} after\n${edits}`),
  );
  assert.deepEqual(
    warnings.filter((warning) => warning.includes("edits.csv")),
    [],
  );
}

test("edits made in the page give the same totals in the command", async (t) => {
  const page = await open(t, [frame]);
  const before = listed(frame);
  assert.deepEqual(await totalsOf(page), shown(before.totals));

  const ring = before.seams.find((seam) => seam.parts[1].endsWith("socket"));
  await clickAt(page, ring.points[3]);
  assert.match(await page.locator("tr[aria-selected=true]").innerText(), new RegExp(ring.id));
  assert.match(await page.locator("#caption").innerText(), /(8\d|9\d)° open/);
  await page.getByLabel(`Weld ${ring.id}`).click();

  const longest = before.seams.reduce((a, b) => (b.length > a.length ? b : a));
  const row = await rowOf(page, longest.id);
  await row.getByRole("textbox").fill("5.5");
  await page.keyboard.press("Enter");
  await (await rowOf(page, before.connections.find(({ welds }) => welds.includes(longest.id)).id))
    .locator("td")
    .nth(1)
    .click();
  await page.getByLabel("Stitch").fill("30/80 staggered");
  await page.keyboard.press("Enter");
  assert.match(await page.locator("tbody").innerText(), /stitch 30\/80 staggered/);
  await (await rowOf(page, before.spots[0].id)).getByRole("checkbox").click();
  await page.locator("#rejected").check();
  await (await rowOf(page, "blocked channel")).getByRole("checkbox").click();
  const edited = await totalsOf(page);
  assert.notDeepEqual(edited, shown(before.totals));

  const again = listed(frame, "--edits", await savedBy(page, page.locator("#save")));
  assert.deepEqual(again.warnings, []);
  assert.deepEqual(shown(again.totals), edited);
  assert.deepEqual(
    [again.spots.length, again.seams.find(({ id }) => id === longest.id).size],
    [before.spots.length - 1, 5.5],
  );
});

test("one click answers a question, and the report shows no figure that it cannot know", async (t) => {
  const model = data("doubts/frame_drawn_solid.step");
  const page = await open(t, [model]);
  const [hollow, material] = listed(model).questions;
  await page.getByLabel(`solid: ${hollow.text}`).click();
  const after = listed(model, "--edits", await savedBy(page, page.locator("#save")));
  assert.deepEqual(await totalsOf(page), [after.totals.cost.toFixed(2)]);
  assert.deepEqual(
    after.questions.map(({ id }) => id),
    [material.id],
  );
  assert.doesNotMatch(await page.locator("tbody").innerText(), /\d\.\d\d$/m);
  await page.getByLabel(`aluminium: ${material.text}`).click();
  assert.deepEqual(await totalsOf(page), ["unknown"]);
});

test("a comparison has both totals, and turns to a change and gives its text", async (t) => {
  const page = await open(t, ["compare", data("edits/revA.step"), data("edits/revB.step")]);
  assert.match(await page.locator("#totals").innerText(), /[\d.]+ → [\d.]+/);
  const yaw = await page.evaluate("view.camera.pose.yaw");
  await page.locator("tr.row").first().click();
  assert.notEqual(await page.evaluate("view.camera.pose.yaw"), yaw);
  assert.match(await page.locator("#card").innerText(), /Parts: /);
});

test("one click switches a connection, all like it, or a whole part", async (t) => {
  const page = await open(t, [frame]);
  const { connections } = listed(frame);
  const gussets = connections.filter(
    ({ parts, method }) => method === "welded" && parts.some((part) => part.endsWith("gusset")),
  );
  const weldedAfter = async (button) => {
    await page.locator("#card").getByLabel(button).click();
    const after = listed(frame, "--edits", await savedBy(page, page.locator("#save")));
    assert.deepEqual(await totalsOf(page), shown(after.totals));
    return after.connections.filter(
      ({ id, welds }) => welds.length && gussets.some((gusset) => gusset.id === id),
    ).length;
  };
  await (await rowOf(page, gussets[0].id)).locator("td").nth(1).click();
  assert.equal(await weldedAfter("Do not weld this connection"), gussets.length - 1);
  assert.equal(await weldedAfter(/^Do not weld all 2 like it/), gussets.length - 2);
  assert.equal(await weldedAfter(/^Do not weld all of .* gusset/), gussets.length - 3);
  const gusset = gussets[0].bodies.find((_, i) => gussets[0].parts[i].endsWith("gusset"));
  assert.equal(
    await page.evaluate(`report.table.select(null), view.looks[${gusset}] === LOOKS.greyed`),
    true,
  );
  for (let i = 0; i < 3; i++) await page.locator("#undo").click();
  assert.deepEqual(await totalsOf(page), shown(listed(frame).totals));
});

async function editAtRandom(t, seed) {
  const random = seeded(seed);
  const more = process.env.PAGE_MODELS?.split(" ").map((path) => [path]);
  const jobs = more ?? [
    [frame],
    [frame, "--stitch", "40/100", "--stitch-over", "100"],
    [data("sheets/three_sheet_stack.step"), "--propose"],
    [data("beads/beads_staggered_unnamed.step")],
    [data("sizes/tube_node.step")],
    [data("fitup/tray_corners.step")],
  ];
  for (const words of jobs) {
    // A whole saved list, with a part and a connection switched off after it.
    const { connections, members } = listed(...words);
    const rows = `${stepweld(...words, "--format", "csv")}`
      .split("\n")
      .slice(1, -1)
      .map((row) => row.split(",").slice(0, 2).join());
    let earlier = [
      "id,weld",
      ...rows,
      `${members.findLast(({ id }) => id).id},no`,
      `${connections[0].id},no`,
    ].join("\n");
    for (const given of [false, true, true]) {
      const page = await open(t, [
        ...words,
        "--rejected",
        ...(given ? ["--edits", written("earlier.csv", earlier)] : []),
      ]);
      for (let i = 0; i < 12; i++) {
        await page.evaluate(
          ([kind, pick, value]) => {
            const rows = report.table.passed.filter((row) => (kind % 2 ? row.weld : row.connections?.length));
            const row = rows[pick % rows.length];
            const stitch = ["20/50", "25/60 staggered", "no"][value % 3];
            const writer = new EditWriter(report.job);
            if (kind < 4) report.switch(row, stateOf(row) !== true);
            else if (kind < 6) report.resize(row.welds, 1 + value / 7);
            else
              report.change(
                row.weld
                  ? writer.changeWelds([row.weld], "stitch", stitch)
                  : writer.stitchConnections(row.connections, stitch),
              );
          },
          [random(8), random(10000), random(80)],
        );
        if (i % 3 === 2) await assertAgreement(page, words);
      }
      if (given) earlier = await page.evaluate("editsText(report.history.present)");
      await page.close();
    }
  }
}

for (const seed of [2, 7])
  test(`the totals agree after any edits, also on top of earlier ones (${seed})`, (t) =>
    editAtRandom(t, seed));

test("the plan shows each step's parts, and the torch on the picked seam", async (t) => {
  const words = ["plan", data("joints/box_girder.step")];
  const { steps, seams } = listed(...words);
  const page = await open(t, words);
  const inView = () =>
    page.evaluate("view.looks.flatMap((look, body) => (look === LOOKS.hidden ? [] : body))");
  assert.ok(steps.length > 1);
  await page.locator("#step").selectOption({ index: 1 });
  assert.deepEqual(
    await inView(),
    steps[0].add.toSorted((a, b) => a - b),
  );

  const seam = seams.find(({ step, poses }) => step === 2 && poses.length);
  await (await rowOf(page, seam.id)).locator("td").nth(1).click();
  assert.equal((await inView()).length, steps[0].add.length + steps[1].add.length);
  await page.locator("#along").press("End");
  const [tip, nozzle] = await page.evaluate("view.layers[2].at(-1).lines[0]");
  const pose = seam.poses.at(-1);
  assert.match(
    await page.locator("#setup").innerText(),
    new RegExp(`^Set-up ${seam.setup}, ${seam.position}`),
  );
  for (const i of [0, 1, 2])
    assert.ok(
      Math.abs(tip[i] - pose[i]) + Math.abs(nozzle[i] - pose[i] - seam.stick_out * pose[3 + i]) < 0.05,
    );

  await page.locator("#step").selectOption({ index: 0 });
  await page.locator("#play").click();
  for (const index of [1, 2])
    await page.waitForFunction((wanted) => document.getElementById("step").selectedIndex === wanted, index);
});

test("the tree sorts, and works by keyboard", async (t) => {
  const page = await open(t, [frame]);
  const { seams, connections } = listed(frame);
  const picked = page.locator("tr[aria-selected=true]");
  const longest = connections.reduce((a, b) => (b.totals?.length > (a.totals?.length ?? 0) ? b : a));
  await page.getByRole("button", { name: "Length" }).dblclick();
  await page.locator("#filter").fill(longest.id);
  await page.locator("#scroller").press("End");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowDown");
  assert.match(
    await picked.innerText(),
    new RegExp(
      Math.max(...seams.filter(({ id }) => longest.welds.includes(id)).map(({ length }) => length)).toFixed(
        1,
      ),
    ),
  );
  await page.keyboard.press("Space");
  assert.equal((await totalsOf(page))[0], `${seams.length - 1}`);
  await page.keyboard.press("Control+z");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Space");
  assert.equal((await totalsOf(page))[0], `${seams.length - longest.welds.length}`);
  const picture = await page.locator("#view").screenshot();
  await page.locator("#view").press("ArrowLeft");
  assert.notDeepEqual(await page.locator("#view").screenshot(), picture);
});

test("without WebGL the list takes the page", async (t) => {
  const page = await open(t, [frame], () => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind) {
      return kind === "2d" ? getContext.call(this, kind) : null;
    };
  });
  assert.equal(await page.locator("#view").isVisible(), false);
  await page.locator("tr.row td").nth(1).click();
  assert.equal(await page.locator("tr[aria-selected=true]").count(), 1);
});

test("10,000 seams make few rows on screen, and all of them in print", async (t) => {
  const page = await open(t, [written("many.step", made("neighbours", "2600"))]);
  const count = +(await totalsOf(page))[0];
  assert.ok(count > 10000);
  await page.locator("#filter").fill("corner");
  await page.locator("#scroller").press("End");
  assert.match(await page.locator("tr[aria-selected=true]").innerText(), /^\d+ W/);
  assert.ok((await page.locator("tr.row").count()) < 100);
  await page.locator("#filter").fill("");
  const printed = await page.evaluate(() => {
    dispatchEvent(new Event("beforeprint"));
    const text = document.querySelector("tbody").textContent;
    dispatchEvent(new Event("afterprint"));
    return text;
  });
  assert.equal(printed.match(/\d W[0-9A-Z]{7}/g).length, count);
});

test("names stay text", async (t) => {
  const name = "</script><img src=x onerror=alert(1)>";
  const page = await open(t, [
    written(
      "names.step",
      readFileSync(frame, "utf8").replaceAll("'gusset'", `'${name}'`).replaceAll("'socket'", "'<img src=x>'"),
    ),
  ]);
  assert.equal(await page.locator("img").count(), 0);
  assert.match(await page.locator("tbody").innerHTML(), /img src=x/);
});

test("searches and tool paths show layer by layer", async (t) => {
  const page = await open(t, ["find", frame, "--rules", join(root, "examples/rules/round-holes.rules")]);
  assert.deepEqual(await totalsOf(page), ["10"]);
  await page.locator("#layer").selectOption({ index: 0 });
  await page.locator("tr.row").first().click();
  assert.ok(+(await totalsOf(page))[0] > 10);
  assert.deepEqual(await totalsOf(await open(t, ["nc", join(root, "examples/jig.step")])), ["20"]);
});

test("GLB files are valid", async () => {
  for (const words of [["mesh", frame], [frame], ["mesh", join(root, "examples/spot.step")]]) {
    const report = await validator.validateBytes(new Uint8Array(stepweld(...words, "--format", "glb")));
    assert.deepEqual(
      report.issues.messages.filter((message) => message.severity < 2),
      [],
    );
  }
});

test("a drawing prints sheet for page, from its own file and from the report", async (t) => {
  for (const [paper, width, height] of [
    ["a3", 420, 297],
    ["letter", 279.4, 215.9],
  ]) {
    const { sheets } = listed("drawing", frame, "--paper", paper);
    for (const command of ["drawing", "welds"]) {
      const page = await openPage(
        t,
        written("sheets.html", stepweld(command, frame, "--paper", paper, "--format", "html")),
      );
      const pdf = (await page.pdf({ preferCSSPageSize: true })).toString("latin1");
      const boxes = [...pdf.matchAll(/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/g)];
      assert.equal(boxes.length, sheets.length);
      assert.ok(Math.hypot((boxes[0][1] * 25.4) / 72 - width, (boxes[0][2] * 25.4) / 72 - height) < 1);
    }
  }
});

test("in inches the page gives inches, pounds and legs", async (t) => {
  const page = await open(t, [frame, "--units", "inch"]);
  const { totals, seams } = listed(frame, "--units", "inch");
  assert.match(
    await page.locator("#totals").innerText(),
    new RegExp(`${(totals.length / 25.4).toFixed(1)} in[^]* lb`),
  );
  const leg = +(await (await rowOf(page, seams[0].id)).getByRole("textbox").inputValue());
  assert.ok(leg >= 1 / 16 && Number.isInteger(leg * 16));
});
