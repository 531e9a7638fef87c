
const views = JSON.parse(document.getElementById("views").textContent);

// Children that are strings become text, and never markup.
const element = (tag, properties, ...children) => {
  const made = Object.assign(document.createElement(tag), properties);
  for (const child of children.flat()) made.append(child);
  return made;
};
const percent = (share) => `${Math.round(100 * share)}%`;

const ruleShares = (subject) => {
  const counts = new Map();
  for (const row of subject.rows) {
    for (let i = 1; i < row.length; i += 2) {
      if (row[i] > 0) counts.set(row[i + 1], (counts.get(row[i + 1]) ?? 0) + row[i]);
    }
  }
  const total = [...counts.values()].reduce((a, b) => a + b);
  const shares = [...counts].sort((a, b) => b[1] - a[1]).map(([rule, count]) => (
    { title: `${views.rules[rule][0]} ${percent(count / total)}`, style: `flex: ${count / total}` }));
  return [
    element("div", { className: "shares" }, shares.map((share) => element("span", share))),
    element("p", { className: "note" }, `Shares of the choices: ${shares.map((share) => share.title).join(", ")}.`)];
};

const lotteryText = (notation) => notation.split("|").map((term) => {
  const [payoff, chance] = term.split("@");
  const shown = chance?.includes("/") ? chance : `${Number((100 * chance).toPrecision(3))}%`;
  return chance === undefined ? payoff : `${payoff}\u00a0(${shown})`;
}).join(", ");

const choiceRow = (row, named, widest) => {
  const [problem, options, lotteries, backers] = views.menus[row[0]];
  const sides = options.join() === "left,right";
  const names = sides ? ["L", "R"] : options;
  const label = (i) => (widest > 2 ? `option\u00a0${names[i]}` : names[i]);
  const counts = options.map((option, i) => row[1 + 2 * i]);
  const total = counts.reduce((a, b) => a + b);
  const chosen = options.map((option, i) => i).filter((i) => counts[i] > 0);
  const split = percent(counts[0] / total);
  return element("tr", {},
    named ? element("td", {}, problem) : [],
    Array.from({ length: widest }, (unused, i) => element("td", { className: "lottery" }, i < lotteries.length ? lotteryText(lotteries[i]) : "")),
    element("td", {},
      sides ? element("span", { className: "bar", style: `background: linear-gradient(90deg, #0072b2 ${split}, #e69f00 ${split})` }) : [],
      chosen.map((i) => `${label(i)}${widest > 2 ? ":" : ""} ${percent(counts[i] / total)}`).join(", ")),
    element("td", {}, chosen.map((i) => `${counts[i]}${widest > 2 ? " \u00d7" : ""} ${label(i)} \u2192 ${views.rules[row[2 + 2 * i]][0]}`).join("\n")),
    views.rules.map((rule, number) => element("td", { className: chosen.some((i) => row[2 + 2 * i] === number) ? "says got" : "says" },
      names.filter((name, i) => backers[i].includes(number)).map((name) => (options.length > 1 ? name : "\u2713")).join("/"))));
};

const choiceTable = (subject) => {
  const rows = [...subject.rows].sort((a, b) => byName.compare(views.menus[a[0]][0], views.menus[b[0]][0]));
  const named = rows.some((row) => views.menus[row[0]][0] !== "");
  const widest = views.menus.reduce((most, menu) => Math.max(most, menu[2].length), 0);
  const places = widest === 2 ? ["Left", "Right"] : Array.from({ length: widest }, (unused, i) => `Option ${i + 1}`);
  const headings = [named ? "Problem" : [], places, "Chose", "Given to"].flat();
  return element("div", { className: "scroll", tabIndex: 0 }, element("table", {},
    element("thead", {}, element("tr", {},
      headings.map((heading) => element("th", { scope: "col" }, heading)),
      views.rules.map(([name, description]) => element("th", { scope: "col", className: "says", title: description }, name)))),
    element("tbody", {}, rows.map((row) => choiceRow(row, named, widest)))));
};

const nullPanel = (subject) => {
  const observed = subject[views.statistic];
  const tests = subject.tests.map(([p, ...draws], i) => [p, ...draws.map((draw) => (
    views.aboveFloor[i] ? Number((draw + subject.MRCI - subject.excess).toFixed(4)) : draw))]);
  const values = [observed, ...tests.flatMap((test) => test.slice(1))];
  const low = Math.min(...values);
  const high = Math.max(...values, low + 0.01);
  const place = (value) => 100 * (value - low) / (high - low);
  const mark = (className, from, to) => element("i", { className, style: `left: ${place(from)}%; width: ${place(to) - place(from)}%` });
  return element("div", { className: "nulls" },
    tests.flatMap(([p, least, q5, q25, , q75, q95, most], i) => [
      element("span", {}, views.nulls[i]),
      element("div", { className: "track", title: `90% of the draws lie from ${q5} to ${q95}` },
        mark("whole", least, most), mark("most", q5, q95), mark("half", q25, q75),
        element("i", { className: "observed", style: `left: ${place(observed)}%` })),
      element(p <= 0.05 ? "strong" : "span", {}, p < 0.001 ? "p < 0.001" : `p = ${p.toFixed(3)}`)]),
    element("span", {}),
    element("div", { className: "ends" }, [low, high].map((end) => element("span", {}, end.toFixed(3)))));
};

const alone = document.body.classList.contains("alone");

const back = () => element("p", { className: "back" }, element("a", { href: "#subjects" }, "\u2190 All subjects"));
const rowLinks = [];

const show = (subject) => document.getElementById("subject").replaceChildren(...[
  alone ? [] : back(),
  element("h2", {}, `Subject ${subject.id}`),
  (views.groups[views.subjects.indexOf(subject)] ?? []).map((group) => element("p", {}, `${group}.`)),
  subject.status === "optimal" ? [] : element("p", { className: "warning" }, `Not proved optimal: ${subject.status}.`),
  element("p", {}, "Each choice goes to one rule that would have made it, so as to use as few rules as possible. ",
    subject.sum.replaceAll("^2", "\u00b2")),
  ruleShares(subject),
  subject.tests.length === 0 ? [] : [
    element("h3", {}, "Against each null model"),
    nullPanel(subject),
    element("p", { className: "note" }, `The orange mark is this subject's ${views.statistic}. `,
      "The thick bar holds half of a null model's draws, the thin bar 90%, and the line all of them.",
      views.aboveFloor.includes(true) ? " The utility test compares the excess, so its draws are shown above this subject's own floor." : "")],
  element("h3", {}, "Choices, and what each rule says"),
  choiceTable(subject),
  element("p", { className: "note" }, "An empty cell means that the rule abstains. A shaded rule got choices there, in one optimal assignment; others may tie with it. ",
    views.rules.map(([name, description]) => `${name}: ${description}`).join("; "), "."),
].flat());

// A subject's address is #subject=ID, so Back closes it.
const address = (subject) => `#subject=${encodeURIComponent(subject.id)}`;
let lastPlace = 0;
let lastShown;
const follow = () => {
  const subject = views.subjects.find((one) => new URL(address(one), "file:///").hash === location.hash);
  const asked = location.hash.startsWith("#subject=");
  const wasOpen = document.body.classList.contains("viewing");
  const view = document.getElementById("subject");
  if (asked && !wasOpen) lastPlace = scrollY;
  document.body.classList.toggle("viewing", asked);
  if (subject !== undefined) {
    show(subject);
  } else {
    view.replaceChildren(...(asked ? [
      back(),
      element("p", { className: "warning", role: "alert" }, `This report has no subject ${new URLSearchParams(location.hash.slice(1)).get("subject")}.`)] : []));
  }
  fit();
  if (asked) {
    lastShown = subject;
    view.querySelector("a").focus();
    scrollTo(0, 0);
  } else if (wasOpen) {
    scrollTo(0, lastPlace || document.getElementById("subjects").offsetTop);
    // After the browser's own jump to the address, which would take the focus away.
    setTimeout(() => rowLinks[views.subjects.indexOf(lastShown)]?.focus());
  }
};

if (alone) {
  show(views.subjects[0]);
  fit();
} else {
  document.querySelectorAll(".listing tbody td:first-child").forEach((cell, position) => {
    rowLinks.push(element("a", { href: address(views.subjects[position]), tabIndex: position === 0 ? 0 : -1 }, cell.textContent));
    cell.replaceChildren(rowLinks[position]);
  });
  addEventListener("hashchange", follow);
  follow();
}
