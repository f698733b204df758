package org.limen.analyses.chance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.analyses.threshold.Wording;
import org.limen.chance.events.Event;
import org.limen.chance.events.JumpModel;
import org.limen.chance.events.PulseDraws;
import org.limen.chance.events.Wait;
import org.limen.model.Model;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.text.Assignment;
import org.limen.model.text.FormulaParser;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Request;
import org.limen.scenario.Row;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** Reads a model as events, and shows the user how it was read. */
final class EventList {
  private static final int MOST_SHOWN = 40;
  private static final int LONGEST_RATE = 90;
  private static final List<String> COLUMNS = List.of("Event", "Rate", "How it was read");

  static final Setting<Map<Integer, Expr>> POPULATION =
      Setting.of(
              "population",
              "Population",
              "For a model in shares, how many individuals there are: one number for all, or STATE=NUMBER for each population.",
              Setting.Kind.TEXT,
              EventList::populations)
          .hint("SIZE")
          .repeatable();

  private EventList() {}

  static JumpModel read(Request request) {
    Map<Integer, Expr> populations = new HashMap<>();
    request.all(POPULATION).forEach(populations::putAll);
    return JumpModel.of(request.model(), populations);
  }

  private static Map<Integer, Expr> populations(String text, Request request) {
    Model model = request.model();
    FormulaParser parser = FormulaParser.of(model);
    if (text.contains("=")) {
      return Assignment.parseList(text, text).stream()
          .collect(
              Collectors.toMap(
                  each -> model.stateIndex(each.name()),
                  each -> parser.parseFixed(each.value(), text),
                  (first, last) -> last));
    }
    Expr size = parser.parseFixed(text, text);
    return IntStream.range(0, model.states().size())
        .boxed()
        .collect(Collectors.toMap(state -> state, state -> size));
  }

  /** The table of events, with a warning of those that are doubtful. */
  static void emit(JumpModel jumps, Sink sink) {
    Model model = jumps.model();
    List<List<String>> lines = new ArrayList<>();
    Map<Integer, String> waits = waits(jumps);
    List<Event> doubtful = new ArrayList<>();
    for (int e = 0; e < jumps.events().size(); e++) {
      Event event = jumps.events().get(e);
      if (!event.changes().isEmpty()) {
        lines.add(line(event.arrow(model), event, waits.getOrDefault(e, origin(event))));
        Stream.of(event).filter(each -> each.flow().isDoubtful()).forEach(doubtful::add);
      }
    }
    for (int pulse = 0; pulse < jumps.pulses().size(); pulse++) {
      String head = model.pulses().get(pulse).label() + ": ";
      PulseDraws draws = jumps.pulses().get(pulse);
      draws
          .shares()
          .forEach(
              (state, parts) ->
                  parts.forEach(
                      part ->
                          lines.add(
                              line(
                                  head + part.arrow(model),
                                  part,
                                  "a binomial draw among " + model.states().get(state).name()))));
      draws
          .amounts()
          .forEach(
              part ->
                  lines.add(line(head + part.arrow(model), part, "so many, rounded at random")));
    }
    Table.Role role = lines.size() > MOST_SHOWN ? Table.Role.DETAIL : Table.Role.SUMMARY;
    Sink.Rows rows = sink.table(new Table("events", "Events", COLUMNS, role));
    lines.forEach(line -> rows.add(Row.of(line.stream().map(Data::of).toList())));
    if (role == Table.Role.DETAIL) {
      sink.finding(
          Finding.detail(
                  "The model was read as "
                      + lines.size()
                      + " kinds of event, which the table \"events\" lists.")
              .about("events"));
    }
    if (!doubtful.isEmpty()) {
      sink.warning(
          "doubtful-events",
          "The equations do not say what happens to individuals in "
              + Wording.abridged(doubtful.stream().map(event -> event.describe(model)).toList())
              + ". Other events would give the same equations and other chances. Write them as flows, such as \"S -> I: rate\", to settle it.");
    }
  }

  private static List<String> line(String name, Event event, String how) {
    return List.of(name, ExprPrinter.brief(event.flow().rate(), LONGEST_RATE), how);
  }

  private static String origin(Event event) {
    return switch (event.flow().origin()) {
      case DECLARED -> "as written";
      case INFERRED -> "from the terms";
      case DOUBTFUL -> "doubtful";
      case BALANCE -> "what the shares leave over";
    };
  }

  private static Map<Integer, String> waits(JumpModel jumps) {
    Map<Integer, String> how = new HashMap<>();
    for (Wait wait : jumps.waits()) {
      Event start = jumps.events().get(wait.start());
      for (Wait.Exit exit : wait.exits()) {
        String lag = ExprPrinter.brief(exit.lag(), LONGEST_RATE);
        how.put(
            exit.event(),
            "scheduled "
                + lag
                + (start.changes().isEmpty() ? " ahead" : " after " + start.arrow(jumps.model())));
      }
    }
    return how;
  }
}
