// The figures of the whole graph.

import { byId, count, element, score, withShare } from "./dom.js";

const TREND_POINTS = 40;

/** Counts move once per commit, so a rate is taken over several readings. */
const RATE_READINGS = 5;

let readings = [];
let rates = [];

export function showOverview(stats) {
  const recall = stats.estimatedRecall;
  byId("nodes").textContent = count(stats.nodeCount);
  byId("pairs").textContent = `${count(stats.similarityPairs)} listed pairs`;
  byId("events").textContent = `${count(stats.eventsProcessed)} in all, ${count(stats.eventsRejected)} rejected`;
  byId("lag").textContent = count(stats.lag);
  byId("pending").textContent = stats.settled ? "settled" : `unread, ${count(stats.pending)} pending`;
  byId("recall").textContent = recall === null ? "–" : `${(100 * recall).toFixed(1)}%`;
  byId("recomputes").textContent = stats.recomputing
    ? "recomputing now"
    : `${count(stats.recomputesCompleted)} full ${stats.recomputesCompleted === 1 ? "recompute" : "recomputes"}`;
  showThroughput(stats.eventsProcessed);
  showHistogram(stats.similarityHistogram, stats.similarityDistribution);
}

function showThroughput(processed) {
  const now = { processed, seconds: performance.now() / 1000 };
  const [then] = readings;
  readings = [...readings, now].slice(-RATE_READINGS);
  if (!then) return;
  const rate = Math.max(0, now.processed - then.processed) / (now.seconds - then.seconds);
  rates = [...rates, rate].slice(-TREND_POINTS);
  const highest = Math.max(1, ...rates);
  const points = rates.map((each, i) => `${(100 * i) / Math.max(1, rates.length - 1)},${30 - (30 * each) / highest}`);
  byId("throughput").textContent = count(Math.round(rate));
  byId("trend").firstElementChild.setAttribute("points", points.join(" "));
}

function showHistogram(bins, { min, p50, max }) {
  const highest = Math.max(1, ...bins);
  const edge = (index) => score(min + ((max - min) * index) / bins.length);
  const bars = bins.map((pairs, i) =>
    withShare(element("span", { title: `${edge(i)} to ${edge(i + 1)}: ${count(pairs)} pairs` }), pairs / highest),
  );
  byId("histogram").replaceChildren(...bars);
  byId("histogram").ariaLabel = `Histogram of scores from ${score(min)} to ${score(max)}`;
  byId("median").textContent = `median ${score(p50)}`;
  byId("scale").replaceChildren(...[min, max].map((end) => element("span", {}, score(end))));
}
