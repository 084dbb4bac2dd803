"""Write workbooks: results, datasheets, sweeps and templates."""
