"""Writes the scipy-*, numpy-*, h5py-* and set.* fixtures into the current folder."""

import os
import shutil
import tempfile
import zlib

import h5py
import numpy as np
import scipy.io
import scipy.sparse

A = np.array([[-1, 0.1, 0], [0, -2, 1 / 3], [1e-300, 0, -3]])
B = np.array([[1, 0], [0, 2], [3, 4]])
C = np.array([1, 0, 5])
D = np.array([0, 7])
E = np.diag([1, 2, 4])
WAVE = np.array([[1 + 2j, 0], [0, -0.5j]])
MODEL = dict(A=A, B=B, C=C, D=D, E=E, dt=0.25)


def save_v73(name, fill, **options):
    with h5py.File(name, "w", userblock_size=512, **options) as file:
        fill(file)
    with open(name, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def tagged(node, matlab_class):
    node.attrs["MATLAB_class"] = np.bytes_(matlab_class)
    return node


def dense(group, name, value, matlab_class="double", **options):
    return tagged(
        group.create_dataset(name, data=np.atleast_2d(value).T, **options), matlab_class
    )


def sparse(group, name, value):
    columns = scipy.sparse.csc_matrix(value)
    node = tagged(group.create_group(name), "double")
    node.attrs["MATLAB_sparse"] = np.uint64(columns.shape[0])
    node["data"] = columns.data.astype(float)
    node["ir"] = columns.indices.astype(np.uint64)
    node["jc"] = columns.indptr.astype(np.uint64)


def fill_model(file):
    struct = tagged(file.create_group("sys"), "struct")
    dense(
        struct, "A", A, chunks=(2, 2), compression="gzip", shuffle=True, fletcher32=True
    )
    dense(struct, "B", B.astype(">i2"), "int16")
    dense(struct, "C", C.astype("f4"), "single")
    dense(struct, "D", D.astype("u8"), "uint64")
    sparse(struct, "E", E)
    dense(struct, "Ts", 0.25)
    file["elsewhere"] = h5py.ExternalLink("absent.h5", "/")


def fill_faults(file):
    dense(file, "plant", np.arange(6, dtype="u4"), "ss").attrs[
        "MATLAB_object_decode"
    ] = 3
    tagged(
        file.create_dataset(
            "vast", shape=(10**5, 10**5), dtype="f8", chunks=(8, 8)
        ),
        "double",
    )
    tagged(
        file.create_dataset("unwritten", shape=(4, 4), dtype="f8", chunks=(2, 2)),
        "double",
    )
    swollen = dense(file, "swollen", np.ones((2, 2)), chunks=(2, 2), compression="gzip")
    swollen.id.write_direct_chunk((0, 0), zlib.compress(bytes(10**6)))
    dense(file, "lzf", np.ones((9, 9)), compression="lzf")


def fill_cells(file):
    for name, lists in dict(num=[[1.0, 2], [3.0]], den=[[1.0, 3, 5], [1.0, 1]]).items():
        cells = tagged(
            file.create_dataset(name, shape=(2, 1), dtype=h5py.ref_dtype), "cell"
        )
        for place, coefficients in enumerate(lists):
            cells[place, 0] = dense(file, f"#refs#/{name}{place}", coefficients).ref
    partly = file.create_dataset(
        "partly", shape=(3, 2), dtype="f8", chunks=(2, 1), fillvalue=9
    )
    tagged(partly, "double")[:2, 0] = [1, 2]


def fill_latest(file):
    for name, largest in [("fixed", None), ("growing", (None, 2))]:
        matrix = file.create_dataset(
            name, (2, 2), "f8", chunks=(1, 1), maxshape=largest, fillvalue=9
        )
        matrix.attrs["MATLAB_class"] = np.bytes_("double")
        matrix[0, 0], matrix[1, 1] = 1, 2


def fill_loop(file):
    struct = tagged(file.create_group("s"), "struct")
    struct["again"] = struct


scipy.io.savemat("scipy-v4.mat", {**MODEL, "A": scipy.sparse.csc_matrix(A)}, format="4")
scipy.io.savemat(
    "scipy-v5.mat", {**MODEL, "E": scipy.sparse.csc_matrix(E)}, oned_as="column"
)
scipy.io.savemat("scipy-struct.mat", {"sys": MODEL}, do_compression=True)
np.savez(
    "numpy-plain.npz", **MODEL, note="text", pickled=scipy.sparse.eye(2), wave=WAVE
)
np.savez_compressed(
    "numpy-mixed.npz",
    A=np.asfortranarray(A).astype(">f8"),
    B=B.astype("u1"),
    C=C.astype("f4"),
    D=D.astype(">i4"),
    E=E,
    dt=[0.25],
    wave=np.asfortranarray(WAVE).astype("c8"),
    odd=np.int64(2**53 + 1),
)
np.save("numpy-b.npy", B)
for layout in ("csr", "csc", "coo", "dia"):
    scipy.sparse.save_npz(
        f"scipy-b-{layout}.npz", scipy.sparse.coo_matrix(B).asformat(layout)
    )
scipy.sparse.save_npz("scipy-b-bsr.npz", scipy.sparse.bsr_matrix(B, blocksize=(3, 2)))
scipy.io.hb_write("scipy-b.rua", scipy.sparse.csc_matrix(B.astype(float)))
NESTED = dict(num=[[[0, 1, 2], [0, 0, 3]]], den=[[[1, 3, 5], [0, 1, 1]]])
np.savez("numpy-nested.npz", **NESTED, dt=None, E=None)
scipy.io.savemat("scipy-nested.mat", NESTED)
with tempfile.TemporaryDirectory() as folder:
    os.mkdir(f"{folder}/plant")
    for key, entries in MODEL.items():
        scipy.io.mmwrite(
            f"{folder}/plant/x.{key}.mtx", np.atleast_2d(entries), precision=17
        )
    for packing in ("zip", "tar", "gztar", "bztar"):
        shutil.make_archive("set", packing, folder, "plant")
save_v73("h5py-cells.mat", fill_cells)
save_v73("h5py-v73.mat", fill_model)
save_v73("h5py-faults.mat", fill_faults)
save_v73("h5py-loop.mat", fill_loop)
save_v73("h5py-latest.mat", fill_latest, libver="latest")
np.save("numpy-none.npy", None)
with h5py.File("h5py-plain.h5", "w") as plain:
    plain["A"] = A
