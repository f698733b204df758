package org.limen.threshold.sensitivity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.limen.model.Values;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;

/** The chain rule through the parameters that are defined by others. */
final class Definitions {
  private final Values values;

  /** For each parameter, those whose definitions read it. */
  private final Map<Integer, List<Integer>> readers = new HashMap<>();

  Definitions(Values values) {
    this.values = values;
    for (int parameter = 0; parameter < values.model().parameters().size(); parameter++) {
      Expr definition = values.parameterDefinition(parameter);
      if (!(definition instanceof Expr.Constant)) {
        for (Expr.Param read : Exprs.find(List.of(definition), Expr.Param.class)) {
          readers.computeIfAbsent(read.index(), key -> new ArrayList<>()).add(parameter);
        }
      }
    }
  }

  /** These parameters, and all that follow them. */
  BitSet movedBy(int[] parameters) {
    BitSet moved = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(IntStream.of(parameters).boxed().toList());
    while (!open.isEmpty()) {
      int next = open.poll();
      if (!moved.get(next)) {
        moved.set(next);
        open.addAll(readers.getOrDefault(next, List.of()));
      }
    }
    return moved;
  }

  /** The slope by each parameter when the others follow it, from those when they stay. */
  double[] accumulated(double[] alone) {
    double[] slopes = alone.clone();
    BitSet done = new BitSet();
    Evaluator evaluator = Evaluator.of(values.parameters());
    readers.keySet().forEach(parameter -> accumulate(parameter, slopes, done, evaluator));
    return slopes;
  }

  private double accumulate(int parameter, double[] slopes, BitSet done, Evaluator evaluator) {
    if (!done.get(parameter)) {
      done.set(parameter);
      Derivative derivative = Derivative.by(values.model().parameterReference(parameter));
      for (int reader : readers.getOrDefault(parameter, List.of())) {
        double further = accumulate(reader, slopes, done, evaluator);
        slopes[parameter] +=
            further == 0
                ? 0
                : further * evaluator.value(derivative.apply(values.parameterDefinition(reader)));
      }
    }
    return slopes[parameter];
  }
}
