package org.limen.chance.branching;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.chance.events.WaitOdds;
import org.limen.dynamics.linear.Matrices;

/**
 * The backward equations: the chance that the line of one individual of each kind never dies out,
 * carried from a later time to earlier ones. Working with that chance, and not with its complement,
 * keeps a small risk accurate.
 *
 * <p>A member of a delay's stage is carried as if it never left, together with the integral of the
 * rate at which its fate is decided otherwise. The two give the chance of one who has just entered.
 */
final class Survival {
  /** One step that has been taken, for waits that end within it. */
  private record Piece(
      double from,
      double to,
      double[] early,
      double[] earlySlope,
      double[] late,
      double[] lateSlope) {
    double[] at(double t) {
      double step = to - from;
      double s = (t - from) / step;
      double[] value = new double[early.length];
      for (int i = 0; i < value.length; i++) {
        double rise = late[i] - early[i];
        value[i] =
            early[i]
                + s * rise
                - s
                    * (1 - s)
                    * ((1 - s) * (step * earlySlope[i] + rise) - s * (step * lateSlope[i] + rise));
      }
      return value;
    }
  }

  private final Branching process;
  private final List<WaitOdds> odds;
  private final int kinds;
  private final double longestWait;
  private final NavigableMap<Double, Piece> later = new TreeMap<>();
  private final double[] terminal;

  /** The chances, and where there are waits the integrals after them. */
  private double[] now;

  /** How far the times of the present sweep lie after those that waits are looked up by. */
  private double shift;

  Survival(Branching process, List<WaitOdds> odds, double[] chances) {
    this.process = process;
    this.odds = odds;
    kinds = process.kinds();
    longestWait = lags(odds).max().orElse(0);
    terminal = Arrays.copyOf(chances, odds.isEmpty() ? kinds : 2 * kinds);
    now = terminal.clone();
  }

  static DoubleStream lags(List<WaitOdds> odds) {
    return odds.stream()
        .flatMapToDouble(
            each -> IntStream.range(0, each.source().exits().size()).mapToDouble(each::lag));
  }

  /** Takes the chance of each kind at a time: just after any pulse there, or just before. */
  @FunctionalInterface
  interface Listener {
    void accept(double t, boolean beforePulse, Supplier<double[]> chances);
  }

  /**
   * Goes from the mesh's last time, after any pulse there, to the same at its first, and returns
   * the chances there. A further sweep goes on from there, a period earlier.
   */
  double[] sweep(Mesh mesh, Listener listener) {
    double[] times = mesh.times;
    double rounding = Mesh.rounding(times[times.length - 1]);
    List<Background.Firing> firings = mesh.background.firings;
    int firing = firings.size() - 1;
    for (int node = times.length - 1; node > 0; node--) {
      double t = times[node];
      listener.accept(t, false, () -> arrivals(t + rounding));
      boolean pulsed = false;
      for (; firing >= 0 && firings.get(firing).time() >= t - rounding; firing--) {
        if (firings.get(firing).time() <= t + rounding) {
          now = beforePulse(firings.get(firing));
          pulsed = true;
        }
      }
      if (pulsed) {
        listener.accept(t, true, () -> arrivals(t + rounding));
      }
      step(times[node - 1], t, mesh.rates(node - 1), rounding);
    }
    double[] first = arrivals(times[0] + rounding);
    listener.accept(times[0], false, () -> first);
    shift += times[times.length - 1] - times[0];
    return first;
  }

  /** The change of the chances in a unit of time backwards, with no waits and at fixed rates. */
  double[] slopes(double[] rates) {
    return slopes(0, now, rates);
  }

  /** The classical Runge-Kutta rule. */
  private void step(double from, double to, double[][] rates, double rounding) {
    double h = to - from;
    double[] k1 = slopes(to - rounding, now, rates[2]);
    double[] k2 = slopes(to - h / 2, Matrices.plus(now, h / 2, k1), rates[1]);
    double[] k3 = slopes(to - h / 2, Matrices.plus(now, h / 2, k2), rates[1]);
    double[] k4 = slopes(from + rounding, Matrices.plus(now, h, k3), rates[0]);
    double[] earlier = new double[now.length];
    for (int i = 0; i < earlier.length; i++) {
      earlier[i] = now[i] + h * (k1[i] + 2 * (k2[i] + k3[i]) + k4[i]) / 6;
    }
    if (!odds.isEmpty()) {
      later.put(from - shift, new Piece(from - shift, to - shift, earlier, k4, now, k1));
      later.tailMap(to - shift + odds.size() * longestWait, false).clear();
    }
    now = earlier;
  }

  private double[] slopes(double t, double[] carried, double[] rates) {
    double[] chances = withWaits(t, carried);
    double[] slopes = new double[carried.length];
    for (int k = 0; k < rates.length; k++) {
      Branching.Act act = process.acts.get(k);
      Branching.Outcome outcome = (rates[k] < 0 ? act.backwards() : act.forwards()).orElse(null);
      if (outcome != null) {
        double others = any(outcome.offspring(), chances);
        double deciding = Math.abs(rates[k]) * (outcome.stays() ? others : 1);
        slopes[act.kind()] += Math.abs(rates[k]) * others - deciding * carried[act.kind()];
        if (slopes.length > kinds) {
          slopes[kinds + act.kind()] += deciding;
        }
      }
    }
    return slopes;
  }

  /** The chance that any of these individuals' lines survives. */
  private static double any(int[] offspring, double[] chances) {
    double any = 0;
    for (int kind : offspring) {
      any += (1 - any) * chances[kind];
    }
    return any;
  }

  /** One who arrives in a stage has only just entered it. */
  private double[] arrivals(double t) {
    double[] chances = withWaits(t, now);
    double[] arrivals = Arrays.copyOf(chances, kinds);
    for (int wait = odds.size() - 1; wait >= 0; wait--) {
      double entering = chances[kinds + wait];
      odds.get(wait)
          .source()
          .stage()
          .ifPresent(stage -> arrivals[process.kindOf(stage.state())] = entering);
    }
    return arrivals;
  }

  /** The chances of the kinds, and then of one who begins each wait. */
  private double[] withWaits(double t, double[] carried) {
    if (odds.isEmpty()) {
      return carried;
    }
    double[] chances = Arrays.copyOf(carried, kinds + odds.size());
    Arrays.setAll(chances, k -> k < kinds ? carried[k] : beginning(k - kinds, t, carried));
    return chances;
  }

  private double beginning(int wait, double t, double[] carried) {
    WaitOdds own = odds.get(wait);
    double[] bound = own.chances(t).clone();
    int stage = own.source().stage().map(each -> process.kindOf(each.state())).orElse(-1);
    double chance = 0;
    for (int exit = 0; exit < bound.length; exit++) {
      double end = t + own.lag(exit);
      double[] then = own.lag(exit) == 0 ? carried : carriedAt(end);
      // One who is still waiting at the horizon has lasted to it.
      double after = then == terminal ? 1 : 0;
      for (int kind : process.offspring(own.source().exits().get(exit).event())) {
        after += (1 - after) * (kind < kinds ? then[kind] : beginning(kind - kinds, end, then));
      }
      chance +=
          bound[exit]
              * (stage < 0
                  ? after
                  : carried[stage]
                      + Math.exp(then[kinds + stage] - carried[kinds + stage])
                          * (after - then[stage]));
    }
    return chance;
  }

  private double[] carriedAt(double t) {
    Map.Entry<Double, Piece> piece = later.floorEntry(t - shift);
    return piece == null || t - shift > piece.getValue().to() && piece.equals(later.lastEntry())
        ? terminal
        : piece.getValue().at(t - shift);
  }

  private double[] beforePulse(Background.Firing firing) {
    List<Branching.PulseAct> acts = process.pulses.get(firing.pulse());
    double[] itself = now.clone();
    double[] noneOfOthers = new double[now.length];
    for (int k = 0; k < acts.size(); k++) {
      Branching.Act act = acts.get(k).act();
      double mean = Math.abs(firing.slopes()[k]);
      Optional<Branching.Outcome> outcome =
          firing.slopes()[k] < 0 ? act.backwards() : act.forwards();
      if (outcome.isPresent() && mean > 0) {
        double others = any(outcome.get().offspring(), now);
        double whole = Math.floor(mean);
        if (!outcome.get().stays()) {
          itself[act.kind()] += Math.min(mean, 1) * (others - now[act.kind()]);
        } else if (acts.get(k).own()) {
          noneOfOthers[act.kind()] +=
              (whole > 0 ? whole * Math.log1p(-Math.min(others, 1)) : 0)
                  + Math.log1p((whole - mean) * others);
        } else {
          noneOfOthers[act.kind()] -= mean * others;
        }
      }
    }
    double[] before = new double[now.length];
    Arrays.setAll(before, i -> itself[i] - (1 - itself[i]) * Math.expm1(noneOfOthers[i]));
    return before;
  }
}
