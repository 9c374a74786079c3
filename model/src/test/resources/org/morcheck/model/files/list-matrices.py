"""Prints every matrix in the given files as SciPy or h5py reads it, one to a line.

The fields, separated by tabs: file, variable, rows, columns, then "row column real
imaginary" for
each entry that is not zero, with the parts in hexadecimal.
"""

import sys

import h5py
import numpy as np
import scipy.io
import scipy.sparse


def from_scipy(name, value):
    if scipy.sparse.issparse(value):
        yield name, value
    elif value.dtype.names and value.size == 1:
        for field in value.dtype.names:
            yield from from_scipy(f"{name}.{field}", value.flat[0][field])
    elif value.dtype.kind in "biufc" and value.ndim == 2:
        yield name, value


def numbers(dataset):
    data = dataset[()]
    return data["real"] + 1j * data["imag"] if data.dtype.names else data


def from_h5py(name, node):
    matlab_class = node.attrs.get("MATLAB_class", b"").decode()
    if matlab_class == "struct":
        for field, child in node.items():
            yield from from_h5py(f"{name}.{field}", child)
    elif "MATLAB_sparse" in node.attrs:
        shape = int(node.attrs["MATLAB_sparse"]), len(node["jc"]) - 1
        stored = (
            (numbers(node["data"]), node["ir"], node["jc"]) if "data" in node else shape
        )
        yield name, scipy.sparse.csc_matrix(stored, shape=shape)
    elif matlab_class == "double" and "MATLAB_empty" in node.attrs:
        yield name, np.zeros(node[()])
    elif matlab_class == "double" and node.ndim == 2:
        yield name, numbers(node).T


def matrices(file):
    if not file.endswith(".mat"):
        yield "", scipy.io.mmread(file)
    elif h5py.is_hdf5(file):
        for name, node in h5py.File(file).items():
            yield from from_h5py(name, node)
    else:
        for name, value in scipy.io.loadmat(file).items():
            if not name.startswith("__"):
                yield from from_scipy(name, value)


for file in sys.argv[1:]:
    for name, matrix in matrices(file):
        stored = scipy.sparse.coo_matrix(matrix.astype(complex))
        entries = zip(stored.row, stored.col, stored.data)
        fields = (f"{i} {j} {z.real.hex()} {z.imag.hex()}" for i, j, z in entries)
        print(file, name, *matrix.shape, *fields, sep="\t")
