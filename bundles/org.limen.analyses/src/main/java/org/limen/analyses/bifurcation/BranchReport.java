package org.limen.analyses.bifurcation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.limen.bifurcation.branch.Branch;
import org.limen.bifurcation.branch.Diagram;
import org.limen.bifurcation.branch.Ending;
import org.limen.bifurcation.branch.Onset;
import org.limen.bifurcation.branch.Point;
import org.limen.bifurcation.branch.Special;
import org.limen.bifurcation.branch.Transition;
import org.limen.dynamics.cycle.CycleProblem;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.Slice;
import org.limen.model.Numbers;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Row;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** A diagram over one parameter as findings, values and tables. */
final class BranchReport {
  private final Diagram diagram;
  private final Sink sink;
  private final Terms terms;
  private final String name;
  private final Slice slice;
  private final Extents extents;

  BranchReport(Diagram diagram, Sink sink) {
    this.diagram = diagram;
    this.sink = sink;
    slice = diagram.family().ordinary();
    extents = new Extents(slice.size(), Extent::of);
    terms = new Terms(slice.values().model());
    name = terms.model().parameterNames().get(diagram.family().parameter(0));
  }

  void emit() {
    List<Transition> transitions = Transition.of(diagram);
    List<Onset> onsets = diagram.onsets();
    List<Special> specials =
        Stream.of(Special.Kind.values())
            .flatMap(kind -> diagram.specials(kind).stream())
            .filter(each -> !diagram.isThreshold(each))
            .toList();
    sink.value("parameter", name);
    sink.value("thresholds", Data.list(onsets.stream().map(BranchReport::data).toList()));
    for (String key : List.of("folds", "branch_points", "hopf", "flips", "torus", "cycle_folds")) {
      sink.value(
          key,
          Data.list(
              specials.stream().filter(each -> key(each).equals(key)).map(this::data).toList()));
    }
    sink.value("jumps", Data.list(transitions.stream().map(this::data).toList()));
    new BranchFindings(diagram, transitions, sink).emit(onsets, specials);
    sink.value("branches", Data.list(diagram.branches().stream().map(this::data).toList()));
    sink.value("cycles", Data.list(diagram.cycles().stream().map(this::data).toList()));
    tabulateStretches();
    tabulatePoints();
    tabulateCycles();
    warn(diagram, sink);
  }

  /** Says where the diagram may be incomplete. */
  static void warn(Diagram diagram, Sink sink) {
    String name =
        diagram.family().values().model().parameterNames().get(diagram.family().parameter(0));
    for (Branch branch : diagram.all()) {
      for (double value : branch.endsAt(Ending.LOST)) {
        sink.warning(
            "branch-lost",
            (branch.isCycle() ? "A branch of cycles" : "A branch")
                + " could not be followed past "
                + name
                + " = "
                + Terms.number(value)
                + (diagram.family().isTriggered()
                        && branch.points().getFirst().steady().period() > 0
                    ? ". A triggered pulse may begin or cease to fire there."
                    : ". The equations may jump there, or stop being defined."));
      }
    }
    for (double value : diagram.unlocated()) {
      sink.warning(
          "point-not-located",
          "Stability changes near "
              + name
              + " = "
              + Numbers.brief(value)
              + ", but the point could not be located.");
    }
    if (diagram.isCutShort()) {
      sink.warning(
          "too-many-branches",
          "The search stopped at " + diagram.all().size() + " branches. There may be more.");
    }
    if (diagram.hasContinuum() && diagram.all().isEmpty()) {
      sink.finding(
          Finding.caveat(
                  "The model has whole lines of steady states, as a closed epidemic does. They form no branches to follow.")
              .about("continuum"));
    }
  }

  private static String key(Special special) {
    return switch (special.kind()) {
      case FOLD -> special.isOnCycle() ? "cycle_folds" : "folds";
      case HOPF -> "hopf";
      case FLIP -> "flips";
      case TORUS -> "torus";
      case BRANCH_POINT -> "branch_points";
    };
  }

  private static Data data(Onset onset) {
    Data.Fields fields = Data.fields().with("value", onset.value());
    return onset
        .form()
        .map(
            form ->
                fields
                    .with("direction", Terms.word(form.direction()))
                    .with("a", form.a())
                    .with("b", form.b())
                    .with("predicted_slope", form.slope())
                    .with("branch_slope", form.branchSlope())
                    .with("confirmed", form.isConfirmed()))
        .orElse(fields.with("direction", Data.missing(onset.reason())));
  }

  private Data data(Special special) {
    Data.Fields fields =
        Data.fields()
            .with("value", special.value())
            .with("state", Terms.state(special.point().steady()))
            .with("changes_stability", special.changesStability());
    if (Double.isFinite(special.newPeriod())) {
      fields = fields.with("period", special.newPeriod());
    }
    if (special.isOnCycle()) {
      fields = fields.with("cycle_period", special.point().steady().period());
    }
    return special.kind() == Special.Kind.HOPF || special.kind() == Special.Kind.FLIP
        ? fields.with(
            "criticality",
            diagram
                .criticality(special)
                .map(side -> Data.of(Terms.word(side)))
                .orElse(Data.missing("No branch of cycles was found to leave it.")))
        : fields;
  }

  private Data data(Transition transition) {
    return Data.fields()
        .with("value", transition.value())
        .with("side", transition.upward() ? "above" : "below")
        .with("from", Data.fields(slice.names(), Extent.of(transition.before()).mean()))
        .with("to", Data.fields(slice.names(), transition.after().extent().mean()));
  }

  private Data data(Branch branch) {
    List<Data.Fields> points = new ArrayList<>();
    for (Point point : branch.points()) {
      Data.Fields fields =
          Data.fields()
              .with("value", point.value())
              .with("state", Terms.state(point.steady()))
              .with("stable", branch.isStableAt(point));
      if (branch.isCycle()) {
        fields = fields.with("period", point.steady().period());
      }
      if (point.steady().period() > 0) {
        Extent extent = extent(point);
        fields =
            fields
                .with("least", Data.fields(slice.names(), extent.least()))
                .with("greatest", Data.fields(slice.names(), extent.greatest()));
      }
      points.add(fields);
    }
    Data.Fields fields =
        slice.infected().isEmpty()
            ? Data.fields()
            : Data.fields().with("infected", branch.isInfected());
    return fields
        .with(
            "ends",
            Data.list(
                List.of(Data.of(Terms.word(branch.first())), Data.of(Terms.word(branch.last())))))
        .with("points", Data.list(points));
  }

  private Extent extent(Point point) {
    return extents.of(point.steady());
  }

  private void tabulateStretches() {
    Sink.Rows rows =
        sink.table(
            Table.summary(
                "stretches",
                "Stable and unstable stretches",
                List.of("Branch", name + " from", "to", "Stability")));
    List<Branch> all = diagram.all();
    for (int i = 0; i < all.size(); i++) {
      Branch branch = all.get(i);
      String kind = (terms.kind(branch.isInfected()) + " " + kindOfCycle(branch)).strip();
      for (Branch.Stretch stretch : branch.stretches()) {
        rows.add(
            Data.of((i + 1) + (kind.isEmpty() ? "" : ": " + kind)),
            Data.of(stretch.span().low()),
            Data.of(stretch.span().high()),
            Data.of(stretch.stable() ? "stable" : "unstable"));
      }
    }
  }

  private static String kindOfCycle(Branch branch) {
    Slice own = branch.points().getFirst().steady().slice();
    int rounds = Branch.rounds(own);
    if (!own.isCycle()) {
      return rounds == 1 ? "" : "orbit of " + rounds + " periods";
    }
    boolean triggered = own.problem() instanceof CycleProblem cycle && cycle.isTriggered();
    return rounds == 1 ? "cycle" : "cycle of " + rounds + (triggered ? " firings" : " rounds");
  }

  private void tabulateCycles() {
    List<Branch> cycles = diagram.cycles();
    if (cycles.isEmpty()) {
      return;
    }
    List<String> columns = new ArrayList<>(List.of("branch", name, "period"));
    slice.names().forEach(state -> columns.addAll(List.of(state + "_least", state + "_greatest")));
    columns.add("stable");
    Sink.Rows rows =
        sink.table(Table.detail("cycles", "Points of the branches of cycles", columns));
    for (int i = 0; i < cycles.size(); i++) {
      for (Point point : cycles.get(i).points()) {
        List<Data> cells =
            new ArrayList<>(
                List.of(
                    Data.of(diagram.branches().size() + i + 1),
                    Data.of(point.value()),
                    Data.of(point.steady().period())));
        for (int state = 0; state < slice.size(); state++) {
          cells.add(Data.of(extent(point).least()[state]));
          cells.add(Data.of(extent(point).greatest()[state]));
        }
        cells.add(Data.of(cycles.get(i).isStableAt(point)));
        rows.add(Row.of(cells));
      }
    }
  }

  private void tabulatePoints() {
    List<String> columns = new ArrayList<>(List.of("branch", name));
    columns.addAll(slice.names());
    columns.add("stable");
    Sink.Rows rows = sink.table(Table.detail("branches", "Points of the branches", columns));
    for (int i = 0; i < diagram.branches().size(); i++) {
      Branch branch = diagram.branches().get(i);
      for (Point point : branch.points()) {
        List<Data> cells = new ArrayList<>(List.of(Data.of(i + 1), Data.of(point.value())));
        cells.addAll(Terms.state(point.steady()).fields().values());
        cells.add(Data.of(branch.isStableAt(point)));
        rows.add(Row.of(cells));
      }
    }
  }
}
