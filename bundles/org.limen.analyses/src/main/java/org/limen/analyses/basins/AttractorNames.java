package org.limen.analyses.basins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.analyses.threshold.Wording;
import org.limen.chart.Meaning;
import org.limen.dynamics.basins.Footprint;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.scenario.Data;

/** Names attractors by what they are, so that a name does not depend on which was found first. */
final class AttractorNames {
  static final String UNDECIDED = "undecided";

  private static final int MOST_STATES_NAMED = 3;
  private static final double MEAN_ACCURACY = 1e-3;

  private final Model model;
  private final int[] states;
  private final List<Footprint> attractors;
  private final List<Integer> order;
  private final List<String> ids = new ArrayList<>();

  /**
   * @param states the positions in the model of the states that an attractor holds
   */
  AttractorNames(Model model, int[] states, List<Footprint> attractors) {
    this.model = model;
    this.states = states;
    this.attractors = attractors;
    // One that only a boundary leads to is named apart, so that it does not renumber the others.
    List<String> proper = attractors.stream().filter(Footprint::isolated).map(this::kind).toList();
    List<String> kinds =
        attractors.stream()
            .map(
                each ->
                    kind(each)
                        + (!each.isolated() && proper.contains(kind(each)) ? "-boundary" : ""))
            .toList();
    order =
        IntStream.range(0, attractors.size())
            .boxed()
            .sorted(
                Comparator.comparing((Integer i) -> isInfected(attractors.get(i)))
                    .thenComparing(kinds::get)
                    .thenComparing(i -> rounded(attractors.get(i)), Arrays::compare))
            .toList();
    for (int i = 0; i < attractors.size(); i++) {
      String kind = kinds.get(i);
      List<Integer> alike = order.stream().filter(other -> kinds.get(other).equals(kind)).toList();
      ids.add(alike.size() == 1 ? kind : kind + "-" + (alike.indexOf(i) + 1));
    }
  }

  /** The classes in the order in which they are listed. */
  List<Integer> order() {
    return order;
  }

  String id(int found) {
    return found < 0 ? UNDECIDED : ids.get(found);
  }

  /** The id with a few of the values that mark the attractor out. */
  String label(int found) {
    Footprint attractor = attractors.get(found);
    List<Integer> told = tellingStates(attractor);
    String levels =
        told.stream()
            .limit(MOST_STATES_NAMED)
            .map(
                i ->
                    model.states().get(states[i]).name()
                        + (attractor.isolated() ? " " + Numbers.brief(level(attractor, i)) : ""))
            .collect(Collectors.joining(", "));
    String lead =
        !attractor.isolated()
            ? "with "
            : attractor.kind() == Footprint.Kind.OSCILLATION ? "mean " : "";
    return id(found) + " (" + (told.isEmpty() ? "all empty" : lead + levels) + ")";
  }

  /**
   * What a map calls it. It has no numbers, so that it keeps its colour under other values. Several
   * of one kind go by what sets them apart, since one may be the success and another the failure.
   */
  String caption(int found) {
    Footprint own = attractors.get(found);
    List<Footprint> alike =
        attractors.stream()
            .filter(each -> each.isolated() == own.isolated() && kind(each).equals(kind(own)))
            .toList();
    if (alike.size() == 1) {
      return id(found);
    }
    List<Integer> differing =
        IntStream.range(0, states.length)
            .filter(i -> alike.stream().map(each -> each.holds(i)).distinct().count() > 1)
            .boxed()
            .toList();
    Function<Footprint, String> presence =
        each ->
            differing.stream().anyMatch(each::holds)
                ? "with " + named(differing.stream().filter(each::holds))
                : "without " + named(differing.stream());
    if (alike.stream().map(presence).distinct().count() == alike.size()) {
      return presence.apply(own);
    }
    int telling = tellingStates(own).stream().findFirst().orElse(0);
    if (alike.size() > 2 || rounded(alike.get(0))[telling] == rounded(alike.get(1))[telling]) {
      return id(found);
    }
    boolean high = alike.stream().anyMatch(each -> level(each, telling) < level(own, telling));
    return named(Stream.of(telling)) + (high ? " high" : " low");
  }

  /** Whether ending there is good news, where the model says what is unwanted. */
  Optional<Meaning> meaning(int found) {
    return model
        .invasion()
        .map(any -> new Wording(model).meaning(isInfected(attractors.get(found))));
  }

  private String named(Stream<Integer> positions) {
    return positions
        .limit(MOST_STATES_NAMED)
        .map(i -> model.states().get(states[i]).name())
        .collect(Collectors.joining(", "));
  }

  /** The states that are there; with infection, the infected ones and those that its like lack. */
  private List<Integer> tellingStates(Footprint attractor) {
    List<Integer> present =
        IntStream.range(0, states.length).filter(attractor::holds).boxed().toList();
    if (!isInfected(attractor)) {
      return present;
    }
    List<Footprint> alike = attractors.stream().filter(this::isInfected).toList();
    return Stream.concat(
            present.stream().filter(i -> infected().contains(states[i])),
            present.stream().filter(i -> !alike.stream().allMatch(other -> other.holds(i))))
        .distinct()
        .toList();
  }

  /** The mean of a swing about zero is zero, to the accuracy that it has. */
  private static double level(Footprint attractor, int state) {
    double mean = attractor.typical()[state];
    boolean noise =
        Math.abs(mean) < MEAN_ACCURACY * attractor.swing()[state]
            && attractor.points().stream().anyMatch(point -> point[state] < 0);
    return noise ? 0 : mean;
  }

  Data.Fields data(int found) {
    Footprint attractor = attractors.get(found);
    List<String> names = Arrays.stream(states).mapToObj(model.stateNames()::get).toList();
    Data.Fields fields =
        Data.fields()
            .with("id", id(found))
            .with("kind", shape(attractor))
            .with("isolated", attractor.isolated());
    fields = attractor.period() > 0 ? fields.with("period", attractor.period()) : fields;
    return fields.with(
        attractor.kind() == Footprint.Kind.OSCILLATION ? "mean" : "state",
        Data.fields(names, attractor.typical()));
  }

  private String kind(Footprint attractor) {
    if (model.invasion().isEmpty()) {
      return shape(attractor);
    }
    return new Wording(model).kind(isInfected(attractor));
  }

  private static String shape(Footprint attractor) {
    return switch (attractor.kind()) {
      case EQUILIBRIUM -> "equilibrium";
      case ORBIT -> "orbit";
      case OSCILLATION -> "oscillation";
    };
  }

  private boolean isInfected(Footprint attractor) {
    return IntStream.range(0, states.length)
        .anyMatch(i -> infected().contains(states[i]) && attractor.holds(i));
  }

  private List<Integer> infected() {
    return model.invasion().map(Invasion::states).orElse(List.of());
  }

  /** Rounding error must not decide the order of two attractors that share a state's value. */
  private static double[] rounded(Footprint attractor) {
    return IntStream.range(0, attractor.typical().length)
        .mapToDouble(
            i ->
                !attractor.holds(i)
                    ? 0
                    : attractor.isolated()
                        ? Double.parseDouble(Numbers.brief(level(attractor, i)))
                        : 1)
        .toArray();
  }
}
