// What every view needs of the document.

/** @type {(id: string) => any} */
const byId = (id) => document.getElementById(id);

const storedData = () => JSON.parse(byId("data").textContent);

/** Text goes in as text, so no name can become markup.
 * @type {(tag: string, properties?: object, ...children: (Node | string)[]) => any} */
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Rebuilds part of the page, and gives the focus to the new control that has the old one's label.
 * @type {(area: HTMLElement, rebuild: () => void) => void} */
function keepingFocus(area, rebuild) {
  const label = area.contains(document.activeElement) && document.activeElement?.ariaLabel;
  if (label)
    area.querySelectorAll("input, textarea").forEach((/** @type {any} */ field) => (field.onchange = null));
  rebuild();
  const controls = /** @type {HTMLElement[]} */ (label ? [...area.querySelectorAll("[aria-label]")] : []);
  if (label) (controls.find((control) => control.ariaLabel === label) ?? area).focus({ preventScroll: true });
}

/** @type {(name: string, content: BlobPart) => void} */
function saveFile(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @type {(name: string) => string} */
const stemOf = (name) => name.replace(/(\.st(e?p))?\.[^.]*$/i, "");

/** @type {(figures: Record<string, string>) => void} */
function showTotals(figures) {
  const pair = (/** @type {string[]} */ [name, value]) =>
    element("div", {}, element("dt", {}, name), element("dd", {}, value));
  byId("totals").replaceChildren(...Object.entries(figures).map(pair));
}

/** @type {(warnings: string[], notes: string[]) => void} */
function showNotes(warnings, notes) {
  const shown = warnings.slice(0, 200).map((text) => element("p", { className: "warning" }, text));
  if (warnings.length > shown.length) notes.unshift(`There are ${warnings.length} warnings in all.`);
  if (document.body.classList.contains("flat"))
    notes.unshift("This browser has no WebGL 2, so there is no 3D view.");
  byId("notes").replaceChildren(...shown, ...notes.map((text) => element("p", {}, text)));
}
