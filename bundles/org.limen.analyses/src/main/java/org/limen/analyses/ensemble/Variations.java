package org.limen.analyses.ensemble;

import java.util.ArrayList;
import java.util.List;
import org.limen.ensemble.Distribution;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Variation;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.index.Wholes;
import org.limen.model.text.Assignment;
import org.limen.model.text.Names;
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
  static final Setting<List<Variation>> VARY =
      Setting.of(
              "vary",
              "Vary",
              "A parameter or start value, as a=0:1, a=±20%, or a alone for the model's range; or with"
                  + " loguniform(low,high), normal(mean,sd,low,high), triangular(low,mode,high),"
                  + " lognormal(meanlog,sdlog), gamma(shape,scale) or beta(a,b). ±20% alone stands for"
                  + " all other parameters. By default, every parameter that has a range.",
              Setting.Kind.RANGE,
              Variations::parse)
          .repeatable();

  /** Reads {@link #VARY}, and tells the user which inputs were left out. */
  static Variations of(Request request, Sink sink) {
    List<Variation> all = request.has(VARY) ? given(request) : ranged(request);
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

  /** One input, or for a bare {@code ±20%} each parameter that is a number of its own. */
  private static List<Variation> parse(String text, Request request) {
    Values values = request.values();
    if (!Variation.isEitherSide(text)) {
      return List.of(Variation.parse(text, values, request::number));
    }
    List<Variation> all = new ArrayList<>();
    for (int index : Wholes.of(request.model()).independent(values).stream().toArray()) {
      String name = request.model().parameterNames().get(index);
      boolean follows =
          Exprs.contains(values.parameterDefinition(index), Expr.Param.class::isInstance);
      if (!follows
          && !Wholes.of(request.model()).isSize(index)
          && Double.isFinite(values.parameter(index))
          && !isNamed(name, request)) {
        all.add(keptAShare(Variation.parse(name + "=" + text, values, request::number), values));
      }
    }
    return all;
  }

  private static boolean isNamed(String name, Request request) {
    return request.settings().getOrDefault(VARY.name(), List.of()).stream()
        .flatMap(text -> Assignment.split(text).stream())
        .anyMatch(text -> Names.canonical(text.split("=", 2)[0]).strip().equals(name));
  }

  /** A parameter that the model keeps up to 1 is a share, and more than all would be nonsense. */
  private static Variation keptAShare(Variation variation, Values values) {
    Factor factor = variation.factor();
    boolean share =
        factor.in(values) <= 1
            && values
                .model()
                .parameters()
                .get(factor.index())
                .range()
                .filter(own -> own.high() == 1)
                .isPresent();
    Range range = variation.range();
    return share && range.high() > 1
        ? new Variation(factor, new Distribution.Uniform(new Range(range.low(), 1)))
        : variation;
  }

  private static List<Variation> given(Request request) {
    return request.all(VARY).stream().flatMap(List::stream).toList();
  }

  private static List<Variation> ranged(Request request) {
    return Wholes.of(request.model()).independent(request.values()).stream()
        .mapToObj(request.model().parameters()::get)
        .filter(parameter -> parameter.range().isPresent())
        .map(parameter -> Variation.parse(parameter.name(), request.values(), request::number))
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
