package org.limen.analyses.threshold;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.analyses.places.PlaceMap;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Shape;
import org.limen.model.AnalysisException;
import org.limen.model.Numbers;
import org.limen.model.index.IndexSet;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.threshold.Threshold;
import org.limen.threshold.growth.Places;

/** Each place's own R0, and which of them keep the infection going. */
record PlacesReport(Threshold threshold, Optional<PlaceMap> map, Sink sink) {
  private static final int MOST_ROWS = 12;
  private static final int MOST_BARS = 60;

  private record Place(String name, double r0) {
    boolean isSource() {
      return r0 > 1;
    }
  }

  void emit() {
    if (threshold.values().model().groups().isEmpty()) {
      return;
    }
    List<Data> all = new ArrayList<>();
    try {
      for (Places found : Places.of(threshold.rareInfection())) {
        List<Place> places =
            IntStream.range(0, found.set().size())
                .mapToObj(k -> new Place(found.set().members().get(k), found.r0()[k]))
                .sorted(Comparator.comparingDouble(place -> Double.isNaN(place.r0) ? 1 : -place.r0))
                .toList();
        String id = all.isEmpty() ? "places" : "places-" + found.set().name();
        places.forEach(place -> all.add(fields(found.set(), place)));
        map.filter(outlines -> outlines.set().equals(found.set()))
            .ifPresent(
                outlines ->
                    sink.figure(
                        outlines.figure("places-map", title(found.set()), "R0 alone", found.r0())));
        say(found.set(), places);
        tabulate(id, found.set(), places);
        draw(id, found.set(), places);
      }
      sink.value("places", Data.list(all));
    } catch (AnalysisException failure) {
      sink.missing("places", failure.getMessage());
    }
  }

  private static Data fields(IndexSet set, Place place) {
    return Data.fields()
        .with("name", place.name)
        .with("index", set.name())
        .with("r0", number(place))
        .with("role", role(place));
  }

  private static Data number(Place place) {
    return Double.isNaN(place.r0) ? Data.missing("It did not converge.") : Data.of(place.r0);
  }

  private static String role(Place place) {
    return Double.isNaN(place.r0) ? "unknown" : place.isSource() ? "source" : "sink";
  }

  private void say(IndexSet set, List<Place> places) {
    Wording words = new Wording(threshold.values().model());
    List<String> sources =
        places.stream().filter(Place::isSource).map(place -> label(set, place)).toList();
    Place first = places.getFirst();
    String highest =
        "The highest R0 alone is "
            + Numbers.apartFrom(first.r0, 1)
            + ", in "
            + label(set, first)
            + ".";
    if (places.stream().anyMatch(place -> Double.isNaN(place.r0))) {
      sink.warning(
          "place-unknown", "The R0 of some members of " + set.name() + " alone did not converge.");
    } else if (!sources.isEmpty()) {
      int sinks = places.size() - sources.size();
      sink.finding(
          Finding.detail(
                  Wording.capitalised(words.threat())
                      + " would keep going by itself in "
                      + (sinks == 0 ? "each of the " + places.size() : Wording.abridged(sources))
                      + (sinks == 0
                          ? ""
                          : ", but not in "
                              + (sinks == 1 ? "the other one" : "any of the other " + sinks))
                      + ". "
                      + highest)
              .about("sources"));
    } else {
      String links =
          threshold.growthRate() > 0
              ? "None of the "
                  + places.size()
                  + " keeps it going alone: it takes the links between them. "
              : "";
      sink.finding(Finding.detail(links + highest).about("sources"));
    }
  }

  private static String label(IndexSet set, Place place) {
    return set.isNumbered() ? set.name() + " = " + place.name : place.name;
  }

  private void tabulate(String id, IndexSet set, List<Place> places) {
    Table.Role role = places.size() <= MOST_ROWS ? Table.Role.SUMMARY : Table.Role.DETAIL;
    Sink.Rows rows = sink.table(new Table(id, title(set), List.of(set.name(), "r0", "role"), role));
    places.forEach(place -> rows.add(Data.of(place.name), number(place), Data.of(role(place))));
  }

  private void draw(String id, IndexSet set, List<Place> places) {
    List<Place> shown =
        places.stream().filter(place -> !Double.isNaN(place.r0)).limit(MOST_BARS).toList();
    if (sink.wantsFigures() && !shown.isEmpty()) {
      sink.figure(
          Figure.builder(
                  id, title(set) + (places.size() > MOST_BARS ? ": the highest " + MOST_BARS : ""))
              .panel(
                  Axis.linear("R0 alone"),
                  Axis.categories("", shown.stream().map(Place::name).toList()))
              .add(
                  Layer.categoryBars(
                      "R0 alone", Shape.Along.Y, shown.stream().mapToDouble(Place::r0).toArray()))
              .add(Layer.marker("threshold", 1))
              .build());
    }
  }

  private String title(IndexSet set) {
    return "R0 of each "
        + set.name()
        + " alone, with the others kept "
        + new Wording(threshold.values().model()).free();
  }
}
