from betagrid.probability.heavy_tails import LogStudent

__all__ = ["LogStudent"]
