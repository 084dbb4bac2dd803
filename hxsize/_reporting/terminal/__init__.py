"""Print results and listings on a terminal."""
