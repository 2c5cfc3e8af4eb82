"""The parts of active learning: a surrogate of g, a survey of its doubt, and where to call g next."""
