"""The parts of line sampling: finding the planes that lines start from, and integrating along them."""
