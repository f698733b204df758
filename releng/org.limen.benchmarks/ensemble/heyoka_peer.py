"""Runs releases.model in heyoka, on one thread: heyoka_peer.py SAMPLES.csv TOLERANCE ENDS.csv

Prints the seconds spent solving, which leave out compiling, reading and writing.
"""

import sys
import time

import heyoka
import numpy

LAST_DAY = 365.0
RELEASE_DAYS = [7.0 * week for week in range(1, 53)]


def integrator(width: int, tolerance: float):
    fu, mu, fi, mi = heyoka.make_vars("FU", "MU", "FI", "MI")
    b1, alpha, tau, q, d, extra_death = (heyoka.par[k] for k in range(6))
    crowd = fu + mu + fi + mi
    wild_births = (1 - tau) * alpha * b1 * fi + b1 * fu * (1 - q * mi / (mu + mi))
    carrier_births = tau * alpha * b1 * fi
    equations = [(x, wild_births - d * crowd * x) for x in (fu, mu)]
    equations += [(x, carrier_births - (d + extra_death) * crowd * x) for x in (fi, mi)]
    start = numpy.ones((len(equations), width))
    return heyoka.taylor_adaptive_batch(equations, start, tol=tolerance, fast_math=True)


def solve(solver, samples: numpy.ndarray, width: int) -> numpy.ndarray:
    ends = numpy.empty((len(samples), 4))
    state = solver.state
    carriers = state[2:]
    for first in range(0, len(samples), width):
        rows = numpy.arange(first, first + width).clip(max=len(samples) - 1)
        solver.pars[:] = samples[rows, :6].T
        released = numpy.ascontiguousarray(samples[rows, 6:].T)
        state[:2], carriers[:] = 2.0, 0.1
        solver.set_time(0.0)
        for day in RELEASE_DAYS:
            solver.propagate_until(day)
            carriers += released
        solver.propagate_until(LAST_DAY)
        ends[rows] = state.T
    return ends


def main(samples_file: str, tolerance: str, ends_file: str) -> None:
    samples = numpy.loadtxt(samples_file, delimiter=",", skiprows=1)
    width = 2 * heyoka.recommended_simd_size()
    solver = integrator(width, float(tolerance))
    began = time.perf_counter()
    ends = solve(solver, samples, width)
    print(time.perf_counter() - began)
    numpy.savetxt(ends_file, ends, delimiter=",", header="FU,MU,FI,MI", comments="")


if __name__ == "__main__":
    main(*sys.argv[1:])
