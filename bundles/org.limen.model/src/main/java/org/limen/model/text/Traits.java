package org.limen.model.text;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import org.limen.model.expr.Expr;

/** What formulas depend on and how deep they are, worked out once for each shared part. */
final class Traits {

  private final Map<Expr, Summary> known = new IdentityHashMap<>();

  private record Summary(int depth, Optional<Expr.StateVar> state, boolean time, boolean query) {}

  int depth(Expr expr) {
    return of(expr).depth;
  }

  /** One of the states that the formula reads. */
  Optional<Expr.StateVar> state(Expr expr) {
    return of(expr).state;
  }

  boolean readsTime(Expr expr) {
    return of(expr).time;
  }

  /** Whether the formula holds nothing but numbers and parameters. */
  boolean isFixed(Expr expr) {
    Summary summary = of(expr);
    return summary.state.isEmpty() && !summary.time && !summary.query;
  }

  /** Whether the formula is known before a run: it may read the time, but no state. */
  boolean isForcing(Expr expr) {
    Summary summary = of(expr);
    return summary.state.isEmpty() && !summary.query;
  }

  private Summary of(Expr expr) {
    Summary summary = known.get(expr);
    if (summary != null) {
      return summary;
    }
    int depth = 0;
    Optional<Expr.StateVar> state =
        switch (expr) {
          case Expr.StateVar now -> Optional.of(now);
          case Expr.Delayed delayed -> Optional.of(delayed.state());
          default -> Optional.empty();
        };
    boolean time = expr instanceof Expr.Time;
    boolean query = expr instanceof Expr.Query;
    for (Expr child : expr.children()) {
      Summary part = of(child);
      depth = Math.max(depth, part.depth);
      state = state.isPresent() ? state : part.state;
      time |= part.time;
      query |= part.query;
    }
    summary = new Summary(depth + 1, state, time, query);
    known.put(expr, summary);
    return summary;
  }
}
