// The card of a conflict's cause, of a symbol, and of a state.

/** @type {Map<number, Set<number>>} By state: the tokens that it has conflicts on. */
const conflictsIn = new Map();
data.conflicts.forEach(([state, token]) => conflictsIn.set(state, (conflictsIn.get(state) ?? new Set()).add(token)));

/** @type {(root: Tree) => Map<Tree, string>} Each node's symbol, and how far from the mark it starts and ends. */
function extents(root) {
  const nodes = [];
  let [position, origin] = [0, 0];
  (function visit(tree) {
    const start = position;
    if (tree === MARK) origin = position;
    else if (typeof tree === "string") position += 1;
    else {
      tree.children.forEach(visit);
      nodes.push([tree, start, position]);
    }
  })(root);
  return new Map(nodes.map(([node, start, end]) => [node, `${node.symbol} ${start - origin} ${end - origin}`]));
}

/** @type {(root: Tree, other: Tree) => Element} Highlights the nodes that the other tree lacks. */
function drawTree(root, other) {
  const [ours, theirs] = [extents(root), new Set(extents(other).values())];
  const draw = (tree) => {
    if (typeof tree === "string") return element("span", { class: "leaf" }, tree === MARK ? mark() : tree);
    const children = tree.children.length ? tree.children.map(draw) : element("span", { class: "leaf soft" }, "ε");
    return element("div", { class: theirs.has(ours.get(tree)) ? "tree" : "tree differs" },
      element("span", { class: "label", title: `line ${tree.line}` }, tree.symbol), element("div", { class: "children" }, children));
  };
  return draw(root);
}

/** @type {(index: number) => Element} */
function causeCard(index) {
  const cause = data.causes[index];
  const marked = (text) => element("code", {}, text.split(MARK).map((part, at) => [at ? mark() : null, part]));
  const example = ([symbols, tokens]) => table([[soft("Example"), marked(symbols)], ...(tokens === symbols ? [] : [[soft("As tokens"), marked(tokens)]])]);
  const side = ([heading, tree], at) => element("div", { class: "side" }, element("h4", {}, prose(heading)),
    drawTree(tree, cause.sides[1 - at][1]), cause.examples.length > 1 ? example(cause.examples[at]) : null);
  const states = [...new Set([cause.shown, ...cause.conflicts].map((conflict) => data.conflicts[conflict][0]))];
  return element("article", { class: "conflicted" },
    element("h3", {}, cause.title),
    element("p", {}, prose(cause.verdict)),
    table(cause.rules.map(([rule, part]) => [soft(`line ${data.rules[rule][2]}`), ruleText(rule), soft(part)])),
    cause.examples.length === 1 ? example(cause.examples[0]) : null,
    element("div", { class: "sides" }, cause.sides.map(side)),
    cause.fix && element("div", { class: "fix" }, element("p", {}, element("b", {}, "Fix: "), prose(cause.fix[0])), element("pre", {}, cause.fix[1].join("\n"))),
    element("p", {}, "See ", spaced(states.map((state) => stateLink(state)), ", ")));
}

/** @type {(symbol: number) => Element} */
function symbolCard(symbol) {
  const [rules, users] = [rulesOf[symbol], [...usersOf[symbol]]];
  const entered = data.states.flatMap((state, id) => (state[0] === symbol ? [id] : []));
  const listing = () => table(rules.map((rule) => [soft(`${rule}`), ruleText(rule), soft(`line ${data.rules[rule][2]}`)]));
  return element("article", {},
    element("h3", {}, nameOf(symbol), symbol < data.terminals ? soft(" (token)") : null),
    foldable("Diagram and rules", bodiesOf[symbol].length, () => [railroad(symbol), listing()]),
    foldable("Used by", users.length, () => spaced(users.map(symbolLink), ", ")),
    foldable("Leads to states", entered.length, () => spaced(entered.map((state) => stateLink(state, `${state}`)), ", ")));
}

/** @type {(id: number) => Element} */
function stateCard(id) {
  const [, items, targetList, reductions, defaultRule, errors, decisions] = data.states[id];
  const contested = conflictsIn.get(id) ?? new Set();
  const targets = data.lists[targetList].map((target) => [data.states[target][0], target]);
  const [shifts, gotos] = [true, false].map((isToken) => targets.filter(([symbol]) => symbol < data.terminals === isToken));
  const token = (symbol) => (contested.has(symbol) ? element("span", { class: "alert" }, nameOf(symbol)) : symbolLink(symbol));
  const moves = (title, list) => foldable(title, list.length, () => table(list.map(([symbol, target]) => [token(symbol), stateLink(target)])));
  const reduce = ([rule, list]) => rule < data.starts ? element("p", {}, "Accept.") :
    foldable(`Reduce by rule ${rule}${rule === defaultRule ? ", the default," : ""} on`, data.lists[list].length, () => element("code", {}, spaced(data.lists[list].map(token))));
  const causes = contested.size ? data.causes.flatMap((cause, index) => (cause.conflicts.some((one) => data.conflicts[one][0] === id) ? [index] : [])) : [];
  const note = element("p", {}, "Conflicts on ", element("code", {}, spaced([...contested].map(token))), ". A shift wins, or else the earliest rule. ",
    spaced(causes.map((index) => element("a", { href: `#cause-${index}` }, "Explanation")), ", "));
  return element("article", { class: contested.size ? "conflicted" : "" },
    element("h3", {}, `State ${id}`),
    table(items.map(([rule, dot]) => [soft(`${rule}`), ruleText(rule, dot)])),
    contested.size ? note : null,
    moves("Shift", shifts), reductions.map(reduce),
    foldable("Error by %nonassoc on", errors.length, () => element("code", {}, spaced(errors.map(token)))),
    moves("Go to", gotos),
    foldable("Settled by precedence", decisions.length, () => table(decisions.map((text) => [text]))));
}
