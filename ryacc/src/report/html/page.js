// Fills the three sections a batch at a time, follows links, and searches.

const BATCH = 40;
const MOST_RESULTS = 50;

/** A list of cards, of which any can be asked for before those above it. */
class Section {
  /** @param {string} id @param {string} prefix @param {number[]} keys @param {(key: number) => Element} build */
  constructor(id, prefix, keys, build) {
    Object.assign(this, { prefix, keys, build, listed: 0, cards: element("div", {}), more: element("button", {}) });
    this.more.addEventListener("click", () => this.showMore());
    document.getElementById(id).append(this.cards, this.more);
    this.showMore();
  }

  /** @returns {void} */
  showMore() {
    this.keys.slice(this.listed, (this.listed += BATCH)).forEach((key) => this.card(key));
    this.more.textContent = `Show more (${this.keys.length - this.listed} left)`;
    this.more.hidden = this.listed >= this.keys.length;
  }

  /** @param {number} key @returns {Element} */
  card(key) {
    const known = document.getElementById(`${this.prefix}-${key}`);
    if (known) return known;
    const card = this.build(key);
    card.id = `${this.prefix}-${key}`;
    card.dataset.key = key;
    this.cards.insertBefore(card, [...this.cards.children].find((other) => Number(other.dataset.key) > key) ?? null);
    return card;
  }
}

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

document.title = `${data.file}: ryacc report`;
document.getElementById("file").textContent = data.file;
document.getElementById("summary").textContent = `${data.construction}: ${counted(data.rules.length, "rule")}, ${counted(data.states.length, "state")}, ` +
  `${data.shiftReduce} shift/reduce and ${counted(data.reduceReduce, "reduce/reduce conflict")}.`;
if (data.conflicts.length === 0) document.getElementById("conflicts").append(element("p", {}, "There are none."));

const sections = {
  cause: [data.causes, new Section("conflicts", "cause", [...data.causes.keys()], causeCard)],
  symbol: [data.symbols, new Section("rules", "symbol", [...data.symbols.keys()].filter((symbol) => symbol > data.terminals && bodiesOf[symbol].length), symbolCard)],
  state: [data.states, new Section("states", "state", [...data.states.keys()], stateCard)],
};

/** @returns {void} */
function followHash() {
  const [, kind, key] = location.hash.match(/^#(cause|symbol|state)-(\d+)$/) ?? [];
  document.querySelector(".current")?.classList.remove("current");
  if (!kind || key >= sections[kind][0].length) return;
  const card = sections[kind][1].card(Number(key));
  card.classList.add("current");
  card.scrollIntoView();
}

/** @type {(query: string) => Element[]} The state of that number, then symbols with the shortest names first. */
function search(query) {
  const state = query.match(/^(?:state )?(\d+)$/)?.[1];
  const found = [...data.symbols.keys()].filter((symbol) => data.symbols[symbol].some((name) => name?.toLowerCase().includes(query)));
  found.sort((a, b) => nameOf(a).length - nameOf(b).length);
  return [...(state < data.states.length ? [stateLink(Number(state))] : []), ...found.slice(0, MOST_RESULTS).map(symbolLink)];
}

const [input, results] = ["search", "results"].map((id) => document.getElementById(id));
input.addEventListener("input", () => {
  const query = input.value.trim().toLowerCase();
  const links = search(query);
  results.replaceChildren(...(links.length ? links : [soft("Nothing found")]).map((link) => element("li", {}, link)));
  results.hidden = query === "";
});
input.addEventListener("keydown", (event) => event.key === "Enter" && results.querySelector("a")?.click());
document.addEventListener("click", (event) => (results.hidden ||= event.target !== input));
document.addEventListener("keydown", (event) => {
  results.hidden ||= event.key === "Escape";
  if (event.key === "/" && event.target !== input) {
    event.preventDefault();
    input.select();
  }
});
window.addEventListener("hashchange", followHash);
followHash();
