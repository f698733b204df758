package org.limen.analyses.threshold;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.stream.Collectors;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Shape;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.threshold.Elasticities;
import org.limen.threshold.Threshold;

/** Which parameters R0 responds to most. */
public final class Elasticity implements InvasionAnalysis {
  private static final int MOST_BARS = 30;

  @Override
  public String id() {
    return "elasticity";
  }

  @Override
  public String title() {
    return "Elasticities";
  }

  @Override
  public Question question() {
    return Question.SENSITIVITY;
  }

  @Override
  public List<String> keywords() {
    return List.of("local sensitivity", "normalised sensitivity index", "derivatives of R0");
  }

  @Override
  public String help() {
    return """
        Gives the percentage by which R0 changes when each parameter rises by 1%.

        Those of the host-to-host number are twice as large. A parameter at 0 has elasticity 0, \
        however much it would matter above 0.""";
  }

  @Override
  public List<String> examples() {
    return List.of("elasticity dengue-culling --plot elasticities.svg");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of();
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    Threshold threshold = Threshold.of(request.values(), progress);
    Model model = threshold.values().model();
    List<Elasticities.Elasticity> found =
        Elasticities.of(threshold, progress).stream()
            .filter(each -> !model.groups().sizes().containsKey(each.parameter()))
            .sorted(
                Comparator.comparingDouble(
                    each -> each.value().isPresent() ? -Math.abs(each.value().getAsDouble()) : 1))
            .toList();
    // A group's members are in its sum already, and would crowd the rest out.
    Map<Boolean, List<Elasticities.Elasticity>> byKind =
        found.stream()
            .collect(
                Collectors.partitioningBy(
                    each ->
                        model
                            .groups()
                            .owner(each.parameter())
                            .filter(group -> model.findParameter(group.name()).isPresent())
                            .isPresent()));
    List<Elasticities.Elasticity> sorted = byKind.get(false);
    sink.value("r0", threshold.r0());
    Doubts.emit(request.model(), sink);
    Sink.Rows rows =
        sink.table(
            Table.summary(
                "elasticities", "Elasticities of R0", List.of("parameter", "elasticity")));
    Data.Fields all = Data.fields();
    for (Elasticities.Elasticity each : sorted) {
      Data value =
          each.value().isPresent()
              ? Data.of(each.value().getAsDouble())
              : Data.missing(each.reason());
      all = all.with(each.parameter(), value);
      rows.add(Data.of(each.parameter()), value);
      if (each.value().isEmpty()) {
        sink.finding(
            Finding.caveat("R0 has no elasticity for " + each.parameter() + ". " + each.reason()));
      }
    }

    List<Elasticities.Elasticity> shown =
        sorted.stream().filter(each -> each.value().isPresent()).limit(MOST_BARS).toList();
    if (!shown.isEmpty()) {
      emitLeaders(shown, sink);
      sink.figure(
          Figure.builder("elasticities", "Elasticities of R0")
              .panel(
                  Axis.linear("Change of R0, in %, when the parameter rises by 1%"),
                  Axis.categories(
                      "", shown.stream().map(Elasticities.Elasticity::parameter).toList()))
              .add(
                  Layer.categoryBars(
                      "Elasticity",
                      Shape.Along.Y,
                      shown.stream().mapToDouble(each -> each.value().getAsDouble()).toArray()))
              .build());
    }
    sink.value("elasticities", withMembers(all, byKind.get(true), sink));
  }

  private static Data withMembers(
      Data.Fields others, List<Elasticities.Elasticity> members, Sink sink) {
    List<Elasticities.Elasticity> known =
        members.stream().filter(each -> each.value().isPresent()).toList();
    if (known.isEmpty()) {
      return others;
    }
    Sink.Rows rows =
        sink.table(
            Table.detail(
                "members",
                "Elasticities of R0, member by member",
                List.of("parameter", "elasticity")));
    SequencedMap<String, Data> all = new LinkedHashMap<>(others.fields());
    for (Elasticities.Elasticity each : known) {
      all.put(each.parameter(), Data.of(each.value().getAsDouble()));
      rows.add(Data.of(each.parameter()), all.get(each.parameter()));
    }
    sink.finding(
        Finding.detail(
                "Among single members, R0 responds most to "
                    + known.getFirst().parameter()
                    + ": by "
                    + Numbers.brief(Math.abs(known.getFirst().value().getAsDouble()))
                    + "% for a change of 1%.")
            .about("leading-member"));
    return new Data.Fields(all);
  }

  private static void emitLeaders(List<Elasticities.Elasticity> sorted, Sink sink) {
    double largest = Math.abs(sorted.getFirst().value().getAsDouble());
    List<String> leaders =
        sorted.stream()
            .filter(each -> Math.abs(each.value().getAsDouble()) > largest * (1 - 1e-5))
            .map(Elasticities.Elasticity::parameter)
            .toList();
    if (!leaders.isEmpty()) {
      sink.finding(
          Finding.detail(
                  "R0 responds most to "
                      + Wording.joined(leaders, "and")
                      + ": by "
                      + Numbers.brief(largest)
                      + "% for a change of 1%.")
              .about("leading-parameter"));
    }
  }
}
