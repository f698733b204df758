package org.limen.threshold;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import org.limen.dynamics.steady.Rhythm;
import org.limen.model.Model;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;

/**
 * Remembers where the uninfected compartments last settled. Scans and elasticities mostly change
 * parameters that do not move them. It is safe to share.
 */
final class LastSettled {
  private final BitSet unread = new BitSet();
  private volatile Memory last;

  private record Memory(double[][] inputs, DiseaseFreeState.Settled settled) {}

  /** For the uninfected part of a model that has so many parameters of its own. */
  LastSettled(Model uninfected, int ownParameters) {
    unread.set(0, ownParameters);
    Exprs.find(uninfected.dynamics(), Expr.Param.class).forEach(read -> unread.clear(read.index()));
  }

  DiseaseFreeState.Settled orElse(
      Rhythm rhythm, double[] start, Supplier<DiseaseFreeState.Settled> search) {
    double[] parameters = rhythm.parameters().clone();
    unread.stream().forEach(index -> parameters[index] = 0);
    double[][] inputs = {parameters, rhythm.periods(), start};
    Memory known = last;
    if (known == null || !Arrays.deepEquals(known.inputs(), inputs)) {
      known = new Memory(inputs, search.get());
      last = known;
    }
    return known.settled();
  }
}
