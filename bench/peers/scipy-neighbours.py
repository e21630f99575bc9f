"""Crossings of whole unit circles (cx,cy,r on standard input) by SciPy's k-d tree. The time leaves out reading."""

import sys
import time

import numpy
from scipy.spatial import cKDTree


def main() -> None:
    centres = numpy.loadtxt(sys.stdin, delimiter=",", skiprows=1, usecols=(0, 1), ndmin=2)
    start = time.perf_counter()
    tree = cKDTree(centres)
    # Ordered pairs, each centre with itself included. A pair within 2 crosses twice.
    count = tree.count_neighbors(tree, 2.0) - len(centres)
    print(f"count {count} seconds {time.perf_counter() - start:.6f}")


if __name__ == "__main__":
    main()
