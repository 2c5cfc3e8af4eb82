"""A steel portal frame in OpenSeesPy, with yielding and second-order effects. Units: N, mm and MPa."""

import openseespy.opensees as ops

HEIGHT, SPAN = 4000.0, 6000.0
# Depth, web thickness, flange width and flange thickness.
COLUMN, BEAM = (250.0, 9.0, 250.0, 14.0), (400.0, 9.0, 180.0, 14.0)
STEPS = 20


def drift(wind, gravity, fy, E):
    """The sway of the beam, in mm, under `wind` at its level and `gravity` on each column, both in kN."""
    _build(fy, E)
    _apply(1, {2: (0.0, -1e3 * gravity), 3: (0.0, -1e3 * gravity)})
    _apply(2, {2: (1e3 * wind, 0.0)})
    return ops.nodeDisp(2, 1)


def _build(fy, E):
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, place in enumerate([(0.0, 0.0), (0.0, HEIGHT), (SPAN, HEIGHT), (SPAN, 0.0)], 1):
        ops.node(node, *place)
    ops.fix(1, 1, 1, 1)
    ops.fix(4, 1, 1, 1)
    ops.uniaxialMaterial("Steel01", 1, fy, E, 0.05)
    ops.geomTransf("PDelta", 1)
    for section, sizes in enumerate([COLUMN, BEAM], 1):
        ops.section("WFSection2d", section, 1, *sizes, 12, 2)
        ops.beamIntegration("Lobatto", section, section, 5)
    for member, (start, end, section) in enumerate([(1, 2, 1), (2, 3, 2), (4, 3, 1)], 1):
        ops.element("forceBeamColumn", member, start, end, 1, section)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-8, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1 / STEPS)
    ops.analysis("Static")


def _apply(pattern, forces):
    """Raise these loads from zero, and then hold them."""
    ops.timeSeries("Linear", pattern)
    ops.pattern("Plain", pattern, pattern)
    for node, force in forces.items():
        ops.load(node, *force, 0.0)
    if ops.analyze(STEPS) != 0:
        raise RuntimeError("the frame finds no equilibrium")
    ops.loadConst("-time", 0.0)
