package org.limen.analyses.bifurcation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.limen.analyses.threshold.Wording;
import org.limen.bifurcation.branch.Branch;
import org.limen.bifurcation.branch.Diagram;
import org.limen.bifurcation.branch.Ending;
import org.limen.bifurcation.branch.NormalForm;
import org.limen.bifurcation.branch.Onset;
import org.limen.bifurcation.branch.Point;
import org.limen.bifurcation.branch.Special;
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
  private static final int MOST_TOLD = 6;

  private final Diagram diagram;
  private final Sink sink;
  private final Terms terms;
  private final String name;
  private final Slice slice;

  BranchReport(Diagram diagram, Sink sink) {
    this.diagram = diagram;
    this.sink = sink;
    slice = diagram.family().ordinary();
    terms = new Terms(slice.values().model());
    name = terms.model().parameterNames().get(diagram.family().parameter(0));
  }

  void emit() {
    List<Onset> onsets = diagram.onsets();
    sink.value("parameter", name);
    sink.value("thresholds", Data.list(onsets.stream().map(BranchReport::data).toList()));
    onsets.forEach(this::say);
    diagram.whyNoThreshold().ifPresent(reason -> sink.finding(Finding.caveat(reason)));
    List<Special> told = new ArrayList<>();
    for (Special.Kind kind : Special.Kind.values()) {
      List<Special> specials =
          diagram.specials(kind).stream().filter(each -> !diagram.isThreshold(each)).toList();
      sink.value(
          key(kind),
          Data.list(
              specials.stream()
                  .filter(each -> kind != Special.Kind.FOLD || !each.isOnCycle())
                  .map(BranchReport::data)
                  .toList()));
      told.addAll(specials);
    }
    told.sort(Comparator.comparingDouble(Special::value));
    told.stream()
        .limit(MOST_TOLD)
        .forEach(special -> sink.finding(Finding.detail(describe(special))));
    if (told.size() > MOST_TOLD) {
      sink.finding(
          Finding.detail(
              "There are "
                  + (told.size() - MOST_TOLD)
                  + " more special points, which --json lists."));
    }
    if (told.isEmpty()) {
      String what =
          diagram.branches().isEmpty()
              ? "No steady state"
              : onsets.isEmpty()
                  ? "No fold or change of stability"
                  : "No fold or other change of stability";
      sink.finding(
          Finding.detail(
              what + " was found for " + Wording.span(name, diagram.family().range(0)) + "."));
    }
    sink.value("branches", Data.list(diagram.branches().stream().map(this::data).toList()));
    tabulateStretches();
    tabulatePoints();
    warn(diagram, sink);
  }

  /** Says where the diagram may be incomplete. */
  static void warn(Diagram diagram, Sink sink) {
    String name =
        diagram.family().values().model().parameterNames().get(diagram.family().parameter(0));
    for (Branch branch : diagram.branches()) {
      for (double value : branch.endsAt(Ending.LOST)) {
        sink.warning(
            "A branch could not be followed past "
                + name
                + " = "
                + Terms.number(value)
                + ". The equations may jump there, or stop being defined.");
      }
    }
    for (double value : diagram.unlocated()) {
      sink.warning(
          "Stability changes near "
              + name
              + " = "
              + Numbers.brief(value)
              + ", but the point could not be located.");
    }
    if (diagram.isCutShort()) {
      sink.warning(
          "The search stopped at " + diagram.branches().size() + " branches. There may be more.");
    }
    if (diagram.hasContinuum() && diagram.branches().isEmpty()) {
      sink.finding(
          Finding.caveat(
              "The model has whole lines of steady states, as a closed epidemic does. They form no branches to follow."));
    }
  }

  private static String key(Special.Kind kind) {
    return switch (kind) {
      case FOLD -> "folds";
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

  private static Data data(Special special) {
    Data.Fields fields =
        Data.fields()
            .with("value", special.value())
            .with("state", Terms.state(special.point().steady()))
            .with("changes_stability", special.changesStability());
    return Double.isFinite(special.newPeriod())
        ? fields.with("period", special.newPeriod())
        : fields;
  }

  private Data data(Branch branch) {
    List<Data.Fields> points = new ArrayList<>();
    for (Point point : branch.points()) {
      Data.Fields fields =
          Data.fields()
              .with("value", point.value())
              .with("state", Terms.state(point.steady()))
              .with("stable", branch.isStableAt(point));
      if (slice.isPeriodic()) {
        Extent extent = Extent.of(point.steady());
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

  private void say(Onset onset) {
    String where = "R0 is 1 at " + name + " = " + Terms.number(onset.value());
    if (onset.form().isEmpty()) {
      sink.finding(Finding.detail(where + ", with no direction. " + onset.reason()));
      return;
    }
    NormalForm form = onset.form().get();
    sink.finding(
        form.direction() == NormalForm.Direction.BACKWARD
            ? Finding.headline(
                Finding.Tone.MIXED,
                where
                    + ", and the bifurcation is backward: "
                    + terms.established()
                    + " can outlast R0 falling below 1.")
            : Finding.headline(
                Finding.Tone.NEUTRAL,
                where
                    + ", and the bifurcation is forward: "
                    + terms.subject()
                    + " sets in gradually as R0 passes 1."));
    String coefficients =
        slice.isPeriodic()
            ? "B = "
                + Numbers.significant(form.b(), 4)
                + " and C = "
                + Numbers.significant(form.a(), 4)
            : "a = "
                + Numbers.significant(form.a(), 4)
                + " and b = "
                + Numbers.significant(form.b(), 4);
    String check =
        form.isConfirmed()
            ? "The branch itself agrees with them."
            : Double.isNaN(form.branchSlope())
                ? "The branch could not be followed there to check them."
                : "They do not describe the branch, so the direction is that of the branch itself.";
    sink.finding(
        Finding.detail(
            "The normal form at "
                + name
                + " = "
                + Numbers.brief(onset.value())
                + " has "
                + coefficients
                + ". "
                + check));
  }

  private String describe(Special special) {
    String where = " at " + name + " = " + Terms.number(special.value());
    String period = terms.wording().duration(special.newPeriod());
    String what = special.changesStability() ? "" : ", on a branch that is unstable on both sides";
    return switch (special.kind()) {
      case FOLD ->
          "Fold"
              + where
              + ": "
              + (special.changesStability()
                  ? "a stable and an unstable state"
                  : "two unstable states")
              + " meet and vanish.";
      case HOPF ->
          "Hopf point" + where + what + ": oscillations set in with a period of " + period + ".";
      case FLIP ->
          "Flip"
              + where
              + what
              + ": the period doubles to "
              + period
              + ". The strobe analysis shows what lies beyond.";
      case TORUS ->
          "Torus point" + where + what + ": a second rhythm sets in, of about " + period + ".";
      case BRANCH_POINT -> "Branch point" + where + what + ": two branches cross.";
    };
  }

  private void tabulateStretches() {
    Sink.Rows rows =
        sink.table(
            Table.summary(
                "stretches",
                "Stable and unstable stretches",
                List.of("Branch", name + " from", "to", "Stability")));
    for (int i = 0; i < diagram.branches().size(); i++) {
      Branch branch = diagram.branches().get(i);
      String kind = terms.kind(branch.isInfected());
      for (Branch.Stretch stretch : branch.stretches()) {
        rows.add(
            Data.of((i + 1) + (kind.isEmpty() ? "" : ": " + kind)),
            Data.of(stretch.span().low()),
            Data.of(stretch.span().high()),
            Data.of(stretch.stable() ? "stable" : "unstable"));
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
