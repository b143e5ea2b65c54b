"""Reads each Parquet file that is named, and the CSV beside it, with pandas, Polars and DuckDB, and compares them."""

import json
import sys

import duckdb
import pandas as pd
import polars as pl
import pyarrow.parquet as pq


def as_stored(csv, stored):
    """The CSV's text in the types of a frame from Parquet."""
    frame = csv.copy()
    for name, dtype in stored.dtypes.items():
        if isinstance(dtype, pd.DatetimeTZDtype):
            frame[name] = pd.to_datetime(csv[name], format="ISO8601", utc=True).dt.tz_convert(dtype.tz)
        elif dtype.kind == "M":
            frame[name] = pd.to_datetime(csv[name], format="ISO8601")
        elif dtype.kind in "if":
            frame[name] = csv[name].map(float).astype(float)
    return frame


def is_same(one, other):
    return one.isna().equals(other.isna()) and (one.dropna() == other.dropna()).all()


def duckdb_frame(path):
    return duckdb.execute("from read_parquet(?)", [path]).to_arrow_table().to_pandas()


types = {}
for path in sys.argv[1:]:
    csv = pd.read_csv(path.replace(".parquet", ".csv"), dtype=str, keep_default_na=False, na_values=[""])
    frames = {"pandas": pd.read_parquet(path), "Polars": pl.read_parquet(path).to_pandas(), "DuckDB": duckdb_frame(path)}
    for reader, frame in frames.items():
        assert list(frame.columns) == list(csv.columns), (reader, path)
        for name, column in as_stored(csv, frame).items():
            assert is_same(frame[name], column), (reader, name, path)
    # Readers skip row groups by their statistics, so a filter on the ends of a column tests those.
    for name, column in frames["pandas"].items():
        for end in column.dropna().agg(["min", "max"]) if column.notna().any() else []:
            assert len(pd.read_parquet(path, filters=[(name, "==", end)])) == (column == end).sum(), (name, path)
    types[path] = {
        "rows": len(csv),
        "arrow": {field.name: str(field.type) for field in pq.read_schema(path)},
        "polars": {name: str(dtype) for name, dtype in pl.read_parquet_schema(path).items()},
    }
print(json.dumps(list(types.values())))
