package org.limen.analyses.ensemble;

import java.util.List;
import org.limen.analyses.CommonSettings;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Variation;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.scenario.Finding;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;

/**
 * The uncertain inputs of a sampled study.
 *
 * @param request with each input that has one value only set to it
 * @param varied the other inputs
 */
record Variations(Request request, List<Variation> varied) {
  static final Setting<Variation> VARY =
      CommonSettings.variation(
              "vary",
              "Vary",
              "A parameter or start value, as a=0:1, a=loguniform(low,high),"
                  + " a=normal(mean,sd,low,high), a=triangular(low,mode,high), or a alone for the"
                  + " model's range. By default, every parameter that has a range.")
          .repeatable();

  /** Reads {@link #VARY}, and tells the user which inputs were left out. */
  static Variations of(Request request, Sink sink) {
    List<Variation> all = request.has(VARY) ? request.all(VARY) : ranged(request);
    Factor.requireDistinct(all.stream().map(Variation::factor).toList());
    Request fixed = request;
    for (Variation each : all) {
      if (each.distribution().isConstant()) {
        fixed =
            fixed.withValues(each.factor().set(fixed.values(), each.distribution().quantile(0.5)));
        sink.finding(
            Finding.caveat(each.factor().label() + " has one value only, and is left out."));
      }
    }
    List<Variation> varied =
        all.stream().filter(each -> !each.distribution().isConstant()).toList();
    if (varied.isEmpty()) {
      throw new InputException("Nothing varies. Give --vary NAME=LOW:HIGH, with LOW below HIGH.");
    }
    Variations inputs = new Variations(fixed, varied);
    if (!request.has(VARY)) {
      sink.finding(
          Finding.caveat(
              "Every parameter that has a range was varied over it: "
                  + String.join(", ", inputs.names())
                  + "."));
    }
    return inputs;
  }

  private static List<Variation> ranged(Request request) {
    return request.model().parameters().stream()
        .filter(parameter -> parameter.range().isPresent())
        .map(parameter -> Variation.parse(parameter.name(), request.model(), request::number))
        .toList();
  }

  /** R0 as a formula, if the model has infected compartments. */
  static List<OutputFormula> r0(Model model) {
    return model.invasion().isPresent() ? List.of(OutputFormula.r0()) : List.of();
  }

  List<String> names() {
    return varied.stream().map(each -> each.factor().written()).toList();
  }
}
