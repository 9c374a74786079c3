"""Writes matlab-objects.mat: ss, tf and zpk objects, laid out as MATLAB lays them out.

MATLAB is not at hand, so the tests first have MFL, an independent reader, confirm the
layout.
"""

import struct
import zlib

import numpy as np


def element(kind, data):
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)


def words(*values):
    return struct.pack(f"<{len(values)}I", *values)


def array(flags, shape, body):
    return element(
        14,
        element(6, words(flags, 0))
        + element(5, words(*shape))
        + element(1, b"")
        + body,
    )


def matrix(rows):
    value = np.array(rows, ndmin=2)
    parts = [value.real, value.imag] if np.iscomplexobj(value) else [value]
    body = b"".join(element(9, part.astype("<f8").tobytes("F")) for part in parts)
    return array(6 + 0x800 * (len(parts) - 1), value.shape, body)


def cell(shape, items):
    return array(1, shape, b"".join(items))


def record(**fields):
    names = b"".join(name.encode().ljust(16, b"\0") for name in fields)
    return array(
        2, (1, 1), element(5, words(16)) + element(1, names) + b"".join(fields.values())
    )


def opaque(name, class_name, content):
    texts = b"".join(element(1, text.encode()) for text in (name, "MCOS", class_name))
    return element(14, element(6, words(17, 0)) + texts + content)


def octets(data):
    return array(9, (len(data), 1), element(2, data))


class Subsystem:
    def __init__(self):
        self.names, self.classes, self.values = [], [], []
        self.objects, self.properties = [bytes(24)], [bytes(8)]

    def name(self, text):
        if text not in self.names:
            self.names.append(text)
        return self.names.index(text) + 1

    def add(self, class_name, **properties):
        package, _, short = class_name.rpartition(".")
        entry = words(self.name(package) if package else 0, self.name(short), 0, 0)
        if entry not in self.classes:
            self.classes.append(entry)
        block = words(len(properties))
        for key, value in properties.items():
            block += words(self.name(key), 1, len(self.values))
            self.values.append(value)
        number, kind = len(self.objects), self.classes.index(entry) + 1
        self.objects.append(words(kind, 0, 0, 0, number, number))
        self.properties.append(block + bytes(-len(block) % 8))
        return array(13, (6, 1), element(6, words(0xDD000000, 2, 1, 1, number, kind)))

    def system(self, name, class_name, **data):
        inner = self.add(f"ltipack.{class_name}data", **data)
        return opaque(
            name, class_name, self.add(class_name, Version_=matrix(19), Data_=inner)
        )

    def encode(self):
        names = b"".join(name.encode() + b"\0" for name in self.names)
        names += bytes(-len(names) % 8)
        classes = bytes(16) + b"".join(self.classes)
        regions = [
            names,
            classes,
            b"",
            b"".join(self.objects),
            b"".join(self.properties),
            b"",
        ]
        offsets = 40 + np.cumsum([len(region) for region in regions])
        table = words(2, len(self.names), *offsets, 0, 0) + b"".join(regions)
        shared = [record()] + [record(Ts=matrix(0), e=EMPTY)] * len(self.classes)
        items = [
            octets(table),
            element(14, b""),
            *self.values,
            cell((len(shared), 1), shared),
        ]
        wrapper = opaque("", "FileWrapper__", cell((len(items), 1), items))
        return octets(b"\0\1IM\0\0\0\0" + record(MCOS=wrapper))


EMPTY = matrix(np.zeros((0, 0)))
NO_DELAY = record(Input=matrix(0), Output=matrix(0), Internal=EMPTY)
LAG = dict(a=matrix(-1), b=matrix(1), c=matrix(2), d=matrix(0))
subsystem = Subsystem()
variables = [
    subsystem.system(
        "plant",
        "ss",
        a=matrix([[-1, 0.1, 0], [0, -2, 1 / 3], [1e-300, 0, -3]]),
        b=matrix([[1, 0], [0, 2], [3, 4]]),
        c=matrix([1, 0, 5]),
        d=matrix([0, 7]),
        e=matrix(np.diag([1, 2, 4])),
        Ts=matrix(0.25),
        Delay=NO_DELAY,
    ),
    subsystem.system(
        "G",
        "tf",
        num=cell((1, 2), [matrix([0, 1, 2]), matrix([0, 3])]),
        den=cell((1, 2), [matrix([1, 3, 5]), matrix([1, 1])]),
        Delay=NO_DELAY,
    ),
    subsystem.system(
        "Z",
        "zpk",
        z=cell((1, 1), [EMPTY]),
        p=cell((1, 1), [matrix([[-1 + 1j], [-1 - 1j]])]),
        k=matrix(2),
        Delay=NO_DELAY,
    ),
    subsystem.system("sysr", "ss", **LAG, Delay=NO_DELAY),
    subsystem.system(
        "late", "ss", **LAG, Delay=record(Input=matrix(2.5), Output=matrix(0))
    ),
]
body = b"".join(variables)
header = (
    b"MATLAB 5.0 MAT-file".ljust(116) + struct.pack("<Q", 128 + len(body)) + b"\0\1IM"
)
packed = zlib.compress(subsystem.encode())
for file_name, ending in [
    ("matlab-objects.mat", words(15, len(packed)) + packed),
    ("matlab-objects-v6.mat", subsystem.encode()),
]:
    with open(file_name, "wb") as file:
        file.write(header + body + ending)
