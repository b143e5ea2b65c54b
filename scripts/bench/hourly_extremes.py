"""The peer's work in Polars: read the file and find each hour's high and low with their times."""

import sys

import polars as pl

time, price = pl.col("time"), pl.col("price")
hours = (
    pl.scan_csv(sys.argv[1], schema={"ticker": pl.String, "time": pl.Datetime, "price": pl.Float64})
    .group_by("ticker", time.dt.truncate("1h").alias("hour"))
    .agg(high=price.max(), high_time=time.get(price.arg_max()), low=price.min(), low_time=time.get(price.arg_min()))
    .sort("ticker", "hour")
    .collect()
)
print(hours.height)
