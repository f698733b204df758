package org.limen.analyses.bifurcation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.DrawIntervals;
import org.limen.analyses.threshold.ChosenPlaces;
import org.limen.analyses.threshold.CriticalInOne;
import org.limen.analyses.threshold.CriticalInTwo;
import org.limen.analyses.threshold.Wording;
import org.limen.ensemble.Variation;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Analysis;
import org.limen.scenario.Finding;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;

/** The values of a parameter, or the curve in two, at which control is just enough. */
public final class Critical implements Analysis {
  private static final Setting<Variation> VARY =
      CommonSettings.parameterRange(
              "vary",
              "Vary",
              "The parameter and its range, such as phi=0:1; a bare name takes the model's range. Give two for the critical curve.")
          .required()
          .upTo(2);

  private static final Setting<String> IN =
      Setting.text(
              "in",
              "Only in",
              "Change an indexed parameter in these places only, such as north,south. The others keep their values.")
          .repeatable()
          .advanced();

  private static final Setting<Goal> GOAL =
      Setting.choice(
              "goal",
              "Goal",
              "To prevent is to keep a small introduction from growing. To clear is to remove an infection or a pest that is established.",
              Goal.class)
          .orElse("prevent");

  private enum Goal {
    PREVENT,
    CLEAR
  }

  /** The parameters of {@code --vary}, once they are known to span a line or a plane. */
  public static List<Variation> oneOrTwo(List<Variation> varied) {
    if (varied.stream().map(Variation::name).distinct().count() < varied.size()) {
      throw new InputException("--vary takes one parameter, or two different ones.");
    }
    return varied;
  }

  @Override
  public String id() {
    return "critical";
  }

  @Override
  public String title() {
    return "Critical effort";
  }

  @Override
  public Question question() {
    return Question.CONTROL;
  }

  @Override
  public List<String> keywords() {
    return List.of(
        "critical coverage", "herd immunity", "threshold curve", "elimination", "how much control");
  }

  @Override
  public String help() {
    return """
        Finds each value of a parameter at which R0 is 1, and draws R0 against it.

        With two parameters it finds the curve on which R0 is 1. Where no value in the range is \
        enough, the list is empty and the summary says how near the best one comes. With --goal clear it \
        finds where the last established state vanishes, which can take far more effort.""";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "critical dengue-culling --vary phi=0:1",
        "critical roguing-continuous --vary alpha=0:1 --goal clear",
        "critical dengue-culling --vary T=1:12 --vary phi=0:1 --plot curve.svg");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(VARY, GOAL, IN);
  }

  @Override
  public boolean quick() {
    return true;
  }

  @Override
  public Optional<String> whyNotApplicable(Model model) {
    return Wording.withoutInfected(model);
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    List<Variation> varied = oneOrTwo(request.all(VARY));
    List<String> places =
        request.all(IN).stream()
            .flatMap(list -> Stream.of(list.split(",")))
            .map(String::strip)
            .toList();
    if (!places.isEmpty() && varied.size() > 1) {
      throw new InputException("--in goes with one --vary.");
    }
    ChosenPlaces chosen =
        places.isEmpty()
            ? ChosenPlaces.everywhere(request.values(), varied.getFirst())
            : ChosenPlaces.of(request.values(), varied.getFirst(), places);
    if (request.get(GOAL) == Goal.CLEAR) {
      ClearingReport.emit(
          chosen.values(), places.isEmpty() ? varied : List.of(chosen.varied()), sink, progress);
      if (chosen.names().size() > 1) {
        sink.finding(
            Finding.detail(chosen.varied().name() + " stands for " + chosen.label() + ".")
                .about("chosen-places"));
      }
    } else if (varied.size() == 1) {
      new CriticalInOne(chosen, sink).emit(progress);
    } else {
      new CriticalInTwo(request.values(), varied.getFirst(), varied.getLast(), sink).emit(progress);
    }
  }

  @Override
  public void runWithDraws(Request request, List<Values> draws, Sink sink, Progress progress) {
    if (request.all(VARY).size() > 1) {
      Analysis.super.runWithDraws(request, draws, sink, progress);
      return;
    }
    DrawIntervals.Reader critical =
        result ->
            new LinkedHashMap<>(
                Map.of("the critical value", DrawIntervals.number(result, "critical")));
    DrawIntervals.run(
        this, request, draws, critical, "there is no critical value in the range", sink, progress);
  }
}
