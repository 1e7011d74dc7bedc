"""Runs a command, and prints its output, time and peak memory as JSON. Node cannot ask for these."""

import json
import resource
import subprocess
import sys
import time

BYTES_PER_RSS_UNIT = 1 if sys.platform == "darwin" else 1024


def main(command: list[str]) -> None:
    start = time.perf_counter()
    finished = subprocess.run(command, capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    if finished.returncode != 0:
        sys.exit(f"{' '.join(command)} failed:\n{finished.stderr}")
    peak_bytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * BYTES_PER_RSS_UNIT
    json.dump({"seconds": seconds, "peakBytes": peak_bytes, "output": finished.stdout}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1:])
