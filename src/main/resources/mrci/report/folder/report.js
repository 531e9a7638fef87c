"use strict";
const byName = new Intl.Collator("en", { numeric: true });

for (const listing of document.querySelectorAll(".listing")) {
  const body = listing.querySelector("tbody");
  const rows = [...body.rows];
  const search = listing.querySelector("input");
  const headings = [...listing.querySelectorAll("th")];
  // Only text is searched: the digits of an id would match half of the figures.
  const texts = rows.map((row) =>
    [...row.querySelectorAll("td:not(.n)")].map((cell) => cell.textContent).join("\n").toLowerCase());

  // The list is one stop for the tab key, and the arrow keys move within it.
  const links = () => [...body.querySelectorAll("tr:not([hidden]) a")];
  const stopAt = (link) => body.querySelectorAll("a").forEach((other) => { other.tabIndex = other === link ? 0 : -1; });
  const restart = () => {
    listing.querySelector(".scroll").scrollTop = 0;
    stopAt(links()[0]);
  };
  body.addEventListener("focusin", (event) => stopAt(event.target));
  body.addEventListener("keydown", (event) => {
    const all = links();
    const place = all.indexOf(event.target);
    const next = { ArrowDown: place + 1, ArrowUp: place - 1, Home: 0, End: all.length - 1 }[event.key];
    if (next !== undefined) {
      event.preventDefault();
      all[next]?.focus();
    }
  });

  const filter = () => {
    const wanted = search.value.trim().toLowerCase();
    rows.forEach((row, i) => { row.hidden = !texts[i].includes(wanted); });
    const shown = `${rows.filter((row) => !row.hidden).length} of ${rows.length} shown`;
    listing.querySelector("output").textContent = wanted === "" ? shown : `${shown}: only those with "${search.value.trim()}"`;
    restart();
  };

  const sort = (heading, column) => {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    const compare = heading.classList.contains("n") ? (a, b) => a - b : byName.compare;
    const keyed = rows.map((row) => ({ row, key: row.cells[column].textContent }));
    // Empty cells go last in both directions.
    keyed.sort((a, b) => (a.key === "") - (b.key === "") || sign * compare(a.key, b.key));
    body.replaceChildren();
    keyed.forEach(({ row }) => body.append(row));
    headings.forEach((other) => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    restart();
  };

  search.addEventListener("input", filter);
  headings.forEach((heading, column) => {
    heading.addEventListener("click", () => sort(heading, column));
    heading.addEventListener("keydown", (event) => { if (event.key === "Enter") sort(heading, column); });
  });
  filter();
}

// A table that is too wide for the screen becomes cards. A subject's scrolls instead, and shrinks on paper.
const PAPER = 840;
const fit = () => document.querySelectorAll(".table:not(.listing) table, #subject table").forEach((table) => {
  table.classList.remove("stacked");
  table.style.width = "min-content";
  const least = table.offsetWidth;
  table.style.width = "";
  table.style.setProperty("--fit", Math.min(1, PAPER / least));
  if (least > table.parentElement.clientWidth + 1 && !table.closest("#subject")) {
    const labels = [...table.tHead.rows[0].cells].map((cell) => cell.textContent);
    for (const cell of table.querySelectorAll("td")) {
      cell.dataset.label = labels[cell.cellIndex];
      cell.classList.toggle("long", cell.textContent.length > 24);
    }
    table.classList.add("stacked");
  }
});
addEventListener("resize", fit);
addEventListener("toggle", fit, true);
fit();

const unfold = (hash) => document.getElementById(hash.slice(1))?.closest(".fold")?.setAttribute("open", "");
addEventListener("hashchange", () => unfold(location.hash));
// A link to the present address changes no hash, and must still open its section.
document.querySelectorAll("a[href^='#']").forEach((link) => link.addEventListener("click", () => unfold(link.hash)));
unfold(location.hash);

// The page has a copy of each file, so that its links work when it is sent alone.
for (const link of document.querySelectorAll(".files a")) {
  link.addEventListener("click", (event) => {
    const name = link.getAttribute("href").split("/").pop();
    const copy = name.endsWith(".svg") ? link.closest("figure").querySelector("img").src.split(",")[1] : link.dataset.copy;
    if (copy !== "") {
      event.preventDefault();
      const bytes = Uint8Array.from(atob(copy), (character) => character.charCodeAt(0));
      Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([bytes])), download: name }).click();
    }
  });
}

// On paper, nothing can be unfolded.
let folded = [];
addEventListener("beforeprint", () => {
  folded = [...document.querySelectorAll("details:not([open])")];
  folded.forEach((finding) => { finding.open = true; });
  fit();
});
addEventListener("afterprint", () => folded.forEach((finding) => { finding.open = false; }));
