# if delays
import bisect
# end
import sys

import numpy as np
from scipy.integrate import solve_ivp
# if pulses


def every(period, first, count=np.inf, last=np.inf):
    """The times of a periodic pulse, up to the end of the run."""
    if not period > 0:
        raise ValueError("The period of a pulse must be above 0.")
    turns = min(count, (min(last, end_time) - first) / period + 1)
    return [first + turn * period if turn else first for turn in range(int(max(turns + 1e-9, 0)))]


def make_pulse(effect, times=(), trigger=None):
    return {"effect": effect, "times": sorted(times), "trigger": trigger}
# end

# if curves


def make_curve(knots, levels, slopes, before, period):
    """Straight pieces, each from its knot to the next. It repeats if the period is above 0."""
    return np.array(knots, dtype=float), levels, slopes, before, period


def curve_piece(curve, x):
    knots, period = curve[0], curve[4]
    x += 1e-14 * abs(x)
    laps = np.floor((x - knots[0]) / period) if period else 0
    return int(laps) * len(knots) + int(np.searchsorted(knots, x - laps * period, "right")) - 1


def curve_at(curve, x):
    knots, levels, slopes, before, period = curve
    laps, piece = divmod(curve_piece(curve, x), len(knots))
    if laps < 0 and not period:
        return before
    return levels[piece] + slopes[piece] * (x - laps * period - knots[piece])
# end


# MODEL


# The solver. Nothing below depends on the model.
solver_options = {"method": "LSODA", "rtol": 1e-10, "atol": 1e-12}


def row_times():
    count = int(np.ceil((end_time - start_time) / time_step - 1e-9))
    return [start_time + row * time_step for row in range(count)] + [end_time]
# if smooth


def simulate():
    """The state at each of row_times(), one row a time."""
    span = (start_time, end_time)
    result = solve_ivp(
        rates, span, start_state, t_eval=row_times(), max_step=time_step, **solver_options
    )
    if not result.success or not np.isfinite(result.y).all():
        raise RuntimeError("The run failed. " + result.message)
    return result.y.T
# end
# if stepwise


def rounding(t):
    """Times that are closer than this are the same time."""
    return 1e-11 * max(1, abs(t))
# if switches


def switch_times():
    """The times at which a switch changes, latest first. Each is found by halving."""

    def look(t):
        with np.errstate(all="ignore"):
            return np.nan_to_num(switches(np.float64(t))).tolist()

    now, held, found = start_time, look(start_time), []
    for mark in np.linspace(start_time, end_time, 10007)[1:]:
        while look(mark) != held:
            stop = mark
            while stop - now > rounding(stop) / 4:
                middle = (now + stop) / 2
                now, stop = (middle, stop) if look(middle) == held else (now, middle)
            now, held = stop, look(stop)
            found.append(stop)
        now = mark
    return found[::-1]
# end
# if delays


past_ends = []
past_curves = []


def delayed(t, state, lag):
    """The state at t - lag. At a jump, it is the value before."""
    if lag == 0:
        return state.copy()
    then = t - lag - rounding(t) / 2
    if then <= start_time or not past_ends:
        return history(t - lag)
    return past_curves[min(bisect.bisect_left(past_ends, then), len(past_ends) - 1)](t - lag)
# end


def integrate(now, state, stop):
    """The state as a function of time, over a stretch that holds no jump."""

    def inside(elapsed, values):
        # Keeps clear of the ends, where the rates may jump.
        return rates(min(max(now + elapsed, now + rounding(now)), stop - rounding(now)), values)

    result = solve_ivp(inside, (0, stop - now), state, dense_output=True, **solver_options)
    if not result.success or not np.isfinite(result.y).all():
        raise RuntimeError("The run failed after t = %g. %s" % (now, result.message))
    return lambda t: result.sol(t - now)
# if pulses


def triggers(t, state):
    return [bool(pulse["trigger"] and pulse["trigger"](t, state)) for pulse in pulses]


def fire(now, state, waiting, held):
    """Applies the pulses that are due. Returns the state, and whether any was."""
    turned = [False] * len(pulses)
    fired = False
    for _ in range(1000):
        quiet = True
        for index, pulse in enumerate(pulses):
            holds = triggers(now, state)
            turned = [was or (new and not old) for was, new, old in zip(turned, holds, held)]
            held[:] = holds
            timed = waiting[index] and waiting[index][0] <= now + rounding(now)
            if timed or turned[index]:
                waiting[index] = waiting[index][1:] if timed else waiting[index]
                turned[index] = False
                state = pulse["effect"](now, state.copy())
                quiet, fired = False, True
        if quiet:
            return state, fired
    raise RuntimeError("Pulses trigger each other without end at t = %g." % now)
# end
# if triggers


def first_change(now, stop, curve, held):
    """The time at which a trigger changes, found by halving, or else the stop."""
    if triggers(stop, curve(stop)) == held:
        return stop
    while stop - now > rounding(stop) / 4:
        middle = (now + stop) / 2
        now, stop = (middle, stop) if triggers(middle, curve(middle)) == held else (now, middle)
    return stop
# end


def simulate():
    """The state at each of row_times(), one row a time. A row shows the state after a pulse."""
    now, state = start_time, np.array(start_state, dtype=float)
    times, rows = row_times(), []
    stride = np.inf
    # if switches
    changes = switch_times()
    # end
    # if triggers
    stride = (end_time - start_time) / 2000  # A trigger that holds for less may be missed.
    # end
    # if delays
    stride = min([stride] + [lag for lag in lags if lag != 0])
    if not stride > (end_time - start_time) / 1e6:
        raise ValueError("A lag is negative, or too short for this script. Set it to 0.")
    echoes = [now + lag for lag in lags]
    past_ends.clear()
    past_curves.clear()
    # end
    # if pulses
    waiting = [[time for time in pulse["times"] if time >= now - rounding(now)] for pulse in pulses]
    held = [False] * len(pulses)
    # end
    while True:
        # if pulses
        state, fired = fire(now, state, waiting, held)
        # if delays
        echoes += [now + lag for lag in lags if fired]
        # end
        # end
        if times[len(rows)] <= now + rounding(now):
            rows.append(state)
            if len(rows) == len(times):
                return np.array(rows)
        stops = [times[len(rows)], now + stride]
        # if pulses
        stops += [pending[0] for pending in waiting if pending]
        # end
        # if delays
        echoes = [echo for echo in echoes if echo > now + rounding(now)]
        stops += echoes
        # end
        # if switches
        while changes and changes[-1] <= now + rounding(now):
            changes.pop()
        stops += changes[-1:]
        # end
        stop = min(stops)
        curve = integrate(now, state, stop)
        # if triggers
        stop = first_change(now, stop, curve, held)
        # end
        # if delays
        past_ends.append(stop)
        past_curves.append(curve)
        # end
        now, state = stop, curve(stop)
# end


def main():
    table = np.column_stack([row_times(), simulate()])
    sys.stdout.reconfigure(encoding="utf-8")
    names = state_names
    # if commas
    names = ['"%s"' % name if "," in name else name for name in names]
    # end
    print(",".join(["t"] + names))
    np.savetxt(sys.stdout, table, fmt="%.12g", delimiter=",")


if __name__ == "__main__":
    main()
