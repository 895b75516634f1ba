// Railroad diagrams: a track per rule, with left-recursive rules as a loop after the others.

const ROW = 32;
const BEND = 10;
const GAP = 14;

/** @type {(symbol: number) => number} Wide characters take two cells. */
const boxWidth = (symbol) => 16 + 7.9 * [...nameOf(symbol)].reduce((cells, letter) => cells + (letter >= "\u2e80" ? 2 : 1), 0);
/** @type {(d: string) => Element} */
const track = (d) => element("svg:path", { d });

/** @type {(symbol: number, x: number, y: number) => Element} */
function box(symbol, x, y) {
  const [width, isToken] = [boxWidth(symbol), symbol < data.terminals];
  const shape = element("svg:rect", { x, y: y - 11, width, height: 22, rx: isToken ? 11 : 2, class: isToken ? "token" : "" });
  return element("svg:a", { href: `#symbol-${symbol}` }, shape, element("svg:text", { x: x + width / 2, y: y + 4.5 }, nameOf(symbol)));
}

/** @type {(bodies: number[][], left: number, top: number) => {parts: Element[], right: number}} Tracks that branch and join again. */
function choice(bodies, left, top) {
  const length = (body) => body.reduce((sum, symbol) => sum + boxWidth(symbol) + GAP, 0);
  const right = left + 4 * BEND + GAP + bodies.reduce((most, body) => Math.max(most, length(body)), 0);
  const parts = bodies.flatMap((body, index) => {
    const y = top + index * ROW;
    const bend = (dx, dy, turnsFirst) => `q${turnsFirst ? `${dx} 0` : `0 ${dy}`} ${dx} ${dy}`;
    const detour = `${bend(BEND, BEND, true)}V${y - BEND}${bend(BEND, BEND, false)}H${right - 2 * BEND}` +
      `${bend(BEND, -BEND, true)}V${top + BEND}${bend(BEND, -BEND, false)}`;
    const boxes = body.map((symbol, at) => box(symbol, left + 2 * BEND + GAP + length(body.slice(0, at)), y));
    return [track(`M${left} ${top}${index ? detour : `H${right}`}`), ...boxes];
  });
  return { parts, right };
}

/** @type {(head: number) => Element} */
function railroad(head) {
  const bodies = bodiesOf[head];
  const repeated = bodies.filter((body) => body[0] === head).map((body) => body.slice(1));
  const others = bodies.filter((body) => body[0] !== head);
  const top = repeated.length ? 34 : 14;
  let { parts, right } = choice(others, 2, top);
  if (repeated.length) {
    const loop = choice([[], ...repeated], right + BEND, top);
    const back = `M${loop.right} ${top}a${BEND} ${BEND} 0 0 0 0 ${-2 * BEND}H${right + BEND}a${BEND} ${BEND} 0 0 0 0 ${2 * BEND}`;
    const arrow = `M${(right + loop.right) / 2 + 6} ${top - 2 * BEND - 4}l-6 4l6 4`;
    parts = [track(`M${right} ${top}h${BEND}M${loop.right} ${top}h${2 * BEND}${back}${arrow}`), ...parts, ...loop.parts];
    right = loop.right + 2 * BEND;
  }
  const height = top + ROW * Math.max(others.length - 1, repeated.length) + 14;
  const ends = track(`M2 ${top - 7}v14M${right} ${top - 7}v14`);
  return element("svg:svg", { width: right + 3, height, role: "img", "aria-label": `Diagram of ${nameOf(head)}` }, ends, parts);
}
