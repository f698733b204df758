package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.DoubleStream;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.structure.LagReach;
import org.limen.solver.CompiledModel;
import org.limen.solver.History;
import org.limen.solver.Observer;
import org.limen.solver.Outcome;
import org.limen.solver.Run;
import org.limen.solver.Segment;
import org.limen.solver.Simulator;
import org.limen.solver.Tolerance;
import org.limen.solver.WideState;

/**
 * Carries a state and its past forward: from after the pulses at one time to after those at
 * another.
 */
public final class Propagator {
  /** For results: slow modes magnify the error of one period some ten thousand times. */
  public static final Tolerance TIGHT = Tolerance.of(1e-12);

  private final Model model;
  private final double[] parameters;
  private final Tolerance tolerance;
  private final Progress progress;
  private final Queue<Simulator> idle;
  private final double longestLag;
  private long steps;

  /** Simulators are costly to make beside a run of one period, so a model keeps its own. */
  private record Pool(Queue<Simulator> idle) {}

  public Propagator(Model model, double[] parameters, Tolerance tolerance, Progress progress) {
    this.model = model;
    this.parameters = parameters;
    this.tolerance = tolerance;
    this.progress = progress.silent();
    idle = model.companion(Pool.class, key -> new Pool(new ConcurrentLinkedQueue<>())).idle();
    longestLag = model.delayedReads().isEmpty() ? 0 : longestLag(model, parameters);
  }

  /** The steps of all its runs so far. */
  public long steps() {
    return steps;
  }

  public Past advance(Past start, double from, double to) {
    return advance(start, from, to, Observer.NONE);
  }

  /** The same, with an observer. If that stops the run, the result means nothing. */
  public Past advance(Past start, double from, double to, Observer observer) {
    Optional<History> history =
        longestLag > 0 ? Optional.of(history(start, from)) : Optional.empty();
    Run run = new Run(parameters, start.now(), from, to, tolerance, false, history, progress);
    return run(run, start, observer);
  }

  /**
   * Runs from time 0 as a simulation does, with the model's own history and the pulses at 0. The
   * run must be at least as long as the {@link #longestLag}.
   */
  public Past begin(double[] start, double to) {
    return begin(start, to, Observer.NONE);
  }

  /** The same, with an observer. */
  public Past begin(double[] start, double to, Observer observer) {
    Run run = new Run(parameters, start, 0, to, tolerance, true, Optional.empty(), progress);
    return run(run, Past.constant(start), observer);
  }

  public double longestLag() {
    return longestLag;
  }

  private Past run(Run run, Past start, Observer given) {
    Observer observer =
        given == Observer.NONE && progress instanceof Allowance allowance
            ? allowance.charging(model.states().size())
            : given;
    Recorder recorder = longestLag > 0 ? new Recorder(start, run.from(), run.to(), observer) : null;
    Simulator simulator =
        Optional.ofNullable(idle.poll()).orElseGet(() -> CompiledModel.of(model).simulator());
    try {
      Observer watcher = recorder == null ? observer : recorder;
      Outcome outcome =
          start.depths().length == 0
              ? simulator.run(run, watcher)
              : simulator.run(run, start.wide(), watcher);
      steps += outcome.steps();
      WideState end = simulator.state();
      return recorder == null ? Past.constant(end) : recorder.past(end);
    } finally {
      idle.add(simulator);
    }
  }

  private static double longestLag(Model model, double[] parameters) {
    return model.delayedReads().stream()
        .mapToDouble(read -> LagReach.longest(read, model, parameters))
        .max()
        .orElse(0);
  }

  private static History history(Past past, double from) {
    return new History() {
      @Override
      public double value(int state, double t) {
        return past.value(state, t - from) * Math.exp(past.depth(state, t - from));
      }

      @Override
      public double logSize(int state, double t) {
        return Math.log(Math.abs(past.value(state, t - from))) + past.depth(state, t - from);
      }

      @Override
      public double[] jumps() {
        return Arrays.stream(past.jumps())
            .filter(time -> time < 0)
            .map(time -> time + from)
            .toArray();
      }
    };
  }

  /** Keeps the last lag's worth of a run. */
  private final class Recorder implements Observer {
    private final List<Past.Piece> pieces = new ArrayList<>();
    private final DoubleStream.Builder jumps = DoubleStream.builder();
    private final double end;
    private final Observer inner;

    Recorder(Past start, double from, double to, Observer inner) {
      this.inner = inner;
      end = to;
      double age = to - from;
      if (age < longestLag) {
        List<Past.Piece> earlier =
            start.pieces().isEmpty()
                ? List.of(Past.Piece.constant(start.now(), -longestLag, 0))
                : start.pieces();
        earlier.stream()
            .filter(piece -> piece.to() - age > -longestLag)
            .forEach(piece -> pieces.add(piece.shifted(-age)));
        Arrays.stream(start.jumps()).forEach(time -> jumps.add(time - age));
      }
    }

    @Override
    public boolean step(Segment segment) {
      if (segment.end() > end - longestLag) {
        pieces.add(Past.Piece.of(segment, model.states().size(), end));
      }
      return inner.step(segment);
    }

    @Override
    public boolean pulse(int pulse, double t, WideState before, WideState after) {
      jumps.add(t - end);
      return inner.pulse(pulse, t, before, after);
    }

    @Override
    public void end(double t, WideState x) {
      inner.end(t, x);
    }

    Past past(WideState now) {
      return Past.of(
          now, pieces, jumps.build().filter(time -> time > -longestLag).distinct().toArray());
    }
  }
}
