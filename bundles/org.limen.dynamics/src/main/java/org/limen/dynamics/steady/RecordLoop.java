package org.limen.dynamics.steady;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Range;
import org.limen.model.data.Coverage;
import org.limen.model.data.Curve;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Named;
import org.limen.model.expr.Substitution;

/**
 * A record of inputs, played again and again, which gives a model a long run. Pulses and seasons
 * keep their own times within it, and begin again with it.
 *
 * @param span from time 0, or the first time with data, to the end of the data or a long gap
 */
public record RecordLoop(Range span) {
  private static final String LENGTH = "the length of the record";

  /** Empty if every input repeats by itself. Fails if the inputs share no time after 0. */
  public static Optional<RecordLoop> of(Model model) {
    List<Coverage> all =
        Exprs.find(model.dynamics(), Expr.Lookup.class).stream()
            .flatMap(read -> read.curve().coverage().stream())
            .toList();
    if (all.isEmpty()) {
      return Optional.empty();
    }
    double from = all.stream().mapToDouble(each -> each.span().low()).reduce(0, Math::max);
    double to = all.stream().mapToDouble(each -> each.endFrom(from)).min().orElseThrow();
    if (!(to > from)) {
      throw new InputException(
          all.stream()
              .flatMap(each -> each.refusal(from, from + 1).stream())
              .findFirst()
              .orElse("The inputs have no time in common."));
    }
    return Optional.of(new RecordLoop(new Range(from, to)));
  }

  /** What stands for the {@code period} of a model whose inputs are looped. */
  public Expr period() {
    return Named.of(LENGTH, Algebra.constant(span.width()));
  }

  /** Puts a loop in the place of each record. Use one for all the formulas of a model. */
  public UnaryOperator<Expr> rule() {
    Map<Curve, Curve> loops = new HashMap<>();
    return Substitution.exact(
        part ->
            part instanceof Expr.Lookup(Curve curve, Expr argument) && curve.coverage().isPresent()
                ? new Expr.Lookup(
                    loops.computeIfAbsent(curve, this::looped), rule().apply(argument))
                : part);
  }

  /** The length of the loop, if the model's period is that of one. */
  static OptionalDouble length(Model model) {
    return model.period().orElse(Expr.ZERO) instanceof Named named
            && LENGTH.equals(named.name())
            && named.body() instanceof Expr.Constant(double length)
        ? OptionalDouble.of(length)
        : OptionalDouble.empty();
  }

  private Curve looped(Curve curve) {
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    double from = span.low();
    for (long piece = curve.piece(from); from < span.high(); piece++) {
      double to = Math.min(span.high(), curve.end(piece));
      x.add(from);
      y.add(curve.level(piece) + curve.slope(piece) * (from - curve.start(piece)));
      if (curve.jumps() || to == span.high()) {
        x.add(to);
        y.add(curve.level(piece) + curve.slope(piece) * (to - curve.start(piece)));
      }
      from = to;
    }
    return Curve.lines(curve.name(), x.build().toArray(), y.build().toArray())
        .repeating(span.width());
  }
}
