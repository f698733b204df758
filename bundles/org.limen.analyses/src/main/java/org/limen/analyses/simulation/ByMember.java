package org.limen.analyses.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.places.PlaceMap;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.InputException;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.data.Calendar;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.index.Group;
import org.limen.model.index.IndexSet;
import org.limen.model.structure.Structure;
import org.limen.model.text.FormulaParser;
import org.limen.scenario.Sink;

/** A run's course in each place, or each age: as small multiples, and as a map with a slider. */
final class ByMember {
  /** The most times at which it is read. */
  static final int MOST_FRAMES = 400;

  private static final int MOST_PANELS = 16;
  private static final int MOST_QUANTITIES = 4;

  private final Model model;
  private final IndexSet set;
  private final List<Quantity> quantities;
  private final Optional<PlaceMap> map;
  private final OptionalDouble mapTime;
  private final List<Double> times = new ArrayList<>();
  private final List<double[]> frames = new ArrayList<>();

  /** A formula for each member of the set. */
  private record Quantity(String name, List<Expr> members) {}

  private ByMember(
      Model model,
      IndexSet set,
      List<Quantity> quantities,
      Optional<PlaceMap> map,
      OptionalDouble mapTime) {
    this.model = model;
    this.set = set;
    this.quantities = quantities.stream().limit(MOST_QUANTITIES).toList();
    this.map = map;
    this.mapTime = mapTime;
  }

  /**
   * Empty if nothing that is shown has an index.
   *
   * @param outputs as the user wrote them; with none, the infected hosts are shown, or else the
   *     states
   * @param mapTime when the map is first shown; by default, at the peak
   */
  static Optional<ByMember> of(
      Model model, List<String> outputs, Optional<PlaceMap> map, OptionalDouble mapTime) {
    for (IndexSet set : map.map(places -> List.of(places.set())).orElse(model.groups().sets())) {
      List<Quantity> quantities =
          outputs.isEmpty() ? states(model, set) : asked(model, set, outputs);
      if (!quantities.isEmpty()) {
        return Optional.of(new ByMember(model, set, quantities, map, mapTime));
      }
    }
    map.ifPresent(
        places -> {
          throw new InputException(
              "--map needs a value for each place, as in --output \"I["
                  + places.set().name()
                  + "]\".");
        });
    return Optional.empty();
  }

  /** What each frame is to be given: every member of one quantity, then of the next. */
  List<OutputFormula> formulas() {
    return quantities.stream()
        .flatMap(
            each -> each.members.stream().map(formula -> new OutputFormula(each.name, formula)))
        .toList();
  }

  /** Takes the values of {@link #formulas}, which are the last of these. */
  void add(double t, double[] values) {
    times.add(t);
    frames.add(
        Arrays.stream(values, values.length - quantities.size() * set.size(), values.length)
            .map(value -> Double.isFinite(value) ? value : Double.NaN)
            .toArray());
  }

  void emitMap(Sink sink) {
    if (map.isPresent() && !frames.isEmpty()) {
      double[][] values =
          frames.stream().map(frame -> Arrays.copyOf(frame, set.size())).toArray(double[][]::new);
      Comparator<Integer> interest =
          Comparator.comparingDouble(
              frame ->
                  mapTime.isPresent()
                      ? -Math.abs(times.get(frame) - mapTime.getAsDouble())
                      : Arrays.stream(values[frame]).filter(Double::isFinite).sum());
      String name = quantities.getFirst().name;
      sink.figure(
          map.get()
              .figure(
                  "map",
                  "Map of " + name,
                  name,
                  times.stream().map(time -> Calendar.describe(time, model.calendar())).toList(),
                  values,
                  IntStream.range(0, values.length).boxed().max(interest).orElseThrow()));
    }
  }

  /** Of many members, those whose first quantity gets highest. All share one scale. */
  void emitPanels(boolean logarithmic, Sink sink) {
    if (frames.size() < 2) {
      return;
    }
    double[] peaks =
        IntStream.range(0, set.size()).mapToDouble(member -> peak(course(0, member))).toArray();
    List<Integer> drawn =
        IntStream.range(0, set.size())
            .boxed()
            .sorted(Comparator.comparingDouble(member -> -peaks[member]))
            .limit(MOST_PANELS)
            .sorted()
            .toList();
    String cut =
        drawn.size() < set.size() ? ": the " + drawn.size() + " highest of " + set.size() : "";
    Figure.Builder figure =
        Figure.builder("members", "For each " + set.name() + cut)
            .columns((int) Math.ceil(Math.sqrt(drawn.size())));
    double top =
        drawn.stream()
            .flatMapToDouble(
                member ->
                    IntStream.range(0, quantities.size()).mapToDouble(k -> peak(course(k, member))))
            .max()
            .orElseThrow();
    String label = quantities.size() == 1 ? quantities.getFirst().name : "";
    double[] x = times.stream().mapToDouble(Double::doubleValue).toArray();
    for (int member : drawn) {
      String name = set.members().get(member);
      figure.panel(
          set.isNumbered() ? set.name() + " = " + name : name,
          Axis.linear(CommonSettings.timeLabel(model)),
          (logarithmic ? Axis.log(label) : Axis.linear(label))
              .range(Double.NaN, top > 0 ? 1.05 * top : Double.NaN));
      for (int k = 0; k < quantities.size(); k++) {
        figure.add(Layer.line(quantities.get(k).name, x, course(k, member)));
      }
    }
    sink.figure(figure.build());
  }

  private double[] course(int quantity, int member) {
    return frames.stream().mapToDouble(frame -> frame[quantity * set.size() + member]).toArray();
  }

  private static double peak(double[] course) {
    return Arrays.stream(course).filter(Double::isFinite).max().orElse(Double.NEGATIVE_INFINITY);
  }

  private static List<Quantity> asked(Model model, IndexSet set, List<String> outputs) {
    FormulaParser parser = FormulaParser.of(model);
    return outputs.stream()
        .filter(text -> parser.freeSets(text).equals(List.of(set)))
        .map(
            text ->
                new Quantity(
                    text,
                    parser.members(text).stream()
                        .map(each -> OutputFormula.parse(each, model).expr())
                        .toList()))
        .toList();
  }

  private static List<Quantity> states(Model model, IndexSet set) {
    List<Group> groups =
        model.groups().all(Group.Kind.STATE).stream()
            .filter(group -> group.shape().sets().contains(set))
            .toList();
    if (model.invasion().isPresent()) {
      BitSet wanted = new BitSet();
      if (model.invasion().get().kind() == Invasion.Kind.INFECTED) {
        wanted.or(Structure.of(model).hosts());
      } else {
        model.invasion().get().states().forEach(wanted::set);
      }
      List<Group> infected =
          groups.stream()
              .filter(group -> Arrays.stream(group.positionsIn(model)).anyMatch(wanted::get))
              .toList();
      if (!infected.isEmpty()) {
        return List.of(summed(model, set, infected));
      }
    }
    return groups.stream().map(group -> summed(model, set, List.of(group))).toList();
  }

  /** The groups together, and added up over their other indices. */
  private static Quantity summed(Model model, IndexSet set, List<Group> groups) {
    List<List<Expr>> terms =
        IntStream.range(0, set.size()).<List<Expr>>mapToObj(member -> new ArrayList<>()).toList();
    groups.stream()
        .flatMap(group -> group.members().stream())
        .forEach(
            member ->
                model.reference(member.name()).ifPresent(terms.get(member.positionIn(set))::add));
    return new Quantity(
        String.join(" + ", groups.stream().map(Group::name).toList()),
        terms.stream().map(Algebra::sum).toList());
  }
}
