package org.limen.analyses.threshold;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.limen.model.Model;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.index.Group;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.threshold.infection.NewInfections;
import org.limen.threshold.infection.Vocabulary;

/** Shows which terms count as new infections, so that the user can check them. */
final class NewTerms {
  private static final int LONGEST_FORMULA = 10_000;

  private static final int MOST_MEMBERS = 4;

  private NewTerms() {}

  private static String abridged(List<String> members) {
    return members.size() <= MOST_MEMBERS
        ? String.join("\n", members)
        : members.getFirst() + "\n# and " + (members.size() - 1) + " more of that name";
  }

  static void emit(Model model, Sink sink) {
    NewInfections split = NewInfections.of(model);
    Wording words = new Wording(model);
    // Of each indexed name, the first member stands for the rest.
    Map<String, List<String>> lines = new LinkedHashMap<>();
    List<Data> parts = new ArrayList<>();
    for (NewInfections.Part part : split.parts()) {
      if (part.pulse().isPresent() && Algebra.isZero(part.newInfection())) {
        continue;
      }
      String pulse =
          part.pulse().isPresent() ? model.pulses().get(part.pulse().getAsInt()).describe() : "";
      String name = model.states().get(part.state()).name();
      lines
          .computeIfAbsent(
              model.groups().owner(name).map(Group::name).orElse(name) + pulse,
              key -> new ArrayList<>())
          .add(
              split.line(part)
                  + "   # "
                  + (part.declared() ? "declared" : "inferred")
                  + (pulse.isEmpty() ? "" : ", in the pulse " + pulse));
      Data.Fields fields =
          Data.fields()
              .with("state", model.states().get(part.state()).name())
              .with("formula", ExprPrinter.brief(part.newInfection(), LONGEST_FORMULA))
              .with("inferred", !part.declared());
      parts.add(pulse.isEmpty() ? fields : fields.with("pulse", pulse));
    }
    sink.value("new_infections", Data.list(parts));
    sink.block(
        "Terms taken as " + words.offspring(),
        lines.values().stream().map(NewTerms::abridged).collect(Collectors.joining("\n")));
    Doubts.emit(model, sink);
    if (!words.isInvasion() && !split.reservoirs().isEmpty()) {
      String first = model.stateNames().get(split.reservoirs().getFirst());
      sink.finding(
          Finding.caveat(
                  "What is shed into "
                      + first
                      + " counts as a generation of its own here. Many papers count it as a transition: add \"new "
                      + first
                      + " = 0\" for their R0.")
              .about("shedding"));
    }
    if (!split.unlisted().isEmpty()) {
      String names =
          Wording.joined(split.unlisted().stream().map(model.stateNames()::get).toList(), "and");
      sink.warning(
          "unlisted",
          "The \""
              + Vocabulary.of(model).listed()
              + "\" line leaves out "
              + names
              + ", through which the listed compartments feed themselves. R0 was computed with "
              + names
              + " added to it.");
    }
  }
}
