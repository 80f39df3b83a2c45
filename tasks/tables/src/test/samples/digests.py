"""Prints the digest of each reference file's cells as pandas reads them, for ReferenceFilesTest. Usage: digests.py FOLDER"""
import hashlib
import pathlib
import sys
import zipfile

import numpy as np
import pandas as pd

root = pathlib.Path(sys.argv[1])
print(f"# Written by digests.py with pandas {pd.__version__}: file, rows, columns, start of the SHA-256 of names and cells.")
for path in sorted([*root.glob("*/*.dta"), *root.glob("*/*.zip"), *root.glob("*/*.csv")]):
    if path.suffix == ".csv":
        header = None if path.parent.name == "norway" else 0
        table = pd.read_csv(path, header=header, float_precision="round_trip").dropna(how="all")
        table = table[~table.iloc[:, 0].isin(["factors", "transform", "Transform:"])]
        if header is None:
            table.columns = [f"v{j + 1}" for j in table.columns]
    else:
        archive = zipfile.ZipFile(path) if path.suffix == ".zip" else None
        table = pd.read_stata(archive.open(archive.namelist()[0]) if archive else path, convert_categoricals=False)
    digest = hashlib.sha256()
    for name, column in table.items():
        digest.update(name.encode() + b"\0")
        if column.dtype == object:
            digest.update("".join(cell + "\0" for cell in column.fillna("")).encode())
        else:
            values = column.to_numpy(float)
            digest.update(np.where(np.isnan(values), np.nan, values).astype(">f8").tobytes())
    print(path.relative_to(root), *table.shape, digest.hexdigest()[:16], sep=",")
