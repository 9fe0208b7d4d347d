// Draws a neighborhood in rings: the node, its best neighbors, and theirs. Links are HTML, laid over SVG lines.

import { arrange, byId, element, nodeLink, score, withShare } from "./dom.js";

/** The most neighbors whose names fit in the inner ring. */
export const NEAR_LIMIT = 10;

const FAR_LIMIT = 48;
const NEAR_RADIUS = 0.33;
const FAR_RADIUS = 0.48;
const NARROW_PIXELS = 560;
const MOVE_MS = 500;
const TURN = 2 * Math.PI;
const CENTER = { x: 0.5, y: 0.5 };

/** By id: the link, and where it is and is going, as shares of the drawing's width and height. */
let marks = new Map();

/** The inner ring's ids, clockwise. A neighbor keeps its seat while it stays, so that a change is easy to spot. */
let seats = [];

let lines = [];
let centerId = null;
let animation = 0;

/** @param lists the lists of the node's best neighbors, by id */
export function showGraph(id, neighbors, lists) {
  const near = neighbors.slice(0, NEAR_LIMIT);
  const isUpdate = id === centerId;
  centerId = id;
  seats = reseat(isUpdate ? seats : [], near.map((neighbor) => neighbor.id));

  const before = marks;
  marks = new Map();
  const put = (node, kind, to, caption = "") => {
    const { link, at } = before.get(node) ?? { link: newLink(node), at: to };
    const joined = isUpdate && kind === "near" && !link.classList.contains("near");
    if (!isUpdate || !link.classList.contains(kind)) link.className = joined ? "near fresh" : kind;
    link.tabIndex = kind === "near" ? 0 : -1;
    link.lastChild.textContent = caption;
    marks.set(node, { link, at, from: at, to });
  };
  put(id, "center", CENTER);
  seats.forEach((node, seat) => {
    const { similarity } = near.find((neighbor) => neighbor.id === node);
    put(node, "near", seatAt(seat / seats.length), score(similarity));
  });
  const far = outerRing(lists);
  far.forEach((node, index) => put(node.id, "far", onRing(far[0].turns + index / far.length, FAR_RADIUS)));

  lines = [...linesBeyond(lists), ...spokes(near)];
  const svg = byId("graph").firstElementChild;
  svg.replaceChildren(...lines.map((line) => line.shape));
  arrange(byId("graph"), [svg, ...[...marks.values()].map((mark) => mark.link)]);
  move(performance.now());
}

function newLink(id) {
  const link = nodeLink(id);
  link.ariaLabel = id;
  link.append(element("small"));
  return link;
}

function reseat(seated, ids) {
  const newcomers = ids.filter((id) => !seated.includes(id));
  const kept = seated.map((id) => (ids.includes(id) ? id : newcomers.shift()));
  return [...kept.filter((id) => id !== undefined), ...newcomers];
}

const onRing = (turns, radius) => ({
  x: CENTER.x + radius * Math.sin(turns * TURN),
  y: CENTER.y - radius * Math.cos(turns * TURN),
});

/** In a narrow drawing, names would overlap where the ring is flat, so there the seats are evenly spaced in height. */
function seatAt(turns) {
  const onCircle = onRing(turns, NEAR_RADIUS);
  const evenY = CENTER.y + NEAR_RADIUS * (1 - 4 * Math.abs(turns - 0.5));
  return byId("graph").clientWidth < NARROW_PIXELS ? { x: onCircle.x, y: evenY } : onCircle;
}

/** The most listed of the nodes two hops away, clockwise, each toward the neighbors that list it. */
function outerRing(lists) {
  const pulls = new Map();
  seats.forEach((seated, seat) => {
    const angle = (seat / seats.length) * TURN;
    for (const { id } of (lists.get(seated) ?? []).filter((entry) => !marks.has(entry.id))) {
      const { x, y, times } = pulls.get(id) ?? { x: 0, y: 0, times: 0 };
      pulls.set(id, { x: x + Math.sin(angle), y: y + Math.cos(angle), times: times + 1 });
    }
  });
  return [...pulls]
    .sort(([, a], [, b]) => b.times - a.times)
    .slice(0, FAR_LIMIT)
    .map(([id, { x, y }]) => ({ id, turns: (Math.atan2(x, y) / TURN + 1) % 1 }))
    .sort((a, b) => a.turns - b.turns);
}

function spokes(near) {
  const best = near[0]?.similarity;
  const range = best - near.at(-1)?.similarity;
  return near.map(({ id, similarity }) => line(centerId, id, "spoke", range ? 1 - (best - similarity) / range : 0.5));
}

function linesBeyond(lists) {
  return seats.flatMap((from) =>
    (lists.get(from) ?? [])
      .filter(({ id }) => id !== centerId && marks.has(id))
      .map(({ id }) => line(from, id, seats.includes(id) ? "among" : "beyond", 0)),
  );
}

function line(from, to, kind, share) {
  const shape = document.createElementNS(byId("graph").firstElementChild.namespaceURI, "line");
  shape.classList.add(kind);
  return { from: marks.get(from), to: marks.get(to), shape: withShare(shape, share) };
}

function move(startedAt) {
  const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const progress = still ? 1 : Math.min(1, (performance.now() - startedAt) / MOVE_MS);
  const eased = 1 - (1 - progress) ** 3;
  const percent = (share) => `${100 * share}%`;
  for (const mark of marks.values()) {
    const { from, to, link } = mark;
    mark.at = { x: from.x + (to.x - from.x) * eased, y: from.y + (to.y - from.y) * eased };
    link.style.left = percent(mark.at.x);
    link.style.top = percent(mark.at.y);
  }
  for (const { from, to, shape } of lines) {
    const ends = { x1: from.at.x, y1: from.at.y, x2: to.at.x, y2: to.at.y };
    Object.entries(ends).forEach(([name, share]) => shape.setAttribute(name, percent(share)));
  }
  cancelAnimationFrame(animation);
  if (progress < 1) animation = requestAnimationFrame(() => move(startedAt));
}
