"""Writes the simulated sample table with pandas and openpyxl. Usage: write.py FOLDER

The table is the one that Sample.java builds; write.R and write.mjs write it too.
"""
import datetime
import os
import sys

import numpy as np
import openpyxl
import pandas as pd
from openpyxl.utils.datetime import CALENDAR_MAC_1904

os.chdir(sys.argv[1])
i = np.arange(150)
table = pd.DataFrame({
    "id": ["%03d" % (k // 10) for k in i],
    "date": pd.date_range("1990-01-01", periods=10, freq="QS")[i % 10],
    "wage": np.where(i % 13 == 5, np.nan, (i * i - 500) / 7),
    "change": np.where(i % 17 == 3, np.nan, i * 37 % 101 - 50),
    "flag": (i % 3 == 0).astype("int8"),
    "city": [["Zürich", "Oslo", "São Paulo", ""][k % 4] for k in i],
})


def mend_strls(name, version):
    """pandas 1.5 writes the strLs of a big-endian file in an order that neither it nor haven reads."""
    data = bytearray(open(name, "rb").read())
    start, end = data.index(b"<data>") + 6, data.index(b"</data>")
    width = (end - start) // len(table)
    split = {117: 4, 118: 2, 119: 3}[version]
    for at in range(start + width - 8, end, width):
        data[at:at + 8] = data[at + 8 - split:at + 8] + data[at:at + 8 - split]
    at = data.index(b"<strls>") + 7
    while data[at:at + 3] == b"GSO":
        at += 3
        for size in [4, 4 if version == 117 else 8, 1, 4]:
            data[at:at + size] = data[at:at + size][::-1]
            at += size
        at += int.from_bytes(data[at - 4:at], "big")
    open(name, "wb").write(data)


for version, clock in [(114, "td"), (117, "tm"), (118, "tq"), (119, "tc")]:
    for order in ["little", "big"]:
        table.to_stata(
            f"pandas-{version}-{order}.dta", version=version, byteorder=order, write_index=False,
            convert_dates={"date": clock}, time_stamp=datetime.datetime(2026, 1, 1),
            value_labels={"flag": {0: "não", 1: "sim"}, "change": {}}, variable_labels={"wage": "Real earnings"},
            **({"convert_strl": ["city"]} if version >= 117 else {}))
        if version >= 117 and order == "big":
            mend_strls(f"pandas-{version}-{order}.dta", version)

for name, epoch in [("openpyxl.xlsx", None), ("openpyxl-1904.xlsx", CALENDAR_MAC_1904)]:
    book = openpyxl.Workbook()
    book.epoch = epoch or book.epoch
    book.active.title = "About"
    book.active.append(["A simulated table."])
    sheet = book.create_sheet("Data")
    sheet.append(["Table 1: Earnings"])
    sheet.append([])
    sheet.append([None] + list(table.columns))
    for row in table.itertuples(index=False):
        sheet.append([None] + [None if pd.isna(cell) or cell == "" else cell for cell in row])
    sheet.append([])
    sheet.append([None, "Source: simulated"])
    if epoch:
        other = book.create_sheet("Prices")
        for row in [["year", "price"], [1990, 1.5], [1991, "#N/A"], [1992, "=B2*2"]]:
            other.append(row)
    book.save(name)
