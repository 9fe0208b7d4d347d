// Wires the page together. The chosen node is in the address, so links, bookmarks and the Back button all work.

import * as api from "./api.js";
import { showDetails } from "./details.js";
import { byId, element, hashOf, nodeLink } from "./dom.js";
import { NEAR_LIMIT, showGraph } from "./graph.js";
import { showOverview } from "./overview.js";

const REFRESH_MS = 1000;
const TYPING_MS = 200;
const STARTS = 6;
const START_CANDIDATES = 1000;
const COMPLETIONS = 12;

let paused = false;
let typing = 0;

const chosenId = () => new URLSearchParams(location.hash.slice(1)).get("node");

function showNotice(text) {
  if (byId("notice").textContent !== text) byId("notice").textContent = text;
  byId("notice").hidden = !text;
}

function showConnection(text) {
  if (byId("connection").textContent !== text) byId("connection").textContent = text;
  byId("connection").classList.toggle("live", text === "Live");
}

function showFailure(error) {
  const isReply = error instanceof api.Problem;
  const needsToken = error.status === 401;
  if (needsToken && byId("sign-in").hidden) {
    byId("sign-in").hidden = false;
    byId("token").focus();
  }
  showConnection(needsToken ? "Needs a token" : isReply ? "Waiting" : "No connection");
  showNotice(needsToken ? "" : isReply ? error.message : "The service does not answer. Trying again.");
}

/** Offers a few nodes spread over the first ids, and opens one if none is chosen. */
async function offerStarts() {
  const ids = await api.ids("", START_CANDIDATES);
  const step = Math.max(1, Math.floor(ids.length / STARTS));
  const starts = ids.filter((id, index) => index % step === 0).slice(0, STARTS);
  if (starts.length > byId("starts").childElementCount) {
    byId("starts").replaceChildren(...starts.map((id) => element("li", {}, nodeLink(id))));
  }
  if (chosenId() === null && starts.length) history.replaceState(null, "", hashOf(starts[0]));
}

/** The lists of the neighbors that are drawn. One that was deleted a moment ago has none. */
async function listsOf(neighbors) {
  const asked = neighbors.slice(0, NEAR_LIMIT).map(({ id }) => api.neighbors(id, { limit: NEAR_LIMIT }));
  const lists = (await Promise.allSettled(asked)).flatMap(({ value }) => value ?? []);
  return new Map(lists.map((list) => [list.id, list.neighbors]));
}

/** Shows the chosen node. Returns why it cannot be shown, or an empty text. */
async function refreshNode() {
  const id = chosenId();
  if (id === null) return "The graph is empty. Nodes will show here as soon as events arrive.";
  try {
    const [list, profile] = await Promise.all([api.neighbors(id, { explain: true }), api.profile(id)]);
    const lists = await listsOf(list.neighbors);
    if (id !== chosenId()) return "";
    byId("node").hidden = false;
    showDetails(list, profile);
    showGraph(id, list.neighbors, lists);
    document.title = `${id} · Kith explorer`;
    return "";
  } catch (error) {
    if (error.status !== 404 && error.status !== 400) throw error;
    if (id !== chosenId()) return "";
    byId("node").hidden = true;
    return error.message;
  }
}

async function refresh() {
  if (chosenId() === null || byId("starts").childElementCount < STARTS) await offerStarts();
  const [notice] = await Promise.all([refreshNode(), api.stats().then(showOverview)]);
  showNotice(notice);
  byId("sign-in").hidden = true;
  showConnection(paused ? "Paused" : "Live");
}

async function keepRefreshing() {
  if (!paused && !document.hidden) await refresh().catch(showFailure);
  setTimeout(keepRefreshing, REFRESH_MS);
}

async function complete() {
  const ids = await api.ids(byId("find-id").value, COMPLETIONS);
  byId("completions").replaceChildren(...ids.map((id) => element("option", { value: id })));
}

addEventListener("hashchange", async () => {
  if (chosenId() === null) return;
  await refreshNode().then(showNotice, showFailure);
  if (!byId("find").contains(document.activeElement)) byId("node-id").focus();
});

byId("find").addEventListener("submit", (event) => {
  event.preventDefault();
  location.hash = hashOf(byId("find-id").value);
});

byId("find-id").addEventListener("input", () => {
  clearTimeout(typing);
  typing = setTimeout(() => complete().catch(showFailure), TYPING_MS);
});

byId("pause").addEventListener("click", () => {
  paused = !paused;
  byId("pause").textContent = paused ? "Resume" : "Pause";
  showConnection(paused ? "Paused" : "Connecting");
});

byId("sign-in").addEventListener("submit", (event) => {
  event.preventDefault();
  api.useToken(byId("token").value.trim());
  byId("token").value = "";
  byId("sign-in").querySelector("label").textContent = "That token was refused. Try another.";
  byId("sign-in").hidden = true;
  refresh().catch(showFailure);
});

keepRefreshing();
