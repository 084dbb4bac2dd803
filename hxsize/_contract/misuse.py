"""How the core answers a plugin that breaks the contract, or passes something that cannot be used."""


class PluginContractError(Exception):
    """What a plugin did, to follow its name in a sentence. It is no ValueError, which solvers take in their stride."""

    def __init__(self, deed: str, plugin: str | None = None) -> None:
        super().__init__(deed)
        self.plugin = plugin
