package org.limen.analyses.threshold;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.limen.analyses.SafeSide;
import org.limen.chart.Meaning;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Parameter;
import org.limen.model.Range;
import org.limen.threshold.critical.SearchRange;
import org.limen.threshold.infection.Vocabulary;

/**
 * The words for a model's own terms: of disease for {@code infected}, of invasion for {@code
 * invading}.
 */
public record Wording(Model model) {
  private static final int MOST_NAMES = 4;

  /** Why a model has no threshold at all, if it names no infected compartments. */
  public static Optional<String> withoutInfected(Model model) {
    return model.invasion().isPresent()
        ? Optional.empty()
        : Optional.of(
            "The model does not say which compartments are infected, so it has no threshold. Add a line such as \"infected E, I\", or give --infected.");
  }

  /** Names joined as in a sentence, with "and" or "or" before the last. */
  public static String joined(List<String> names, String conjunction) {
    int last = names.size() - 1;
    return last < 1
        ? String.join("", names)
        : String.join(", ", names.subList(0, last)) + " " + conjunction + " " + names.get(last);
  }

  /** A few names in full, or the first of many and how many more. */
  public static String abridged(List<String> names) {
    return names.size() <= MOST_NAMES + 1
        ? joined(names, "and")
        : String.join(", ", names.subList(0, MOST_NAMES))
            + " and "
            + (names.size() - MOST_NAMES)
            + " more";
  }

  /** "alpha from 0 to 1". */
  public static String span(String name, Range range) {
    return name
        + " from "
        + Numbers.significant(range.low(), 6)
        + " to "
        + Numbers.significant(range.high(), 6);
  }

  public boolean isInvasion() {
    return model.invasion().map(Invasion::kind).orElse(Invasion.Kind.INFECTED)
        == Invasion.Kind.INVADING;
  }

  /** "the infection", or "the invasion by FU and MU". */
  public String threat() {
    if (!isInvasion()) {
      return "the infection";
    }
    List<String> names =
        model.invasion().orElseThrow().states().stream().map(model.stateNames()::get).toList();
    return names.size() > MOST_NAMES ? "the invasion" : "an invasion by " + joined(names, "and");
  }

  /** "a rare infection", or "a rare invader". */
  public String whenRare() {
    return "a rare " + Vocabulary.of(model).subject();
  }

  /** "disease-free", or "invader-free". */
  public String free() {
    return Vocabulary.of(model).free();
  }

  /** What a steady state is called: "endemic", "invaded", or else {@link #free}. */
  public String kind(boolean infected) {
    return infected ? isInvasion() ? "invaded" : "endemic" : free();
  }

  /** The colour of a state with or without it. An invader may be a pest, or the cure. */
  public Meaning meaning(boolean infected) {
    return infected ? isInvasion() ? Meaning.MIXED : Meaning.BAD : Meaning.GOOD;
  }

  /** "new infections", or "births". */
  public String offspring() {
    return Vocabulary.of(model).offspring();
  }

  /** A length of time with the model's unit, such as "6 days". */
  public String duration(double length) {
    String number = Numbers.significant(length, 4);
    return number
        + " "
        + model
            .timeUnit()
            .map(unit -> "1".equals(number) ? unit.singular() : unit.plural())
            .orElse("time units");
  }

  /** "every 6 days", or "every day". */
  public String every(double length) {
    return "every "
        + (length == 1
            ? model.timeUnit().map(unit -> unit.singular()).orElse("unit of time")
            : duration(length));
  }

  /** "a day", or "per unit of time". */
  public String perTime() {
    return model.timeUnit().map(unit -> "a " + unit.singular()).orElse("per unit of time");
  }

  /**
   * A parameter's critical value, rounded to the safe side but short of any landmark, and as a
   * percentage too where it is a share.
   */
  public String amount(int parameter, double value, SafeSide side, double... landmarks) {
    boolean share = value > 0 && value < 1 && SearchRange.isShare(model, parameter);
    double[] marks = Arrays.copyOf(landmarks, landmarks.length + 1);
    marks[landmarks.length] = share ? 1 : 0;
    double rounded = side.round(value, 3, marks);
    return Numbers.exact(rounded)
        + (share ? " (" + Numbers.significant(100 * rounded, 9) + "%)" : "");
  }

  /** The label of a parameter's axis. */
  public String axis(int parameter) {
    Parameter described = model.parameters().get(parameter);
    return described.description().isEmpty()
        ? described.name()
        : described.name() + ": " + described.description();
  }

  public static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
