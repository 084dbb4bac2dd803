"""Search a catalogue of standard units for the best one that does a duty."""
