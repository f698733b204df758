package org.limen.model;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.limen.model.expr.Expr;
import org.limen.model.structure.Flow.Origin;
import org.limen.model.structure.Structure;

/** Reads the arrows of a compartment diagram from a model's equations. */
public final class Flows {
  private Flows() {}

  /**
   * One arrow. It has no source if it comes from outside, and no target if it leaves the system.
   *
   * @param rate the amount that flows in a unit of time
   */
  public record Flow(OptionalInt from, OptionalInt to, Expr rate) {}

  /** A gain that is another state's loss, or a share of it, is an arrow between the two. */
  public static List<Flow> of(Model model) {
    List<Flow> arrows = new ArrayList<>();
    for (org.limen.model.structure.Flow flow : Structure.of(model).flows()) {
      if (flow.origin() != Origin.BALANCE) {
        for (OptionalInt from : ends(flow.sources())) {
          ends(flow.targets()).forEach(to -> arrows.add(new Flow(from, to, flow.rate())));
        }
      }
    }
    return arrows;
  }

  private static List<OptionalInt> ends(IntStream states) {
    List<OptionalInt> ends = states.mapToObj(OptionalInt::of).toList();
    return ends.isEmpty() ? List.of(OptionalInt.empty()) : ends;
  }
}
