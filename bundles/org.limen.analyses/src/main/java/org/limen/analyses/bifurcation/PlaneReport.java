package org.limen.analyses.bifurcation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.analyses.threshold.Wording;
import org.limen.bifurcation.branch.Family;
import org.limen.bifurcation.plane.Boundaries;
import org.limen.bifurcation.plane.Boundary;
import org.limen.bifurcation.plane.Prospect;
import org.limen.bifurcation.plane.Regions;
import org.limen.chart.Action;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Meaning;
import org.limen.chart.Shape;
import org.limen.chart.Style;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** A diagram over two parameters as findings, values, a table and a map. */
record PlaneReport(Family family, Sink sink) {
  private static final double LEAST_LABELLED = 0.04;

  void emit(Progress progress) {
    List<Boundary> boundaries = Boundaries.of(family, progress.part(0, 0.7));
    sink.value("parameters", Data.list(List.of(Data.of(name(0)), Data.of(name(1)))));
    sink.value("curves", Data.list(boundaries.stream().map(this::data).toList()));
    Sink.Rows rows =
        sink.table(
            Table.detail(
                "curves", "Points of the curves", List.of("curve", "kind", name(0), name(1))));
    for (int curve = 0; curve < boundaries.size(); curve++) {
      Boundary boundary = boundaries.get(curve);
      for (int i = 0; i < boundary.x().length; i++) {
        rows.add(
            Data.of(curve + 1),
            Data.of(Terms.word(boundary.kind())),
            Data.of(boundary.x()[i]),
            Data.of(boundary.y()[i]));
      }
    }
    List<String> kinds = boundaries.stream().map(each -> label(each.kind())).distinct().toList();
    sink.finding(
        Finding.detail(
                kinds.isEmpty()
                    ? "No threshold, fold or change of stability was found in these ranges."
                    : "Curves found: " + Wording.joined(kinds, "and") + ".")
            .about("curves"));
    Regions regions = new Regions(family, boundaries, progress.part(0.7, 1));
    report(regions);
    if (sink.wantsFigures()) {
      sink.figure(figure(boundaries, regions));
    }
  }

  private void report(Regions regions) {
    Map<Prospect, Regions.Region> merged = new LinkedHashMap<>();
    regions
        .all()
        .forEach(
            region ->
                merged.merge(
                    region.prospect(),
                    region,
                    (largest, other) ->
                        new Regions.Region(
                            largest.prospect(),
                            largest.x(),
                            largest.y(),
                            largest.share() + other.share())));
    sink.value(
        "regions",
        Data.list(
            merged.values().stream()
                .map(
                    region ->
                        Data.fields()
                            .with("outcome", Terms.word(region.prospect()))
                            .with("share", region.share())
                            .with("inside", point(region.x(), region.y())))
                .toList()));
    Sink.Rows rows =
        sink.table(
            Table.summary(
                "regions",
                "Regions, with a point inside each",
                List.of("Outcome", "Share of the map", name(0), name(1))));
    merged
        .values()
        .forEach(
            region ->
                rows.add(
                    Data.of(label(region.prospect())),
                    Data.of(region.share()),
                    Data.of(region.x()),
                    Data.of(region.y())));
    if (!regions.isConsistent()) {
      sink.warning(
          "rough-regions",
          "The outcome changes somewhere that no curve was found. The edges of the regions are only rough where no curve is drawn.");
    }
  }

  private Data data(Boundary boundary) {
    return Data.fields()
        .with("kind", Terms.word(boundary.kind()))
        .with(
            "points",
            Data.list(
                IntStream.range(0, boundary.x().length)
                    .mapToObj(i -> point(boundary.x()[i], boundary.y()[i]))
                    .toList()));
  }

  private Data point(double x, double y) {
    return Data.fields().with(name(0), x).with(name(1), y);
  }

  private Figure figure(List<Boundary> boundaries, Regions regions) {
    double[] x = regions.centres(0);
    double[] y = regions.centres(1);
    List<Prospect> present =
        IntStream.range(0, x.length * y.length)
            .mapToObj(regions::at)
            .flatMap(Optional::stream)
            .distinct()
            .sorted()
            .toList();
    int[] cells = new int[x.length * y.length];
    Arrays.setAll(
        cells, cell -> regions.at(cell).map(present::indexOf).orElse(Shape.Grid.UNDECIDED));
    Figure.Builder figure =
        Figure.builder("regions", "The long run over " + name(0) + " and " + name(1))
            .panel(axis(0), axis(1))
            .add(
                Layer.categoryMap(
                        "Outcome", x, y, cells, present.stream().map(PlaneReport::label).toList())
                    .onClick(
                        Action.edit("Use these values")
                            .value(name(0), "{x}")
                            .value(name(1), "{y}")));
    present.forEach(each -> meaning(each).ifPresent(news -> figure.meaning(label(each), news)));

    for (Boundary boundary : boundaries) {
      Style.Stroke stroke =
          switch (boundary.kind()) {
            case THRESHOLD, BRANCH_POINT -> Style.Stroke.SOLID;
            case FOLD, CYCLE_FOLD -> Style.Stroke.DASHED;
            case HOPF, TORUS -> Style.Stroke.DASH_DOT;
            case FLIP -> Style.Stroke.DOTTED;
          };
      figure.add(
          Layer.line(label(boundary.kind()), boundary.x(), boundary.y()).neutral().stroke(stroke));
    }
    regions.all().stream()
        .filter(region -> region.share() > LEAST_LABELLED)
        .forEach(
            region -> figure.add(Layer.note(label(region.prospect()), region.x(), region.y())));
    double nowX = family.values().parameter(family.parameter(0));
    double nowY = family.values().parameter(family.parameter(1));
    if (family.range(0).contains(nowX) && family.range(1).contains(nowY)) {
      figure.add(Layer.point("now", nowX, nowY).neutral());
    }
    return figure.build();
  }

  private Optional<Meaning> meaning(Prospect prospect) {
    return switch (prospect) {
      case DIES_OUT -> Optional.of(Meaning.GOOD);
      case DEPENDS_ON_START, DIES_OUT_OR_OSCILLATES -> Optional.of(Meaning.MIXED);
      case PERSISTS, OSCILLATES -> Optional.of(Meaning.BAD);
      case NO_STABLE_STATE, ONE_STABLE_STATE, SEVERAL_STABLE_STATES -> Optional.empty();
    };
  }

  private Axis axis(int axis) {
    Range range = family.range(axis);
    return Axis.linear(new Wording(family.values().model()).axis(family.parameter(axis)))
        .range(range.low(), range.high());
  }

  private String name(int axis) {
    return family.values().model().parameterNames().get(family.parameter(axis));
  }

  private static String label(Boundary.Kind kind) {
    return switch (kind) {
      case THRESHOLD -> "R0 = 1";
      case FOLD -> "fold";
      case CYCLE_FOLD -> "fold of cycles";
      case HOPF -> "Hopf";
      case FLIP -> "flip";
      case TORUS -> "torus";
      case BRANCH_POINT -> "branch point";
    };
  }

  private static String label(Prospect prospect) {
    return switch (prospect) {
      case DIES_OUT -> "dies out";
      case DEPENDS_ON_START -> "depends on the start";
      case DIES_OUT_OR_OSCILLATES -> "dies out or oscillates";
      case PERSISTS -> "persists";
      case OSCILLATES -> "persists, never settling";
      case NO_STABLE_STATE -> "no stable state";
      case ONE_STABLE_STATE -> "one stable state";
      case SEVERAL_STABLE_STATES -> "several stable states";
    };
  }
}
