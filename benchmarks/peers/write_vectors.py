"""Writes random float32 vectors with each program's defaults: write_vectors.py jsonl|pandas|duckdb ROWS FILE."""

import sys

import duckdb
import numpy as np
import pandas as pd
import polars as pl

DIMENSIONS = 100

writer, rows, path = sys.argv[1], int(sys.argv[2]), sys.argv[3]
vectors = np.random.default_rng(1).standard_normal((rows, DIMENSIONS), np.float32)
ids = [f"item-{row}" for row in range(rows)]

if writer == "pandas":
    pd.DataFrame({"id": ids, "embedding": list(vectors)}).to_parquet(path)
elif writer == "duckdb":
    duckdb.from_arrow(pl.DataFrame({"id": ids, "embedding": vectors}).to_arrow()).to_parquet(path, overwrite=True)
else:
    # Polars writes the fewest digits that a float32 needs, which is the kindest to JSON.
    pl.DataFrame({"id": ids, "embedding": vectors}).write_ndjson(path)
