"""Giberson members: rigid ends, a rotation spring at each face, and a shear spring in series.

An end spring's x is the end rotation that its moment would give in double curvature, elastic part included.
With c = (Mi − Mj) / kB and the shear strain γ, the faces turn from the chord by

    τi = xi + c + γ        τj = xj − c + γ

so the springs condense into a 2 × 2 stiffness, and none of them needs to be made nearly rigid.
"""

from typing import Annotated, Any

import numpy as np

from xl_udfs.solvers.compiled import Array, Matrix, compiled, subroutine
from xl_udfs.solvers.frame.hysteresis import SPRING, load, room, turn

_MOST_TURNS = 100
_APART = 1.05  # times an end's moment: a lower peak beside it belongs to that end's hinge

MEMBER = np.dtype(
    [
        # The unknowns: each end's rotation, then each end's movement across the member.
        ("turn_i", "u4"),
        ("turn_j", "u4"),
        ("move_i", "u4"),
        ("move_j", "u4"),
        ("slots", "u4", 10),  # where the upper half of its 4 × 4 stiffness goes in the matrix
        ("rigid_i", "f8"),  # over the clear length
        ("rigid_j", "f8"),
        ("per_length", "f8"),
        ("k_ii", "f8"),
        ("k_ij", "f8"),
        ("k_jj", "f8"),
        ("per_k_i", "f8"),
        ("per_k_j", "f8"),
        ("per_k_shear", "f8"),
        ("weight", "f8"),  # the factor on its stiffness in the equations of a step
        ("lag", "f8"),  # damping force over the rate of the restoring force, in s
        ("m_i", "f8"),  # the end moments, less those of gravity
        ("m_j", "f8"),
        ("work", "f8"),
        ("uniform", "f8"),  # the simple span's moment of a uniform load
        ("central", "f8"),  # and of a load at mid-span
        ("sagging", "f8"),  # the largest moment so far that stood above both ends'
        ("end_i", SPRING),
        ("end_j", SPRING),
        ("shear", SPRING),
    ],
    align=True,
)
Members = Annotated[np.ndarray, Array(MEMBER, 1)]


@subroutine
def condense(member: Any) -> None:
    """The tangent stiffness, from the branches that the three springs are on."""
    member.per_k_i, member.per_k_j = 1 / member.end_i.k, 1 / member.end_j.k
    member.per_k_shear = 1 / member.shear.k
    bending, shear = 1 / member.end_i.k_elastic, member.per_length * member.per_k_shear
    ii, jj, ij = member.per_k_i + bending + shear, member.per_k_j + bending + shear, shear - bending
    scale = 1 / (ii * jj - ij * ij)
    member.k_ii, member.k_ij, member.k_jj = scale * jj, -scale * ij, scale * ii


@subroutine
def deform(member: Any, tau_i: float, tau_j: float) -> int:
    """Turn the faces further, exactly, from one change of branch to the next.

    Returns how many changes altered the stiffness. If they would not end, the member is lost: its moments are NaN.
    """
    end_i, end_j, shear = member.end_i, member.end_j, member.shear
    changes = 0
    for _ in range(_MOST_TURNS):
        m_i, m_j = member.k_ii * tau_i + member.k_ij * tau_j, member.k_ij * tau_i + member.k_jj * tau_j
        force = (m_i + m_j) * member.per_length
        x_i, x_j, gamma = m_i * member.per_k_i, m_j * member.per_k_j, force * member.per_k_shear
        room_i, room_j = room(end_i, x_i), room(end_j, x_j)
        share = min(room_i, room_j, room(shear, gamma))
        member.work += share * (
            (member.m_i + share * m_i / 2) * tau_i + (member.m_j + share * m_j / 2) * tau_j
        )
        member.m_i += share * m_i
        member.m_j += share * m_j
        end_i.x, end_i.f = end_i.x + share * x_i, end_i.f + share * m_i
        end_j.x, end_j.f = end_j.x + share * x_j, end_j.f + share * m_j
        shear.x, shear.f = shear.x + share * gamma, shear.f + share * force
        if share == 1:
            return changes
        # Ties go to the first spring, which keeps the search from cycling (Murty's rule).
        spring, change = (
            (end_i, x_i) if room_i == share else (end_j, x_j) if room_j == share else (shear, gamma)
        )
        before = spring.k
        turn(spring, 1 if change > 0 else -1)
        if spring.k != before:
            changes += 1
            condense(member)
        tau_i, tau_j = (1 - share) * tau_i, (1 - share) * tau_j
    member.m_i = member.m_j = np.nan
    return _MOST_TURNS


@subroutine
def face_rotations(member: Any, turn_i: float, turn_j: float, sway: float) -> tuple[float, float]:
    chord = member.rigid_i * turn_i + member.rigid_j * turn_j - sway * member.per_length
    return turn_i + chord, turn_j + chord


@subroutine
def joint_forces(member: Any, m_i: float, m_j: float) -> tuple[float, float, float]:
    """The moments at the two joints and the shear, from the moments at the faces."""
    both = m_i + m_j
    return m_i + member.rigid_i * both, m_j + member.rigid_j * both, both * member.per_length


@subroutine
def note_sagging(member: Any) -> None:
    left, right = member.end_i.f, -member.end_j.f
    high, fall = max(left, right), abs(left - right)
    slope = 4 * member.uniform + 2 * member.central - fall  # at the higher end, over the whole length
    if slope > 0:
        at = 0.5 if slope >= 4 * member.uniform else slope / (8 * member.uniform)
        peak = high + at * (slope - 4 * member.uniform * at)
        if peak > _APART * high:
            member.sagging = max(member.sagging, peak)


@compiled
def preload(members: Members, moments: Matrix) -> None:
    """Take unloaded springs up their backbones to the given end moments, which count as the frame's zero."""
    for index in range(len(members)):
        member, m_i, m_j = members[index], moments[index, 0], moments[index, 1]
        load(member.end_i, m_i)
        load(member.end_j, m_j)
        load(member.shear, (m_i + m_j) * member.per_length)
        condense(member)
