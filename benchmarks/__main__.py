"""Prints the table of docs/benchmarks.md. Name some groups to run only those."""

import sys
import tempfile
from pathlib import Path

from benchmarks import cluster_speed, look_up_speed, matching_speed
from matching.venue import exchange

GROUPS = {
    "peers": matching_speed.against_peers,
    "rules": look_up_speed.against_openfisca,
    "growth": matching_speed.against_itself,
    "cluster": cluster_speed.on_two_cores,
}

if __name__ == "__main__":
    if set(sys.argv[1:]) - set(GROUPS):
        sys.exit(f"the groups are: {', '.join(GROUPS)}")
    print("\nPure Python\n" if exchange.__file__.endswith(".py") else "\nCompiled\n")
    print("| Work | Ours | Peer | Ratio | Target |\n| --- | --- | --- | --- | --- |")
    for name in sys.argv[1:] or GROUPS:
        with tempfile.TemporaryDirectory() as work:
            GROUPS[name](Path(work))
