package org.limen.analyses.chance;

import java.util.List;
import java.util.Optional;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.places.PlaceMap;
import org.limen.analyses.threshold.Wording;
import org.limen.chance.branching.Introductions;
import org.limen.chance.branching.Surroundings;
import org.limen.chance.events.JumpModel;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Analysis;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.solver.Tolerance;

/** {@code outbreak}: the chance that an introduction takes off, from the branching process. */
final class Outbreak implements Analysis {
  private static final Setting<Double> AT =
      Setting.number(
              "at",
              "Arrives at",
              "When the introduction arrives; at a pulse's time, just after it.")
          .orElse("0")
          .hint("TIME");
  private static final Setting<Surroundings.Basis> INTO =
      Setting.choice(
              "into",
              "Arrives into",
              "Where the uninfected are at time 0: settled on their equilibrium or orbit, or at the start values, with today's immunity.",
              Surroundings.Basis.class)
          .orElse("settled");

  @Override
  public String id() {
    return "outbreak";
  }

  @Override
  public String title() {
    return "Outbreak risk";
  }

  @Override
  public Question question() {
    return Question.THRESHOLD;
  }

  @Override
  public List<String> keywords() {
    return List.of(
        "branching process",
        "extinction probability",
        "imported case",
        "introduction",
        "major outbreak",
        "chance");
  }

  @Override
  public String help() {
    return """
        Finds the chance that an imported case starts an outbreak.

        It solves the branching process of a rare infection, with no sampling. An outbreak is a
        chain of infections that does not die out while infection is still rare. With pulses or
        seasons, the figure shows the chance by the time of arrival.
        """;
  }

  @Override
  public List<String> examples() {
    return List.of(
        "outbreak dengue.model",
        "outbreak dengue.model --at 3 --plot risk.png",
        "outbreak shares.model --population 10000");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(AT, INTO, PlaceMap.FILE, EventList.POPULATION.advanced());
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
    JumpModel jumps = EventList.read(request);
    Values values = request.values();
    double[] arriving = jumps.infectedAtStart(values);
    Introductions introductions = Introductions.of(jumps, values, request.get(INTO), progress);
    OutbreakReport report = new OutbreakReport(jumps, values, introductions, arriving, sink);
    report.answer(introductions.at(request.get(AT)));
    if (request.get(INTO) == Surroundings.Basis.SETTLED) {
      report.compareWithStart();
    }
    report.byArrival(CommonSettings.horizon(request, Tolerance.DEFAULT).to());
    PlaceMap.of(request, sink).ifPresent(report::byPlace);
    introductions.reservations().forEach(sink::warning);
    EventList.emit(jumps, sink);
  }
}
