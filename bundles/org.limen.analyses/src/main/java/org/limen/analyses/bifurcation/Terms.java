package org.limen.analyses.bifurcation;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.limen.analyses.threshold.Wording;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.cycle.Lyapunov;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyModel;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.scenario.Data;

/** Words and data for steady states, in a model's own terms. */
record Terms(Model model) {
  private static final int MOST_IN_SENTENCE = 4;

  Wording wording() {
    return new Wording(model);
  }

  /** "the infection", or "the population of W". */
  String subject() {
    return wording().isInvasion() ? "the population of " + invaders() : "the infection";
  }

  /** "an established infection", or "an established population of W". */
  String established() {
    return wording().isInvasion()
        ? "an established population of " + invaders()
        : "an established infection";
  }

  /** "endemic", "disease-free" and their like; empty for a model with no infection. */
  String kind(boolean infected) {
    return model.invasion().isEmpty() ? "" : wording().kind(infected);
  }

  /** "1 equilibrium", or "3 periodic orbits". */
  static String count(long count, boolean periodic) {
    String noun =
        periodic
            ? count == 1 ? "periodic orbit" : "periodic orbits"
            : count == 1 ? "equilibrium" : "equilibria";
    return count + " " + noun;
  }

  /** The infected states, or else the first few: {@code Y = 0.445, V = 50.9}. */
  static String levels(SteadyState steady) {
    Slice slice = steady.slice();
    Stream<Integer> told =
        steady.isInfected() ? slice.infected().stream() : IntStream.range(0, slice.size()).boxed();
    return told.limit(MOST_IN_SENTENCE)
            .map(i -> slice.names().get(i) + " = " + Numbers.brief(steady.state()[i]))
            .collect(Collectors.joining(", "))
        + (steady.period() > 0 ? " at the start of each period" : "");
  }

  /** What the infection does on an attractor: "settles at I = 3", "keeps oscillating, ...". */
  String longRun(Attractor attractor) {
    return switch (attractor) {
      case Attractor.Equilibrium(SteadyState steady) -> "settles at " + levels(steady);
      case Attractor.Orbit orbit ->
          "settles on a cycle of "
              + wording().duration(orbit.steady().period())
              + ", with "
              + ranges(orbit);
      case Attractor.LimitCycle(SteadyState cycle) ->
          "keeps oscillating, on a cycle of "
              + wording().duration(cycle.period())
              + ", with "
              + ranges(attractor);
      case Attractor.Irregular irregular ->
          irregular
                  .lyapunov()
                  .filter(Lyapunov::isChaotic)
                  .map(
                      chaos ->
                          "is chaotic (Lyapunov exponent about "
                              + Numbers.significant(chaos.exponent(), 1)
                              + " "
                              + wording().perTime()
                              + ")")
                  .orElse(
                      irregular.lyapunov().isEmpty()
                          ? "keeps oscillating without repeating itself"
                          : "keeps oscillating, though no period was found")
              + ", with "
              + ranges(irregular);
      case Attractor.Undecided undecided -> "was not seen to settle";
    };
  }

  /** The infected states, or else the first few: {@code I from 0.2 to 51}. */
  static String ranges(Attractor attractor) {
    SteadyModel steady = attractor.window().regime().model();
    Extent extent = attractor.extent();
    Stream<Integer> told =
        attractor.isInfected()
            ? steady.infected().stream()
            : IntStream.range(0, extent.mean().length).boxed();
    return told.limit(MOST_IN_SENTENCE)
        .map(
            i ->
                steady.form().stateNames().get(i)
                    + " from "
                    + Numbers.brief(extent.least()[i])
                    + " to "
                    + Numbers.brief(extent.greatest()[i]))
        .collect(Collectors.joining(", "));
  }

  static String number(double value) {
    return Numbers.significant(value, 6);
  }

  /** The name of a constant as a JSON value, such as {@code dies_out}. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static Data spectrum(List<Complex> values) {
    return Data.list(
        values.stream()
            .map(
                value -> Data.fields().with("re", value.getReal()).with("im", value.getImaginary()))
            .toList());
  }

  static Data.Fields state(SteadyState steady) {
    return Data.fields(steady.slice().names(), steady.state());
  }

  private String invaders() {
    List<String> names =
        model.invasion().orElseThrow().states().stream().map(model.stateNames()::get).toList();
    return names.size() > MOST_IN_SENTENCE ? "invaders" : Wording.joined(names, "and");
  }
}
