// The link holds the whole state, so that each view can be shared, and Back works.
const VIEWS = {
  rules: (state) => outOfRange(state.date) || rulesView(state),
  rule: ruleView,
  compare: (state) => outOfRange(state.from, state.date) || compareView(state),
  amendments: amendmentsView,
  decisions: decisionsView,
  questions: questionsView,
  search: searchView,
};
const form = document.getElementById("controls");
const main = document.getElementById("view");
const INSTRUMENT = ["segment", "category", ...Object.keys(data.flags)];
const IN_LINK = {
  rules: ["date", ...INSTRUMENT], rule: ["rule", "date", ...INSTRUMENT], compare: ["from", "date", ...INSTRUMENT],
  amendments: ["day"], decisions: ["source"], questions: [], search: ["q"],
};
const DEFAULTS = {
  date: todayInAthens(), from: data.begins, segment: "main", category: data.categories[0],
  rule: "market_making.max_spread", source: "", day: "", q: "",
};
let current = DEFAULTS;

function link(state) {
  const given = IN_LINK[state.view].filter((name) => state[name] && (name !== "category" || state.segment === "main"));
  const query = new URLSearchParams(given.map((name) => [name, state[name]]));
  return `#${state.view}${given.length ? "?" : ""}${query}`;
}

function readLink() {
  const [name, query] = location.hash.slice(1).split(/\?(.*)/s);
  const view = Object.hasOwn(VIEWS, name) ? name : "rules";
  const given = new URLSearchParams(query);
  const state = { ...current, view };
  for (const key of IN_LINK[view]) state[key] = key in data.flags ? ["true", "1"].includes(given.get(key)) : given.get(key) ?? DEFAULTS[key];
  for (const key of ["date", "from"]) if (state[key] === "today") state[key] = todayInAthens();
  return state;
}

function show() {
  const state = readLink();
  const unknown = instrumentOf(state) < 0 ? "instrument" : !ruleById.has(state.rule) && "rule";
  current = unknown ? { ...DEFAULTS, view: state.view } : state;
  const parts = unknown ? [make("h1", {}, "No answer"), make("p", { class: "notice" }, `This link names no known ${unknown}.`)] : VIEWS[state.view](state);
  main.replaceChildren(...parts.filter(Boolean));
  document.title = `${main.querySelector("h1").textContent} · Athens Exchange trading rules`;
  for (const field of form.elements) {
    if (field.type === "checkbox") field.checked = Boolean(current[field.name]);
    else if (field.type === "date" && !isDate(current[field.name])) field.value = "";
    else if (field.value !== current[field.name]) field.value = current[field.name] ?? DEFAULTS[field.name];
    const label = field.closest("label");
    label.hidden = !label.dataset.for.split(" ").includes(state.view) || (field.name === "category" && current.segment !== "main");
  }
  form.hidden = [...form.querySelectorAll("label")].every((label) => label.hidden);
  for (const anchor of document.querySelectorAll("nav a")) {
    anchor.href = link({ ...current, view: anchor.dataset.view, source: "", day: "" });
    if (anchor.dataset.view === state.view) anchor.setAttribute("aria-current", "page");
    else anchor.removeAttribute("aria-current");
  }
}

for (const group of new Set(data.rules.map((rule) => rule.group))) {
  const options = data.rules.filter((rule) => rule.group === group).map((rule) => make("option", { value: rule.id }, rule.title));
  form.elements.rule.append(make("optgroup", { label: group }, options));
}
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", ({ target }) => {
  if (target.type === "date" && !target.value) return;
  history.replaceState(null, "", link({ ...current, [target.name]: target.type === "checkbox" ? target.checked : target.value }));
  show();
});
addEventListener("hashchange", () => {
  show();
  scrollTo(0, 0);
  main.querySelector(".days [open]")?.scrollIntoView();
  if (current.view === "search") form.elements.q.focus();
  else if (!document.activeElement.closest("nav")) main.focus({ preventScroll: true });
});
addEventListener("beforeprint", () => main.querySelectorAll("details").forEach((details) => { details.open = true; }));
show();

