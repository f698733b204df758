package org.limen.scenario.print;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.chart.Figure;
import org.limen.chart.export.Plate;
import org.limen.chart.text.Notation;
import org.limen.scenario.file.FigureRef;
import org.limen.scenario.file.LookSettings;
import org.limen.scenario.file.SavedFigure;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.StepResult;
import org.limen.scenario.run.Study;

/** A scenario's figures as they are printed: under its saved looks, and in its model's notation. */
public record Plates(Scenario scenario, Notation notation) {
  /** A figure, and how its scenario refers to it. */
  public record Drawn(FigureRef reference, boolean first, Figure figure) {}

  /**
   * One thing to print.
   *
   * @param name that of a saved figure, or else the figure's id
   * @param saved whether the scenario has a look for it
   */
  public record Print(String name, boolean saved, Plate plate) {
    /** Whether it goes by this name, or is the one figure of this id. */
    public boolean isCalled(String wanted) {
      return name.equals(wanted)
          || plate.figures().size() == 1 && plate.figures().getFirst().id().equals(wanted);
    }
  }

  public static Plates of(Study study) {
    return new Plates(study.scenario(), Notation.of(study.model()));
  }

  /** Some figures of a step, with their references. */
  public List<Drawn> drawn(Step step, List<Figure> figures) {
    return IntStream.range(0, figures.size())
        .mapToObj(
            i ->
                new Drawn(
                    FigureRef.of(scenario, step, figures.get(i).id()), i == 0, figures.get(i)))
        .toList();
  }

  /** Each figure of a step on its own: once for each look that is saved for it, or else plain. */
  public List<Print> of(StepResult step) {
    List<Print> prints = new ArrayList<>();
    for (Drawn each : drawn(step.step(), step.figures())) {
      List<Print> saved = saved(List.of(each), parts -> parts == 1);
      prints.addAll(
          saved.isEmpty()
              ? List.of(new Print(each.figure().id(), false, Plate.of(each.figure(), notation)))
              : saved);
    }
    return prints;
  }

  /** The saved figures that join several, as far as all their parts are among these results. */
  public List<Print> joined(List<StepResult> steps) {
    if (scenario.figures().isEmpty()) {
      return List.of();
    }
    return saved(
        steps.stream().flatMap(step -> drawn(step.step(), step.figures()).stream()).toList(),
        parts -> parts > 1);
  }

  /** The figures of each step, and then the joined ones. */
  public List<Print> all(List<StepResult> steps) {
    return Stream.concat(steps.stream().flatMap(step -> of(step).stream()), joined(steps).stream())
        .toList();
  }

  /** A saved figure, unless one of its parts has not been drawn. */
  public Optional<Plate> plate(SavedFigure figure, List<Drawn> drawn) {
    List<Figure> parts =
        figure.parts().stream()
            .flatMap(
                part ->
                    drawn.stream()
                        .filter(each -> part.names(each.reference(), each.first()))
                        .limit(1))
            .map(Drawn::figure)
            .toList();
    return parts.isEmpty() || parts.size() < figure.parts().size()
        ? Optional.empty()
        : Optional.of(new Plate(parts, LookSettings.read(figure.settings()), notation));
  }

  private List<Print> saved(List<Drawn> drawn, IntPredicate parts) {
    List<Print> prints = new ArrayList<>();
    for (SavedFigure figure : scenario.figures()) {
      if (parts.test(figure.parts().size())) {
        plate(figure, drawn)
            .ifPresent(
                plate ->
                    prints.add(
                        new Print(
                            figure.name().isEmpty()
                                ? plate.figures().getFirst().id()
                                : figure.name(),
                            true,
                            plate)));
      }
    }
    return prints;
  }
}
