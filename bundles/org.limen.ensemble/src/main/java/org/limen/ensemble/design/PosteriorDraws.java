package org.limen.ensemble.design;

import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.limen.ensemble.Factor;
import org.limen.model.Model;
import org.limen.model.Values;

/** The draws of a fit as runs, each beside one point of a sample of any further inputs. */
public final class PosteriorDraws implements Design {
  private final List<Values> draws;
  private final List<Factor> drawn = new ArrayList<>();
  private final Design others;

  /**
   * @param others as many points as there are draws. They win over a draw of the same value
   */
  public PosteriorDraws(Values base, List<Values> draws, Design others) {
    this.draws = draws;
    this.others = others;
    Model model = base.model();
    Values one = draws.getFirst();
    // A value that follows others has a formula for its definition, which the draws leave alone.
    IntStream.range(0, model.parameters().size())
        .filter(i -> !one.parameterDefinition(i).equals(base.parameterDefinition(i)))
        .forEach(i -> drawn.add(new Factor(model.parameters().get(i).name(), false, i)));
    IntStream.range(0, model.states().size())
        .filter(i -> !one.startDefinition(i).equals(base.startDefinition(i)))
        .forEach(i -> drawn.add(new Factor(model.states().get(i).name(), true, i)));
    drawn.removeIf(
        factor -> others.factors().stream().anyMatch(other -> other.name().equals(factor.name())));
  }

  @Override
  public List<Factor> factors() {
    return Stream.concat(drawn.stream(), others.factors().stream()).toList();
  }

  @Override
  public long size() {
    return others.size();
  }

  @Override
  public Points from(long position) {
    Points rest = others.from(position);
    double[] further = new double[others.factors().size()];
    PrimitiveIterator.OfLong runs = LongStream.range(position, size()).iterator();
    return point -> {
      Values draw = draws.get((int) runs.nextLong());
      IntStream.range(0, drawn.size()).forEach(j -> point[j] = drawn.get(j).in(draw));
      rest.next(further);
      System.arraycopy(further, 0, point, drawn.size(), further.length);
    };
  }

  @Override
  public String fingerprint() {
    return others.fingerprint()
        + draws.stream()
            .map(draw -> drawn.stream().map(factor -> factor.in(draw)).toList())
            .toList()
            .hashCode();
  }
}
