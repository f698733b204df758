package org.limen.model.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.limen.model.Model;
import org.limen.model.Range;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;

/** The inputs that some formulas read and that do not repeat, and so limit the times of a run. */
public final class Records {
  private static final int MOST_NOTES = 4;
  private static final int MOST_TRIES = 100;

  private final List<Expr.Lookup> reads;

  private Records(List<Expr.Lookup> reads) {
    this.reads = reads;
  }

  /** Those of a model's equations and pulses. */
  public static Records of(Model model) {
    return model.companion(Records.class, same -> in(same.dynamics()));
  }

  public static Records in(Collection<? extends Expr> formulas) {
    return new Records(
        Exprs.find(formulas, Expr.Lookup.class).stream()
            .filter(
                read -> read.curve().coverage().isPresent() && !Exprs.readsState(read.argument()))
            .toList());
  }

  public boolean isEmpty() {
    return reads.isEmpty();
  }

  public boolean includes(Records others) {
    return reads.containsAll(others.reads);
  }

  /** The names of the inputs. */
  public List<String> names() {
    return reads.stream().map(read -> read.curve().name()).distinct().toList();
  }

  /** Why the data do not allow a run from one time to another, if so. */
  public Optional<String> refusal(double[] parameters, double from, double to) {
    for (Expr.Lookup read : reads) {
      Range needed = needed(read, parameters, from, to);
      Optional<String> refusal = coverage(read).refusal(needed.low(), needed.high());
      if (refusal.isPresent()) {
        return refusal;
      }
    }
    return Optional.empty();
  }

  /** Warnings that name the gaps that such a run bridges. */
  public List<String> notes(double[] parameters, double from, double to) {
    List<String> notes = new ArrayList<>();
    for (Expr.Lookup read : reads) {
      Range needed = needed(read, parameters, from, to);
      coverage(read)
          .note(needed.low(), needed.high())
          .filter(note -> !notes.contains(note))
          .ifPresent(notes::add);
    }
    if (notes.size() > MOST_NOTES) {
      int more = notes.size() - MOST_NOTES + 1;
      notes.subList(MOST_NOTES - 1, notes.size()).clear();
      notes.add("Short gaps are bridged in " + more + " more inputs.");
    }
    return notes;
  }

  /** The earliest time at which a run can start, allowing for delays; -infinity with no record. */
  public double start(double[] parameters) {
    double start = Double.NEGATIVE_INFINITY;
    for (Expr.Lookup read : reads) {
      double first = coverage(read).span().low();
      double time = first;
      // A lag that varies is tried again from where the last try led.
      for (int tries = 0; tries < MOST_TRIES && at(read, parameters, time) < first; tries++) {
        time += Math.max(first - at(read, parameters, time), Math.ulp(time));
      }
      start = Math.max(start, time);
    }
    return start;
  }

  /** The latest time that a run from this one can reach; infinity with no record. */
  public double end(double[] parameters, double from) {
    double end = Double.POSITIVE_INFINITY;
    for (Expr.Lookup read : reads) {
      double last = coverage(read).endFrom(at(read, parameters, from));
      end = Math.min(end, last - Math.max(0, at(read, parameters, last) - last));
    }
    return end;
  }

  private static Range needed(Expr.Lookup read, double[] parameters, double from, double to) {
    double first = at(read, parameters, from);
    double last = at(read, parameters, to);
    return new Range(Math.min(first, last), Math.max(first, last));
  }

  private static double at(Expr.Lookup read, double[] parameters, double time) {
    return read.argument() instanceof Expr.Time
        ? time
        : Evaluator.at(time, new double[0], parameters).value(read.argument());
  }

  private static Coverage coverage(Expr.Lookup read) {
    return read.curve().coverage().orElseThrow();
  }
}
