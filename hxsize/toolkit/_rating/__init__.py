"""From the case of a two-stream exchanger to its recorded answers, in each of the four modes."""
