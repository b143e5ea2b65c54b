"""Writes generated tables with pandas, Polars and DuckDB: each as `<table>.csv`, and as `<table>.<way>.<format>`."""
import decimal
import os
import sys

import duckdb
import numpy
import pandas
import polars
import pyarrow
import pyarrow.parquet

os.chdir(sys.argv[1])
random = numpy.random.default_rng(1)
ROWS = 3000


def walk(count=ROWS):
    return (1000 + random.normal(size=count).cumsum()).round(2)


def with_holes(values):
    return pandas.Series(values).mask(random.random(len(values)) < 0.05)


def write(name, frame, index=False, workbook=False):
    frame.to_csv(f"{name}.csv", index=index)
    frame.to_parquet(f"{name}.pandas.parquet", index=index)
    if workbook:
        frame.to_excel(f"{name}.pandas.xlsx", index=index)


hours = pandas.date_range("2021-01-01", periods=ROWS, freq="3h")
close = walk()

ticks = pandas.DataFrame(
    {"ticker": ["AAA", "Zürich", 'a,"b"'] * (ROWS // 3), "time": hours, "price": with_holes(close), "open": close > 1000, "lot": 7}
)
write("ticks", ticks, workbook=True)
ticks.to_csv("ticks.pandas.zip", index=False)
small = {"row_group_size": 700, "data_page_size": 500, "write_batch_size": 64}
for codec in ["none", "snappy", "gzip", "brotli", "zstd", "lz4"]:
    for version in ["1.0", "2.0"]:
        ticks.to_parquet(f"ticks.{codec}-{version[0]}.parquet", compression=codec, data_page_version=version, **small)
ticks.to_parquet("ticks.checksums.parquet", write_page_checksum=True, **small)
ticks.to_parquet("ticks.checksums-2.parquet", write_page_checksum=True, data_page_version="2.0", **small)
ticks.to_parquet("ticks.plain.parquet", use_dictionary=False)
ticks.to_parquet("ticks.full-dictionary.parquet", dictionary_pagesize_limit=1000, **small)
ticks.to_parquet("ticks.int96.parquet", use_deprecated_int96_timestamps=True)
ticks.to_parquet("ticks.milliseconds.parquet", coerce_timestamps="ms")
ticks.astype({"ticker": "category", "price": "float32"}).to_parquet("ticks.float32.parquet")
encodings = {"ticker": "DELTA_BYTE_ARRAY", "time": "DELTA_BINARY_PACKED", "price": "BYTE_STREAM_SPLIT"}
ticks.to_parquet("ticks.delta.parquet", use_dictionary=False, column_encoding=encodings)
nested = ticks.copy()
nested.insert(0, "tags", [[1, 2]] * ROWS)
nested.insert(1, "where", [{"site": "x", "floors": [1]}] * ROWS)
nested.to_parquet("ticks.nested.parquet")
table = pyarrow.Table.from_pandas(ticks.drop(columns="open"))
required = table.schema.set(1, table.schema.field(1).with_nullable(False))
pyarrow.parquet.write_table(table.cast(required), "ticks.required.parquet")

days = pandas.bdate_range("1965-01-01", periods=ROWS, name="Date")
candles = {"Open": close + 0.25, "High": with_holes(close + 1), "Low": close - 1, "Close": close, "Volume": range(ROWS)}
write("candles", pandas.DataFrame(candles).round(2).set_index(days), index=True, workbook=True)
write("zoned", pandas.DataFrame({"v": close}, index=hours.tz_localize("UTC").tz_convert("America/New_York")), index=True)
nanoseconds = hours.as_unit("ns") + pandas.to_timedelta(random.integers(0, 10**9, ROWS), "ns")
write("nanoseconds", pandas.DataFrame({"time": nanoseconds, "price": close}))
write("newest-first", pandas.DataFrame({"date": days.date, "price": close})[::-1], workbook=True)
write("text", pandas.DataFrame({"date": days.strftime("%d/%m/%Y"), "price": [f"${value:,.2f}" for value in close]}))
write("text-times", pandas.DataFrame({"time": hours.strftime("%Y-%m-%dT%H:%M+02:00"), "price": close}))
write("epoch", pandas.DataFrame({"timestamp": hours.as_unit("ms").astype("int64"), "count": (close * 100).astype("uint32")}))
write("epoch-ns", pandas.DataFrame({"timestamp": nanoseconds.astype("int64"), "price": close}))
write("clock", pandas.DataFrame({"date": hours.date, "time": hours.time, "price": close}), workbook=True)
write("values", pandas.DataFrame({"price": close}))
write("faults", pandas.DataFrame({"time": with_holes(hours), "price": numpy.where(close % 9 < 0.1, numpy.inf, close), "n": "x"}))
decimals = [decimal.Decimal(f"{value - 1000:.2f}") for value in close]
write("decimals", pandas.DataFrame({"date": days.date, "price": decimals}))

tokyo = pandas.DataFrame({"time": hours.tz_localize("Asia/Tokyo"), "price": close})
write("tokyo", tokyo)
tokyo.to_parquet("tokyo.int96.parquet", use_deprecated_int96_timestamps=True)
for codec in ["zstd", "lz4"]:
    polars.from_pandas(tokyo).write_parquet(f"tokyo.polars-{codec}.parquet", compression=codec)
write("offset", pandas.DataFrame({"time": hours.tz_localize("-03:30"), "price": close}))
for kind in ["Y-JUN", "Q-FEB", "M", "W", "W-WED", "2D", "min"]:
    periods = pandas.period_range("1965-03-04", periods=200, freq=kind, name="date")
    frame = pandas.DataFrame({"price": close[:200]}, index=periods)
    frame.to_parquet(f"period-{kind}.pandas.parquet")
    frame.set_index(periods.start_time).to_csv(f"period-{kind}.csv")
years = pandas.DataFrame({"gdp": close[:60]}, index=pandas.RangeIndex(1960, 2020, name="year"))
years.to_csv("years.csv")
# With index=True the range would be stored as a column.
years.to_parquet("years.pandas.parquet")
elapsed = pandas.DataFrame({"price": close}, index=(hours - hours[0]).rename("elapsed"))
elapsed.to_parquet("elapsed.pandas.parquet")
elapsed.set_index(elapsed.index.total_seconds()).to_csv("elapsed.csv")

quotes = pandas.DataFrame({**candles, "Adj Close": close * 0.75}).round(2).set_index(days)[:200]
by_ticker = pandas.concat({"AAA": quotes, "B-B": quotes + 7}, axis=1, names=["Ticker", "Price"]).round(2)
by_price = by_ticker.swaplevel(axis=1).sort_index(axis=1)
for name, frame in {"by-ticker": by_ticker, "by-price": by_price}.items():
    write(name, frame, index=True)
    frame.to_excel(f"{name}.merged.xlsx")
write("stacked", by_ticker.stack("Ticker").swaplevel().sort_index(), index=True, workbook=True)

duckdb.sql("SET TimeZone = 'UTC'")
TYPES = {
    "duck-double": ("TIMESTAMP", "DOUBLE"),
    "duck-float": ("TIMESTAMP_NS", "FLOAT"),
    "duck-short-decimal": ("TIMESTAMP_MS", "DECIMAL(8, 2)"),
    "duck-long-decimal": ("DATE", "DECIMAL(18, 4)"),
    "duck-huge-decimal": ("TIMESTAMP_S", "DECIMAL(38, 18)"),
    "duck-instant": ("TIMESTAMPTZ", "INTEGER"),
}
for name, (time, price) in TYPES.items():
    query = f"SELECT ticker, time::{time} AS time, (price - 1000)::DECIMAL(8, 2)::{price} AS price FROM ticks"
    duckdb.sql(f"COPY ({query}) TO '{name}.csv'")
    duckdb.sql(f"COPY ({query}) TO '{name}.v1.parquet'")
    duckdb.sql(f"COPY ({query}) TO '{name}.v2.parquet' (PARQUET_VERSION v2, COMPRESSION zstd, ROW_GROUP_SIZE 2048)")

query = "SELECT DATE '2020-01-01' + i::INTEGER AS date, (4e9 - i * i * 200)::UINTEGER AS price FROM range(3000) t(i)"
duckdb.sql(f"COPY ({query}) TO 'duck-unsigned.csv'")
duckdb.sql(f"COPY ({query}) TO 'duck-unsigned.v2.parquet' (PARQUET_VERSION v2)")

text = pyarrow.table({"price": [1.5], "note": ["x" * 100_000_000]})
pyarrow.parquet.write_table(text, "refused-page.parquet", compression="zstd", write_statistics=False)
ticks[:0].to_parquet("refused-empty.parquet")
