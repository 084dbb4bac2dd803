"""Tubes and pipes: their sizes, walls, alloys and nozzles, and the flow through them."""
