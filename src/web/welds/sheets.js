// What Print gives: the drawing if there is one for the present edits, and else the list.

/** @type {(sheets: Element[]) => void} */
function setPrintedSheets(sheets) {
  const [width, height] = ["width", "height"].map((side) => sheets[0]?.getAttribute(side));
  byId("sheets").replaceChildren(...sheets);
  byId("paper").textContent = sheets.length ? `@page { size: ${width} ${height}; margin: 0; }` : "";
  document.body.classList.toggle("drawn", sheets.length > 0);
  byId("print").title = sheets.length
    ? "Print the weld drawing"
    : "Print the list. For a drawing, give the saved edits to stepweld drawing";
}

/** @type {(html: string) => Element[]} */
const sheetsIn = (html) => [
  ...new DOMParser().parseFromString(html, "text/html").querySelectorAll("body > svg"),
];
