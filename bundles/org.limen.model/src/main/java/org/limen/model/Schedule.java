package org.limen.model;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.limen.model.expr.Expr;

/** When a pulse fires. Times and counts are formulas of parameters. */
public sealed interface Schedule {
  List<Expr> formulas();

  Schedule rewrite(UnaryOperator<Expr> rule);

  /** At {@code first + k*period}: for ever, so many times, or up to and including a last time. */
  record Every(Expr period, Expr first, Optional<Expr> times, Optional<Expr> until)
      implements Schedule {
    @Override
    public List<Expr> formulas() {
      return Stream.concat(Stream.of(period, first), Stream.concat(times.stream(), until.stream()))
          .toList();
    }

    @Override
    public Every rewrite(UnaryOperator<Expr> rule) {
      return new Every(rule.apply(period), rule.apply(first), times.map(rule), until.map(rule));
    }
  }

  /** At listed times. */
  record At(List<Expr> times) implements Schedule {
    public At {
      times = List.copyOf(times);
    }

    @Override
    public List<Expr> formulas() {
      return times;
    }

    @Override
    public At rewrite(UnaryOperator<Expr> rule) {
      return new At(times.stream().map(rule).toList());
    }
  }

  /** Each time a condition on the state or the time turns true. */
  record When(Expr trigger) implements Schedule {
    @Override
    public List<Expr> formulas() {
      return List.of(trigger);
    }

    @Override
    public When rewrite(UnaryOperator<Expr> rule) {
      return new When(rule.apply(trigger));
    }
  }
}
