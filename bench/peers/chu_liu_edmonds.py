"""Times ufal.chu_liu_edmonds on score tables, and prints the seconds per table and the sum of the best scores.

Usage: chu_liu_edmonds.py FILE SIZE ROUNDS. FILE holds SIZE x SIZE tables of doubles, a row for each dependent.
"""
import json
import sys
import time

import numpy
from ufal.chu_liu_edmonds import chu_liu_edmonds

size, rounds = int(sys.argv[2]), int(sys.argv[3])
tables = numpy.fromfile(sys.argv[1]).reshape(-1, size, size)
tables[numpy.isinf(tables)] = numpy.nan
tables = list(tables)

fastest = float("inf")
for _ in range(rounds):
    started = time.perf_counter()
    results = [chu_liu_edmonds(table) for table in tables]
    fastest = min(fastest, time.perf_counter() - started)
print(json.dumps({"seconds": fastest / len(tables), "total": sum(score for _, score in results)}))
