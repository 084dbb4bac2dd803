"""The rows that `hxsize template` writes."""

from typing import Any

# fmt: off
EXAMPLES: dict[str, tuple[dict[str, Any], ...]] = {
    "wall": (
        {
            "tag": "W-1", "service": "Furnace wall", "mode": "rate", "shape": "plane", "area": "12 m2",
            "inside": {"temperature": "1000 °C", "h": "70 W/m2K"},
            "outside": {"temperature": "25 °C", "emissivity": 0.9},
            "layers": [
                {"thickness": "230 mm", "conductivity_polynomial_celsius": [0.84, 0.0006], "material": "fireclay"},
                {"thickness": "230 mm", "material": "insulating firebrick"},
                {"thickness": "60 mm", "material": "calcium silicate"},
            ],
            "max_surface_temperature": "80 °C",
        },
        {
            "tag": "W-2", "service": "Steam line lagging, safe to touch", "mode": "size", "shape": "cylinder",
            "inner_diameter": "102.3 mm", "length": "40 m", "inside": {"temperature": "350 °C"},
            "outside": {"temperature": "30 °C", "emissivity": 0.1},
            "layers": [{"thickness": "6 mm", "material": "carbon steel"}, {"material": "mineral wool"}],
            "max_surface_temperature": "60 °C",
        },
        {
            "tag": "W-3", "service": "Brine line that must not sweat", "mode": "size", "shape": "cylinder",
            "inner_diameter": "60.3 mm", "length": "25 m", "inside": {"temperature": "-10 °C"},
            "outside": {"temperature": "28 °C", "emissivity": 0.9, "humidity": "80%"},
            "layers": [{"material": "elastomeric foam"}],
        },
    ),
    "heated-solid": (
        {
            "tag": "H-1", "service": "Heater rod in oil", "mode": "rate", "shape": "cylinder", "diameter": "10 mm",
            "length": "0.6 m", "material": "Incoloy 800", "power": "900 W", "h": "600 W/m2K", "t_fluid": "120 °C",
        },
        {
            "tag": "H-2", "service": "Thickest pour that stays under 70 °C", "mode": "size", "shape": "slab",
            "area": "20 m2", "conductivity": "1.4 W/m K", "generation": "0.4 kW/m3", "t_surface": "30 °C",
            "t_center": "70 °C",
        },
    ),
    "fin": (
        {
            "tag": "F-1", "service": "Finned tube in air", "mode": "rate", "shape": "annular", "height": "15.9 mm",
            "thickness": "0.4 mm", "count": 394, "pipe_diameter": "25.4 mm", "pipe_length": "1 m",
            "material": "aluminium", "h": "40 W/m2K", "t_base": "110 °C", "t_fluid": "35 °C",
        },
        {
            "tag": "F-2", "service": "Stem length for a cool handle", "mode": "size", "shape": "pin",
            "diameter": "12 mm", "material": "316 stainless", "h": "10 W/m2K", "t_base": "250 °C", "t_fluid": "25 °C",
            "t_tip": "50 °C",
        },
    ),
    "transient": (
        {
            "tag": "T-1", "service": "Time to quench a shaft", "mode": "size", "shape": "cylinder",
            "diameter": "120 mm", "density": "7850 kg/m3", "cp": "600 J/kg K", "conductivity": "35 W/m K",
            "h": "900 W/m2K", "t_initial": "850 °C", "t_fluid": "50 °C", "t_final": "300 °C",
        },
        {
            "tag": "T-2", "service": "Ground after a month of frost", "mode": "rate", "shape": "semi-infinite",
            "diffusivity": "0.5 mm2/s", "depth": "0.9 m", "time": "30 d", "t_initial": "10 °C", "t_surface": "-8 °C",
        },
    ),
    "convection": (
        {
            "tag": "CV-1", "service": "Tube length to warm water", "mode": "size", "shape": "tube", "fluid": "water",
            "diameter": "20 mm", "velocity": "1.5 m/s", "t_fluid": "20 °C", "t_surface": "90 °C", "t_out": "60 °C",
        },
        {
            "tag": "CV-2", "service": "Tank side in a light draught", "mode": "rate", "shape": "vertical-plate",
            "fluid": "air", "length": "2 m", "width": "3 m", "velocity": "1 m/s", "t_fluid": "20 °C",
            "t_surface": "70 °C",
        },
    ),
    "film-condensation": (
        {
            "tag": "K-1", "service": "Steam on an upright tube", "mode": "rate", "shape": "vertical-tube",
            "fluid": "steam", "pressure": "2 bar", "diameter": "38 mm", "length": "2 m", "t_surface": "105 °C",
        },
        {
            "tag": "K-2", "service": "Wall temperature for a bank's duty", "mode": "size", "shape": "horizontal-tube",
            "fluid": "ammonia", "t_sat": "35 °C", "diameter": "19 mm", "length": "3 m", "rows": 8, "count": 64,
            "heat_flow": "300 kW",
        },
    ),
    "two-phase-flow": (
        {
            "tag": "P-1", "service": "Wet steam in a riser", "mode": "rate", "fluid": "water", "pressure": "10 bar",
            "quality": "20%", "diameter": "50 mm", "flow": "1 kg/s", "length": "6 m",
        },
    ),
    "radiation": (
        {
            "tag": "RD-1", "service": "Cold line with a foil shield", "mode": "rate", "shape": "concentric-cylinders",
            "length": "1 m", "first": {"temperature": "77 K", "emissivity": 0.05, "diameter": "20 mm"},
            "second": {"temperature": "300 K", "emissivity": 0.1, "diameter": "60 mm"},
            "shields": [{"emissivity": 0.03, "diameter": "40 mm"}],
        },
        {
            "tag": "RD-2", "service": "True gas temperature from a reading", "mode": "size", "shape": "body-in-room",
            "first": {"temperature": "550 °C", "emissivity": 0.7}, "second": {"temperature": "350 °C"},
            "h": "120 W/m2K",
        },
    ),
}
# fmt: on
