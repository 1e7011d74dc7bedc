"""The paper's stack: PySpark on two cores with a TextBlob UDF. Usage: (usual|tuned) FILE..."""

import sys
from functools import reduce

import pandas as pd
from job import LABELS, UNITED_STATES, print_tally, sources
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.functions import col, lit, pandas_udf, when

# A file with line breaks in its fields cannot be split, and the two files differ in size.
PARTITIONS = 4


def usual_polarity(texts: pd.Series) -> pd.Series:
    from textblob import TextBlob

    return texts.map(lambda text: TextBlob(text).polarity)


def tuned_polarity(texts: pd.Series) -> pd.Series:
    """The same figure from TextBlob's inner function, without the objects built around it."""
    from textblob.en import polarity

    return texts.map(polarity)


def main(variant: str, paths: list[str]) -> None:
    spark = (
        SparkSession.builder.master("local[2]")
        .config("spark.driver.memory", "2g")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .config("spark.sql.shuffle.partitions", "2")
        .getOrCreate()
    )
    state = when(col("country").isin(*UNITED_STATES), col("state_code")).alias("state")
    files = [
        spark.read.csv(path, header=True, multiLine=True, escape='"').select(
            "tweet", lit(target).alias("target"), state
        )
        for path, target in sources(paths)
    ]
    udf = pandas_udf({"usual": usual_polarity, "tuned": tuned_polarity}[variant], "double")
    negative, neutral, positive = LABELS
    label = when(col("polarity") > 0, positive).when(col("polarity") < 0, negative)
    print_tally(
        reduce(DataFrame.union, files)
        .dropna(subset="tweet")
        .repartition(PARTITIONS)
        .withColumn("polarity", udf("tweet"))
        .groupBy("target", "state", label.otherwise(neutral))
        .count()
        .collect()
    )
    spark.stop()


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
