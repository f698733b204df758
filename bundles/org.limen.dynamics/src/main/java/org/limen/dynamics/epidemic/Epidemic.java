package org.limen.dynamics.epidemic;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.Window;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.solver.Observer;
import org.limen.solver.Segment;
import org.limen.solver.Tolerance;
import org.limen.solver.Trough;

/** The course of the infection from a model's own start to its attractor. */
public final class Epidemic {
  private static final long MOST_STEPS = 100_000;
  private static final int MOST_DOUBLINGS = 60;

  /** What is left of an infection, as a share of its peak, when no more cases are to come. */
  private static final double OVER = 1e-10;

  /** Within this share of the largest state, the attractor leaves no room for another outbreak. */
  private static final double NEAR = 0.05;

  /**
   * A peak or a trough that has moved by less than this share while the time doubled has passed.
   */
  private static final double PASSED = 1e-3;

  private final CaseCounter counter;
  private final Attractor end;
  private final Crest crest;
  private final Trough trough;
  private final double atStart;
  private double finalSize = Double.NaN;
  private double greatestInTheEnd;
  private double logLeastInTheEnd = Double.POSITIVE_INFINITY;

  /** What becomes of the infection. */
  public enum Outcome {
    PERSISTS,
    DIES_OUT,
    /** There never is any. */
    ABSENT,
    UNKNOWN
  }

  /** The most hosts that are infected at one time, and when. */
  public record Peak(double height, double time) {}

  /**
   * The least that all the infected compartments hold together.
   *
   * @param time NaN if it recurs on the attractor
   */
  public record Low(double logSize, double time) {}

  /**
   * @param end where the run's own start ends up
   * @param least the time for which to follow it in any case
   */
  public Epidemic(LongRun run, Attractor end, CaseCounter counter, double least) {
    this.counter = counter;
    this.end = end;
    crest = new Crest(counter.hosts());
    trough = new Trough(counter.infected());
    atStart = total(run.values().start(), counter.hosts());
    if (!(end instanceof Attractor.Undecided)) {
      follow(run, least);
      surveyAttractor();
    }
  }

  public Outcome outcome() {
    if (end instanceof Attractor.Undecided) {
      return Outcome.UNKNOWN;
    }
    if (end.isInfected() || greatestInTheEnd > 0) {
      return Outcome.PERSISTS;
    }
    return crest.height() > 0 || trough.logSize() > Double.NEGATIVE_INFINITY
        ? Outcome.DIES_OUT
        : Outcome.ABSENT;
  }

  /** The new infections of hosts in all. Empty unless they were seen to come to an end. */
  public OptionalDouble finalSize() {
    return Double.isNaN(finalSize) ? OptionalDouble.empty() : OptionalDouble.of(finalSize);
  }

  /**
   * Empty if the infection only falls from the start, or never exceeds its level in the long run.
   */
  public Optional<Peak> peak() {
    return Optional.of(new Peak(crest.height(), crest.time()))
        .filter(peak -> peak.height() > (1 + PASSED) * Math.max(atStart, greatestInTheEnd));
  }

  /** Empty unless the infection persists, and has been higher before. */
  public Optional<Low> low() {
    if (outcome() != Outcome.PERSISTS) {
      return Optional.empty();
    }
    return Optional.of(
            trough.logSize() < logLeastInTheEnd - PASSED && trough.time() > 0
                ? new Low(trough.logSize(), trough.time())
                : new Low(logLeastInTheEnd, Double.NaN))
        .filter(low -> Double.isFinite(low.logSize()));
  }

  private void follow(LongRun run, double least) {
    Observer both = both(crest, trough);
    Propagator propagator = counter.propagator(run.values(), run.regime().progress());
    double time = Math.max(run.regularFrom(), least);
    time = run.period() > 0 ? run.period() * Math.ceil(time / run.period()) : time;
    Past past = propagator.begin(counter.start(run.values()), time, both);
    for (int round = 0;
        round < MOST_DOUBLINGS && run.regime().work(propagator.steps()) < MOST_STEPS;
        round++) {
      double height = crest.height();
      double depth = trough.logSize();
      double cases = past.now()[counter.position()];
      past = propagator.advance(past, time, 2 * time, both);
      time *= 2;
      if (end.isInfected()) {
        if (crest.height() <= (1 + PASSED) * height && trough.logSize() >= depth - PASSED) {
          return;
        }
      } else if (past.now()[counter.position()] - cases <= OVER * cases && isOver(past)) {
        finalSize = past.now()[counter.position()];
        return;
      }
    }
  }

  private boolean isOver(Past past) {
    double[] last = end.window().start().now();
    double[] away = Matrices.plus(end.window().regime().model().select(past.now()), -1, last);
    double size =
        Math.max(Matrices.largest(last), Matrices.largest(end.window().regime().reference()));
    // Only an equilibrium or an orbit of one period is at the same point after every period.
    boolean comparable =
        end.steadyState()
            .filter(steady -> steady.slice().cycles() == 1 && !steady.slice().isCycle())
            .isPresent();
    return total(past.now(), counter.hosts()) <= OVER * crest.height()
        && (!comparable || Matrices.largest(away) <= NEAR * size);
  }

  private void surveyAttractor() {
    Window window = end.window();
    int[] hosts = kept(counter.hosts());
    int[] infected = kept(counter.infected());
    greatestInTheEnd = total(window.start().now(), hosts);
    logLeastInTheEnd = Math.log(total(window.start().now(), infected));
    if (window.length() > 0) {
      Crest highest = new Crest(hosts);
      Trough lowest = new Trough(infected);
      window.replay(Tolerance.DEFAULT, both(highest, lowest));
      greatestInTheEnd = highest.height();
      logLeastInTheEnd = lowest.logSize();
    }
  }

  private int[] kept(int[] states) {
    int[] kept = end.window().regime().model().kept();
    return Arrays.stream(states)
        .map(state -> Arrays.binarySearch(kept, state))
        .filter(place -> place >= 0)
        .toArray();
  }

  private static double total(double[] state, int[] members) {
    return Arrays.stream(Matrices.select(state, members)).sum();
  }

  private static Observer both(Crest crest, Trough trough) {
    return new Observer() {
      @Override
      public boolean step(Segment segment) {
        return crest.step(segment) && trough.step(segment);
      }
    };
  }
}
