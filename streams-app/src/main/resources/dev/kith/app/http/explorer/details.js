// The chosen node's table of neighbors, its profile, and the changes seen to its list.

import { arrange, byId, count, element, isolated, nodeLink, score, withShare } from "./dom.js";

const CHANGES_KEPT = 4;
const ITEMS_SHOWN = 24;

let shown = null;
let rows = new Map();

export function showDetails(list, profile) {
  const isUpdate = shown?.id === list.id;
  if (isUpdate) {
    noteChanges(shown.neighbors, list.neighbors);
  } else {
    rows = new Map();
    byId("changes").replaceChildren();
  }
  shown = list;
  byId("node-id").textContent = list.id;
  byId("node-summary").textContent = summary(list);
  byId("version").textContent = `version ${list.version}`;
  showTable(list.neighbors, isUpdate);
  showProfile(profile);
}

function summary({ neighbors, stale }) {
  const drawn = neighbors.length ? "Thicker lines are more similar. Dots are neighbors of neighbors." : "It has no neighbors.";
  return stale ? `${drawn} This is a standby's copy, which may be behind.` : drawn;
}

function showTable(neighbors, isUpdate) {
  const table = byId("neighbors");
  const properties = [...new Set(neighbors.flatMap((neighbor) => Object.keys(neighbor.properties)))];
  const headings = ["node", "similarity", ...properties];
  table.tHead.rows[0].replaceChildren(...headings.map((name) => element("th", { scope: "col" }, name)));
  rows = new Map(neighbors.map(({ id }) => [id, rows.get(id) ?? newRow(id, isUpdate)]));
  for (const neighbor of neighbors) {
    const row = rows.get(neighbor.id);
    const scores = [neighbor.similarity, ...properties.map((name) => neighbor.properties[name])];
    arrange(row, [row.cells[0], ...scores.map(scoreCell)]);
  }
  arrange(table.tBodies[0], [...rows.values()]);
}

const newRow = (id, isFresh) =>
  element("tr", { className: isFresh ? "fresh" : "" }, element("th", { scope: "row" }, nodeLink(id)));

const scoreCell = (value) =>
  element("td", {}, value === undefined ? "–" : withShare(element("span", {}, score(value)), value));

function showProfile(profile) {
  const terms = fields(profile).flatMap(([name, value]) => [
    element("dt", {}, name),
    element("dd", {}, describe(value)),
  ]);
  const text = terms.map((term) => term.textContent).join("");
  if (byId("profile").textContent !== text) byId("profile").replaceChildren(...terms);
}

/** The profile's values by dotted name, without empty ones and without the id, which the heading shows. */
function fields(object, prefix = "") {
  return Object.entries(object).flatMap(([name, value]) => {
    if (value === null || value.length === 0 || value === shown.id) return [];
    const isRecord = typeof value === "object" && !Array.isArray(value);
    return isRecord ? fields(value, `${prefix}${name}.`) : [[prefix + name, value]];
  });
}

function describe(value) {
  if (!Array.isArray(value)) return String(value);
  const rest = value.length - ITEMS_SHOWN;
  return value.slice(0, ITEMS_SHOWN).join(", ") + (rest > 0 ? ` and ${count(rest)} more` : "");
}

function noteChanges(before, after) {
  const missing = (from, of) => of.filter(({ id }) => !from.some((other) => other.id === id));
  const note = (id, verb) => {
    const time = element("time", {}, new Date().toLocaleTimeString("en-GB"));
    byId("changes").prepend(element("li", {}, time, element("span", {}, isolated(id), ` ${verb}`)));
  };
  missing(after, before).forEach(({ id }) => note(id, "left"));
  missing(before, after).forEach(({ id }) => note(id, "joined"));
  [...byId("changes").children].slice(CHANGES_KEPT).forEach((old) => old.remove());
}
