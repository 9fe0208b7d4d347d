"""For DataframesTest: writes one table with pandas, PyArrow, Polars, DuckDB and NumPy, and reads a graph with them."""

import datetime
import decimal
import json
import sys
import uuid
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

ROWS, DIMENSIONS = 700, 12


def people() -> list[dict]:
    """Components are multiples of 1/64, which float16 holds and NumPy prints in full."""
    random = np.random.default_rng(1)
    return [
        {
            "id": 3 * i,
            "v": (random.integers(-512, 512, DIMENSIONS) / 64).tolist(),
            "tags": None if i % 7 == 0 else [f"tág {t}" for t in random.integers(0, 20, i % 4)],
            "about": None if i % 5 == 0 else {"note": "n" * (i % 9), "age": None if i % 3 == 0 else i},
            "part": i % 2,
        }
        for i in range(ROWS)
    ]


def with_vectors(table: pa.Table, kind: pa.DataType) -> pa.Table:
    return table.set_column(1, "v", table["v"].cast(kind))


def write_tables(table: pa.Table, folder: Path) -> None:
    floats = with_vectors(table, pa.list_(pa.float32()))
    for codec in ["none", "snappy", "gzip", "zstd", "lz4", "brotli"]:
        for version in ["1.0", "2.0"]:
            pq.write_table(floats, folder / f"arrow-{codec}-{version}", compression=codec, data_page_version=version,
                           row_group_size=300, data_page_size=512, write_batch_size=50, write_page_checksum=True)
    for name, kind in [("half", pa.float16()), ("single", pa.float32()), ("double", pa.float64())]:
        pq.write_table(with_vectors(floats, pa.list_(kind, DIMENSIONS)), folder / f"arrow-fixed-{name}")
    pq.write_table(floats, folder / "arrow-legacy", use_compliant_nested_type=False, version="1.0")
    pq.write_table(floats, folder / "arrow-encodings", use_dictionary=False, column_encoding={
        "id": "DELTA_BINARY_PACKED", "v.list.element": "BYTE_STREAM_SPLIT", "tags.list.element": "DELTA_BYTE_ARRAY"})
    pq.write_to_dataset(floats, folder / "arrow-folder", partition_cols=["part"])
    packed = [np.array(vector, "<f4").tobytes() for vector in table["v"].to_pylist()]
    pq.write_table(table.set_column(1, "v", pa.array(packed)), folder / "arrow-binary")

    frame = floats.to_pandas()
    frame.to_parquet(folder / "pandas")
    frame.drop(columns="id").set_axis(pd.RangeIndex(0, 3 * ROWS, 3, name="id")).to_parquet(folder / "pandas-range")
    frame.astype({"id": "str"}).astype({"id": "category"}).set_index("id").to_parquet(folder / "pandas-index")

    polars = pl.from_arrow(floats)
    polars.write_parquet(folder / "polars")
    polars.cast({"v": pl.Array(pl.Float32, DIMENSIONS)}).write_parquet(folder / "polars-array", compression="lz4")
    polars.write_parquet(folder / "polars-folder", partition_by="part")

    for name, options in [("v1", ""), ("v2", ", parquet_version v2, compression zstd"), ("folder", ", partition_by part")]:
        duckdb.sql(f"copy (select * replace (v::float[{DIMENSIONS}] as v) from floats) "
                   f"to '{folder}/duckdb-{name}' (format parquet{options})")


def write_vectors(rows: list[dict], folder: Path) -> None:
    ids = np.array([row["id"] for row in rows])
    vectors = np.array([row["v"] for row in rows], np.float32)
    np.savez(folder / "plain.npz", ids=ids, embeddings=vectors)
    np.savez_compressed(folder / "packed.npz", id=ids.astype(str), v=np.asfortranarray(vectors.reshape(ROWS, 3, -1)))
    printers = {"str": str, "repr": repr, "batch": lambda v: str(v[None]), "scalars": lambda v: str(list(v))}
    for name, printer in printers.items():
        pd.DataFrame({"id": ids, "v": map(printer, vectors)}).to_csv(folder / f"{name}.csv")


def write_types(path: Path) -> None:
    second = datetime.datetime(1970, 1, 1, 0, 0, 1)
    pq.write_table(pa.table({
        "id": pa.array([uuid.UUID(int=255).bytes], pa.uuid()),
        "small": pa.array([decimal.Decimal("-1.25")], pa.decimal128(5, 2)),
        "large": pa.array([decimal.Decimal("2.5")], pa.decimal128(30, 10)),
        "unsigned": pa.array([2**32 - 1], pa.uint32()),
        "day": [datetime.date(1970, 1, 3)],
        "time": [second],
        "nothing": pa.nulls(1),
        "map": pa.array([{"x": 7}], pa.map_(pa.string(), pa.int8())),
    }), path, store_decimal_as_integer=True, use_deprecated_int96_timestamps=True)


def write(folder: Path) -> None:
    rows = people()
    (folder / "people.jsonl").write_text("".join(json.dumps(row) + "\n" for row in rows))
    for name in ["tables", "vectors"]:
        (folder / name).mkdir()
    write_tables(pa.Table.from_pylist(rows), folder / "tables")
    write_vectors(rows, folder / "vectors")
    write_types(folder / "types")


def summarize(graph: Path) -> str:
    frames = [pd.read_parquet(graph), pl.read_parquet(graph).to_pandas(), duckdb.read_parquet(str(graph)).df()]
    return "".join(" ".join(map(str, [*f.columns, len(f), f.similarity.sum(), *f.iloc[-1]])) + "\n" for f in frames)


if __name__ == "__main__":
    root = Path(sys.argv[1])
    write(root)
    (root / "summary").write_text(summarize(root / "graph.parquet"), encoding="utf-8")
