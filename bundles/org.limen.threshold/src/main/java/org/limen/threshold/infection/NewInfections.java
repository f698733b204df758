package org.limen.threshold.infection;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.limen.model.AnalysisException;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.structure.Structure;

/** The new-infection part of each equation and assignment of a model's infected compartments. */
public final class NewInfections {
  private static final int LONGEST_QUOTE = 300;

  private final Model model;
  private final List<Integer> infected;
  private final List<Integer> unlisted;
  private final List<Part> parts = new ArrayList<>();

  private final List<String> doubts = new ArrayList<>();
  private final List<Integer> reservoirs;

  /**
   * The new infections in one right-hand side.
   *
   * @param pulse the position of its pulse, or none for the differential equation
   * @param transitions the rest of the right-hand side
   * @param declared whether a {@code new} line gave it
   */
  public record Part(
      int state, OptionalInt pulse, Expr newInfection, Expr transitions, boolean declared) {}

  private NewInfections(Model model) {
    this.model = model;
    List<Integer> listed =
        model.invasion().map(Invasion::states).orElseThrow(NewInfections::nothingInfected);
    infected = HiddenCarriers.complete(model, listed);
    unlisted =
        infected.stream().filter(state -> Collections.binarySearch(listed, state) < 0).toList();
    TermReader reader = new TermReader(model, infected);
    List<Row> rows = EquationRows.classify(model, infected, reader);
    if (model.pulses().isEmpty()) {
      trustSoleSource(rows);
    }
    reservoirs = reservoirs(rows, reader);
    for (Row row : rows) {
      add(row, OptionalInt.empty(), model.states().get(row.state()).newInfection());
    }
    for (int index = 0; index < model.pulses().size(); index++) {
      Pulse pulse = model.pulses().get(index);
      Map<Integer, Optional<Expr>> declared = new HashMap<>();
      pulse.assignments().forEach(each -> declared.put(each.state(), each.newInfection()));
      for (Row row : PulseRows.classify(model, pulse, infected, reader)) {
        add(row, OptionalInt.of(index), declared.get(row.state()));
      }
    }
  }

  /** Infers them once for each model, or fails if the model names no infected compartments. */
  public static NewInfections of(Model model) {
    return model.companion(NewInfections.class, NewInfections::new);
  }

  /** The positions of the compartments that carry infection, in the order of the equations. */
  public List<Integer> infected() {
    return infected;
  }

  /** Those among them that the model's {@code infected} line leaves out. */
  public List<Integer> unlisted() {
    return unlisted;
  }

  public List<Part> parts() {
    return List.copyOf(parts);
  }

  /** Whether the state is among them. */
  public boolean isInfected(int state) {
    return Collections.binarySearch(infected, state) >= 0;
  }

  /** The rate at which hosts are newly infected between pulses: the cases in a unit of time. */
  public Expr amongHosts() {
    BitSet hosts = Structure.of(model).hosts();
    return Algebra.sum(
        parts.stream()
            .filter(part -> part.pulse().isEmpty() && hosts.get(part.state()))
            .map(Part::newInfection)
            .toList());
  }

  /** A warning for each term that could be read either way, with the lines that settle it. */
  public List<String> doubts() {
    return List.copyOf(doubts);
  }

  /** The compartments whose new gains are all shed by others, as bacteria into water. */
  public List<Integer> reservoirs() {
    return reservoirs;
  }

  /** The part as the {@code new} line that would declare it. */
  public String line(Part part) {
    return line(part.state(), part.newInfection());
  }

  private String line(int state, Expr newInfection) {
    return "new "
        + model.states().get(state).name()
        + " = "
        + ExprPrinter.brief(newInfection, LONGEST_QUOTE);
  }

  private List<Integer> reservoirs(List<Row> rows, TermReader reader) {
    Predicate<Entry> needsHosts =
        entry -> entry.gain && entry.isNew() && reader.soleCarrier(entry.plain) < 0;
    if (rows.stream().flatMap(row -> row.entries().stream()).noneMatch(needsHosts)) {
      return List.of();
    }
    return rows.stream()
        .filter(row -> model.states().get(row.state()).newInfection().isEmpty())
        .filter(row -> row.entries().stream().noneMatch(needsHosts.or(entry -> entry.doubtful)))
        .filter(
            row ->
                row.entries().stream()
                    .anyMatch(
                        entry ->
                            entry.gain
                                && entry.isNew()
                                && reader.soleCarrier(entry.plain) != row.state()))
        .map(Row::state)
        .toList();
  }

  /** If only one gain is new, calling it a transition would leave nothing to reproduce. */
  private static void trustSoleSource(List<Row> rows) {
    List<Entry> gains =
        rows.stream()
            .flatMap(row -> row.entries().stream())
            .filter(entry -> entry.gain && entry.isNew())
            .toList();
    if (gains.size() == 1) {
      gains.getFirst().doubtful = false;
    }
  }

  private void add(Row row, OptionalInt pulse, Optional<Expr> declared) {

    if (declared.isPresent()) {
      Expr rest =
          row.summands().contains(declared.get())
              ? row.sum(entry -> entry.summand != row.summands().indexOf(declared.get()))
              : Algebra.subtract(row.whole(), declared.get());
      parts.add(new Part(row.state(), pulse, declared.get(), rest, true));
      return;
    }
    parts.add(
        new Part(
            row.state(), pulse, row.sum(Entry::isNew), row.sum(entry -> !entry.isNew()), false));
    row.entries().stream()
        .filter(entry -> entry.doubtful)
        .limit(1)
        .forEach(entry -> doubts.add(doubt(row, entry, pulse)));
  }

  private String doubt(Row row, Entry doubtful, OptionalInt pulse) {
    String offspring = Vocabulary.of(model).offspring();
    String name = model.states().get(row.state()).name();
    String place =
        pulse.isPresent()
            ? name + " at " + model.pulses().get(pulse.getAsInt()).describe()
            : name + "'";
    return "The term "
        + ExprPrinter.brief(doubtful.term.toExpr(), LONGEST_QUOTE)
        + " in "
        + place
        + (doubtful.isNew()
            ? " was counted as " + offspring + ", but it may be a transition."
            : " was counted as a transition, but it may be " + offspring + ".")
        + " That changes the size of R0, not which side of 1 it is on. Add \""
        + line(row.state(), row.sum(Entry::isNew))
        + "\" to confirm it, or \""
        + line(row.state(), row.sum(entry -> entry.isNew() != entry.equals(doubtful)))
        + "\" to correct it.";
  }

  private static AnalysisException nothingInfected() {
    return new AnalysisException(
        "The model does not say which compartments are infected, so it has no threshold. Add a line such as \"infected E, I\".");
  }
}
