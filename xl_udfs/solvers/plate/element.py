"""The rectangular MITC4 thick-plate element (Bathe and Dvorkin, 1985).

A node has w, positive downward, and the rotations βx and βy, which are ∂w/∂x and ∂w/∂y in a thin plate.
Curvatures are −(βx,x, βy,y, βx,y + βy,x), so moments are positive with the bottom in tension.
Shear strains are (w,x − βx, w,y − βy). ``sizes`` has a row for each element: its sides along x and y.
"""

import numpy as np

from xl_udfs.solvers.plate.mesh import Floats, kinds_of

SHEAR_FACTOR = 5 / 6
_XI, _ETA = np.array([-1.0, 1, 1, -1]), np.array([-1.0, -1, 1, 1])
GAUSS = np.column_stack([_XI, _ETA]) / np.sqrt(3)
"""The four integration points. Each stands for a quarter of the element's area."""
CENTRE = np.zeros((1, 2))


def _gradients(sizes: Floats, points: Floats) -> tuple[Floats, Floats]:
    xi, eta = points[:, :1], points[:, 1:]
    return (
        _XI * (1 + _ETA * eta) / (2 * sizes[:, 0, None, None]),
        _ETA * (1 + _XI * xi) / (2 * sizes[:, 1, None, None]),
    )


def curvature_operator(sizes: Floats, points: Floats = GAUSS) -> Floats:
    """[element, point, 3, 12]: curvatures from an element's displacements."""
    by_x, by_y = _gradients(sizes, points)
    operator = np.zeros((len(sizes), len(points), 3, 12))
    operator[:, :, 0, 1::3] = operator[:, :, 2, 2::3] = -by_x
    operator[:, :, 1, 2::3] = operator[:, :, 2, 1::3] = -by_y
    return operator


def shear_operator(sizes: Floats, points: Floats = GAUSS) -> Floats:
    """[element, point, 2, 12]: shear strains, tied to the middles of the sides so that nothing locks."""
    operator = np.zeros((len(sizes), len(points), 2, 12))
    operator[:, :, 0, 0::3], operator[:, :, 1, 0::3] = _gradients(sizes, points)
    operator[:, :, 0, 1::3] = -(1 + _ETA * points[:, 1:]) / 4
    operator[:, :, 1, 2::3] = -(1 + _XI * points[:, :1]) / 4
    return operator


def isotropic(poisson: float) -> Floats:
    """Moments from curvatures, for a flexural rigidity of 1."""
    return np.array([[1, poisson, 0], [poisson, 1, 0], [0, 0, (1 - poisson) / 2]])


def integrated(operator: Floats, moduli: Floats, sizes: Floats) -> Floats:
    """[element, 12, 12]: ∫ Bᵀ C B dA. ``moduli`` is one matrix, or one for each element and point."""
    count = len(sizes)
    products = operator.reshape(count, -1, 12).transpose(0, 2, 1) @ (moduli @ operator).reshape(count, -1, 12)
    return products * (sizes.prod(axis=1) / 4)[:, None, None]


def stiffness(sizes: Floats, rigidity: Floats, shear_rigidity: Floats, poisson: float) -> Floats:
    """[element, 12, 12]. With a rigidity of zero it is the shear part alone."""
    # A mesh has few different elements, so each kind is integrated once.
    first, kind = kinds_of(*sizes.T, rigidity, shear_rigidity)
    sizes = sizes[first]
    bending = integrated(curvature_operator(sizes), isotropic(poisson), sizes)
    shear = integrated(shear_operator(sizes), np.eye(2), sizes)
    return (rigidity[first, None, None] * bending + shear_rigidity[first, None, None] * shear)[kind]
