"""Prints KenLM's log10 probability of each line, with both sentence marks.

Usage: language_model.py ARPA TEXT
"""
import json
import sys

import kenlm

model = kenlm.Model(sys.argv[1])
with open(sys.argv[2], encoding="utf-8") as lines:
    print(json.dumps([model.score(line.strip()) for line in lines]))
