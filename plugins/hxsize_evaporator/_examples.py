"""The rows that `hxsize template` writes."""

_CAUSTIC = {
    "liquor.solute": "NaOH",
    "feed.flow": "20 t/h",
    "feed.t_in": "60 °C",
    "feed.solids": "20%",
    "product.solids": "50%",
    "steam.pressure": "10 bar",
    "last_effect.pressure": "12 kPa",
}

EXAMPLES = (
    {
        "tag": "EV-1",
        "service": "Caustic train, as built",
        "mode": "rate",
        "arrangement": "backward",
        **_CAUSTIC,
        **{f"effects.{number}.u": f"{u} W/m2K" for number, u in enumerate((1400, 1900, 2100), 1)},
        **{f"effects.{number}.area": "110 m2" for number in (1, 2, 3)},
    },
    {
        "tag": "EV-2",
        "service": "Sugar train, number of effects to choose",
        "mode": "size",
        "body": "falling-film",
        "liquor.solute": "sucrose",
        "feed.flow": "50 t/h",
        "feed.t_in": "95 °C",
        "feed.solids": "14%",
        "product.solids": "65%",
        "steam.t_sat": "125 °C",
        "last_effect.t_sat": "55 °C",
        "economics.steam_price": 25,
    },
)
