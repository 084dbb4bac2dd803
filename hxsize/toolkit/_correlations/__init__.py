"""Published equations as plain functions: Nusselt numbers, friction, change of phase, LMTD and NTU."""
