"""Runs the official validator to level 3, and prints its seconds and each finding as "LINE RULE". Usage: ud_validate.py FILE"""
import json
import os
import re
import subprocess
import sys
import time

command = os.path.join(os.path.dirname(sys.executable), "udvalidate")
started = time.perf_counter()
run = subprocess.run([command, "--lang", "ud", "--level", "3", "--max-err", "0", sys.argv[1]], capture_output=True, text=True)
seconds = time.perf_counter() - started
report = run.stdout + run.stderr
if not re.search(r"\*\*\* (PASSED|FAILED)", report):
    sys.exit(report)
found = re.findall(r"^\[Line (\d+) .*?\]: \[L\d \w+ ([\w-]+)\]", report, re.MULTILINE)
print(json.dumps({"seconds": seconds, "isValid": run.returncode == 0, "findings": [" ".join(pair) for pair in found]}))
