"""Data and exact answers for the suite on metrics.

metrics.py texts|places ROWS FILE    writes so many rows as CSV, with the columns id and value
metrics.py METRIC FILE GRAPH         leaves the recall of Kith's graph of that file in figures.txt
"""

import csv
import random
import sys
import time
import unicodedata
from collections import defaultdict
from pathlib import Path

import numpy as np
from scipy import sparse
from trial import read_vectors

WORDNET = Path("/usr/share/wordnet")
TOP_K = 10
SAMPLE = 2_000
BLOCK = 100


def texts(count: int) -> list[str]:
    """Definitions and examples from WordNet (Princeton University), in Debian's package wordnet-base."""
    lines = (line for part in sorted(WORDNET.glob("data.*")) for line in part.read_text("latin-1").splitlines())
    glosses = (line.split(" | ", 1)[1] for line in lines if " | " in line)
    found = sorted({piece.strip(' "') for gloss in glosses for piece in gloss.split(";")} - {""})
    if len(found) < count:
        sys.exit("too few texts: install the package wordnet-base")
    return random.Random(1).sample(found, count)


def places(count: int) -> list[str]:
    """Towns of very uneven size, all over the globe."""
    draw = np.random.default_rng(1)
    towns = np.column_stack([np.degrees(np.arcsin(draw.uniform(-1, 1, 2_000))), draw.uniform(-180, 180, 2_000)])
    spots = towns[draw.zipf(1.2, count) % len(towns)] + draw.normal(0, 0.2, (count, 2))
    return [f"[{np.clip(lat, -90, 90):.6f}, {(lon + 180) % 360 - 180:.6f}]" for lat, lon in spots]


def trigrams(text: str) -> set[str]:
    words = unicodedata.normalize("NFKD", text).lower().split()
    kept = ("".join(c for c in word if c.isalnum() or unicodedata.category(c) == "Mc") for word in words)
    return {f" {word} "[at : at + 3] for word in kept for at in range(len(word))}


def weighted_trigrams(values: list[str]) -> sparse.csr_matrix:
    """A row of unit length for each text."""
    numbers: dict[str, int] = {}
    cells = [(row, numbers.setdefault(gram, len(numbers))) for row, text in enumerate(values) for gram in trigrams(text)]
    rows, columns = np.array(cells).T
    weights = np.log1p(len(set(rows)) / np.bincount(columns))[columns]
    weights /= np.sqrt(np.bincount(rows, weights**2))[rows]
    return sparse.csr_matrix((weights.astype(np.float32), (rows, columns)), shape=(len(values), len(numbers)))


def points(metric: str, file: str) -> np.ndarray:
    if file.endswith(".fvecs"):
        vectors = read_vectors(file).astype(float)
    else:
        vectors = np.array([value.strip("[]").split(",") for value in column(file)], float)
    if metric == "HAVERSINE":  # the straight line through the globe ranks as the way over it does
        lat, lon = np.radians(vectors).T
        return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True) if metric == "COSINE" else vectors


def column(file: str) -> list[str]:
    with open(file, newline="", encoding="utf-8") as table:
        return [row["value"] for row in csv.DictReader(table)]


def judge(metric: str, file: str, graph: str) -> None:
    """Also gives the time of the exact lists: that of the sampled rows, scaled up to all."""
    lists = defaultdict(list)
    with open(graph, newline="") as edges:
        for edge in csv.DictReader(edges):
            lists[int(edge["node1"])].append(int(edge["node2"]))
    rows = weighted_trigrams(column(file)) if metric == "TEXT" else points(metric, file)
    others = rows.T.tocsr() if metric == "TEXT" else rows.T
    halves = (rows**2).sum(1) / 2 if metric in ("EUCLIDEAN", "HAVERSINE") else None
    sample = np.random.default_rng(2).permutation(rows.shape[0])[:SAMPLE]
    seconds, found, wanted = 0.0, 0, 0
    for block in np.array_split(sample, max(1, len(sample) // BLOCK)):
        start = time.perf_counter()
        scores = rows[block] @ others
        scores = scores.toarray() if metric == "TEXT" else scores
        if halves is not None:
            scores -= halves
        scores[np.arange(len(block)), block] = -np.inf
        best = np.partition(scores, -TOP_K)[:, -TOP_K:]
        seconds += time.perf_counter() - start
        for node, row, top in zip(block, scores, best):
            top = top[top > 0] if metric == "TEXT" else top
            ties = 1e-6 if metric == "TEXT" else 0
            wanted += len(top)
            found += min(len(top), sum(row[other] >= top.min() - ties for other in lists[node]))
    Path("figures.txt").write_text(f"recall={found / wanted}\nseconds={seconds * rows.shape[0] / len(sample)}\n")


def write(kind: str, count: str, file: str) -> None:
    with open(file, "w", newline="", encoding="utf-8") as table:
        values = {"texts": texts, "places": places}[kind](int(count))
        csv.writer(table).writerows([("id", "value"), *enumerate(values)])


if __name__ == "__main__":
    (write if sys.argv[1] in ("texts", "places") else judge)(*sys.argv[1:])
