"""Prints the seconds that pandas takes to load a CSV or Stata file, and the sum of its earnings."""
import sys
import time

import pandas as pd

read = pd.read_stata if sys.argv[1].endswith(".dta") else pd.read_csv
best = float("inf")
for _ in range(2):
    start = time.perf_counter()
    table = read(sys.argv[1])
    best = min(best, time.perf_counter() - start)
print(best, table["earnings"].sum(), pd.__version__)
