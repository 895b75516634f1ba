"use strict";
// The report's data, and small builders for its elements. All text goes in as text nodes.

/**
 * @typedef {[symbol: ?number, items: [number, number][], targets: number, reductions: [number, number][],
 *   defaultRule: ?number, errors: number[], decisions: string[]]} StateData
 * @typedef {string | {symbol: string, line: number, children: Tree[]}} Tree
 * @typedef {{title: string, conflicts: number[], shown: number, rules: [number, string][], verdict: string,
 *   examples: [string, string][], sides: [string, Tree][], fix: ?[string, string[]]}} Cause
 * @typedef {Node | string | null | Content[]} Content
 */

/**
 * @type {{file: string, construction: string, shiftReduce: number, reduceReduce: number, terminals: number,
 *   starts: number, symbols: [string, ?string][], rules: [number, number[], number][],
 *   written?: [number, number[]][], states: StateData[],
 *   lists: number[][], conflicts: [number, number][], causes: Cause[]}}
 */
const data = JSON.parse(document.getElementById("data").textContent);
const MARK = "•";

/** @type {number[][]} By symbol: its rules. */
const rulesOf = data.symbols.map(() => []);
/** @type {number[][][]} By symbol: the right sides of its rules as written, before inlining. */
const bodiesOf = data.symbols.map(() => []);
/** @type {Set<number>[]} By symbol: the nonterminals whose rules use it. */
const usersOf = data.symbols.map(() => new Set());
data.rules.forEach(([head], rule) => rulesOf[head].push(rule));
(data.written ?? data.rules).forEach(([head, body]) => {
  bodiesOf[head].push(body);
  body.forEach((symbol) => usersOf[symbol].add(head));
});

/** @type {(tag: string, attributes: Object<string, string | number>, ...content: Content[]) => Element} */
function element(tag, attributes, ...content) {
  const node = tag.startsWith("svg:") ? document.createElementNS("http://www.w3.org/2000/svg", tag.slice(4)) : document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, String(value)));
  content.flat(Infinity).forEach((part) => part === null || node.append(part));
  return node;
}

/** @type {(symbol: number) => string} */
const nameOf = (symbol) => data.symbols[symbol][0];
/** @type {(symbol: number) => Element} */
const symbolLink = (symbol) => element("a", { href: `#symbol-${symbol}` }, nameOf(symbol));
/** @type {(state: number, text?: string) => Element} */
const stateLink = (state, text = `state ${state}`) => element("a", { href: `#state-${state}` }, text);
/** @type {(...content: Content[]) => Element} */
const soft = (...content) => element("span", { class: "soft" }, content);
/** @type {(parts: Content[], separator?: string) => Content[]} */
const spaced = (parts, separator = " ") => parts.map((part, index) => [index ? separator : null, part]);
/** @type {(rows: Content[][]) => Element} */
const table = (rows) => element("table", {}, rows.map((cells) => element("tr", {}, cells.map((cell) => element("td", {}, cell)))));
/** @type {(text: string) => Content[]} Shows what is between backticks as code. */
const prose = (text) => text.split("`").map((part, index) => (index % 2 ? element("code", {}, part) : part));
/** @type {() => Element} */
const mark = () => element("span", { class: "mark" }, MARK);

/** @type {(title: string, count: number, build: () => Content) => Content} A long list is built when it is opened. */
function foldable(title, count, build) {
  if (count === 0) return null;
  const details = element("details", {}, element("summary", {}, `${title} (${count})`));
  const fill = () => details.children.length === 1 && details.append(element("div", {}, build()));
  details.addEventListener("toggle", fill);
  if (count <= 12) {
    fill();
    details.open = true;
  }
  return details;
}

/** @type {(rule: number, dot?: number) => Content[]} */
function ruleText(rule, dot) {
  const [head, body] = data.rules[rule];
  const parts = body.length ? body.map(symbolLink) : [soft("%empty")];
  if (dot !== undefined) parts.splice(body.length ? dot : 1, 0, mark());
  return [symbolLink(head), ": ", spaced(parts)];
}
