"""hnswlib and PyNNDescent as contenders: trial.py PEER name=value...

The arguments, and the files left in the working folder, are those of the Java class Job.
"""

import ast
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

Job = dict[str, str]
Work = Callable[[], np.ndarray]  # gives each node's neighbors, best first

WARM_UP_ROWS = 2_000
PYNNDESCENT_SETTINGS = ("n_neighbors", "n_trees", "leaf_size", "max_candidates", "delta", "n_iters", "low_memory")


def read_vectors(path: str) -> np.ndarray:
    words = np.fromfile(path, "<f4")
    dimensions = words[:1].view("<i4")[0]
    return np.ascontiguousarray(words.reshape(-1, 1 + dimensions)[:, 1:])


def hnswlib_work(job: Job) -> Work:
    """Adds every vector, then queries for every vector."""
    import hnswlib

    vectors, threads = read_vectors(job["rows"]), int(job["threads"])

    def work() -> np.ndarray:
        index = hnswlib.Index("cosine" if job["metric"] == "COSINE" else "l2", vectors.shape[1])
        index.init_index(len(vectors), M=int(job["M"]), ef_construction=int(job["efConstruction"]))
        index.add_items(vectors, num_threads=threads)
        index.set_ef(int(job["ef"]))
        return index.knn_query(vectors, k=int(job["k"]) + 1, num_threads=threads)[0]

    return work


def pynndescent_work(job: Job) -> Work:
    """Builds the graph alone, with no search index. A small graph comes first, so that numba compiles untimed."""
    from pynndescent import NNDescent

    vectors = read_vectors(job["rows"])
    settings = {name: ast.literal_eval(job[name]) for name in PYNNDESCENT_SETTINGS if name in job}

    def graph(rows: np.ndarray) -> np.ndarray:
        metric = "euclidean"
        if job["metric"] == "COSINE":  # a dot product of unit vectors ranks the same, and costs less
            rows, metric = rows / np.linalg.norm(rows, axis=1, keepdims=True), "dot"
        index = NNDescent(rows, metric=metric, n_jobs=int(job["threads"]), **settings)
        return index.neighbor_graph[0][:, : int(job["k"]) + 1]

    graph(vectors[:WARM_UP_ROWS])
    return lambda: graph(vectors)


def main(peer: str, *arguments: str) -> None:
    job = dict(argument.split("=", 1) for argument in arguments)
    work = {"hnswlib": hnswlib_work, "pynndescent": pynndescent_work}[peer](job)
    start, cpu = time.perf_counter(), time.process_time()
    lists = work()
    Path("figures.txt").write_text(f"seconds={time.perf_counter() - start}\ncpuSeconds={time.process_time() - cpu}\n")
    np.insert(lists.astype("<i4"), 0, lists.shape[1], axis=1).tofile("lists.ivecs")


if __name__ == "__main__":
    main(*sys.argv[1:])
