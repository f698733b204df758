package org.limen.analyses.surveillance;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.limen.analyses.threshold.Wording;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Pulse;
import org.limen.model.Values;
import org.limen.model.structure.Dependencies;
import org.limen.model.structure.Timetable;
import org.limen.planning.Campaign;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Request;
import org.limen.scenario.Sink;
import org.limen.surveillance.rt.GrowthToR;
import org.limen.surveillance.rt.NamedInterval;
import org.limen.surveillance.rt.SerialInterval;

/** Says which time between generations an Rt rests on, and which of a model's controls shape it. */
record GenerationTime(Request request, Sink sink, GrowthToR conversion) {
  private static final String ID = "generation-time";

  /** A control is named if it moves the generation time by more than this share. */
  private static final double NOTICEABLE = 1e-3;

  private static final double NUDGE = 0.9;

  /** The growth rate a day at which generation times are compared: near an R of 1. */
  private static final double SLOW_GROWTH = 1e-3;

  /**
   * @param rate the growth rate behind the Rt that is reported, if there is one
   */
  void tell(OptionalDouble rate) {
    if (conversion instanceof ModelConversion model) {
      ofModel(model);
      controls(model, rate);
      sink.finding(
          Finding.caveat(
                  "The model lends Rt only its generation time. Unless it was fitted to these counts, its R0, verdict and critical values are not this place's.")
              .about("model-not-fitted"));
      return;
    }
    SerialInterval interval = (SerialInterval) conversion;
    Optional<NamedInterval> named =
        request.settings().getOrDefault(RtSettings.SERIAL_INTERVAL.name(), List.of()).stream()
            .findFirst()
            .flatMap(NamedInterval::of);
    rests(interval + named.map(one -> ", for " + one.key() + ": " + one.source()).orElse(""));
    Data.Fields fields = Data.fields().with("mean", interval.meanDays());
    fields =
        interval instanceof SerialInterval.Parametric gamma
            ? fields.with("sd", gamma.sdDays())
            : fields;
    sink.value(
        "generation_time", fields.with("source", named.map(NamedInterval::source).orElse("given")));
    if (request.optionalValues().isPresent()) {
      sink.finding(
          Finding.detail("The serial interval is given, so the model plays no part in Rt.")
              .about("model-unused"));
    }
  }

  private void rests(String basis) {
    sink.finding(
        Finding.detail("Rt is the effective number, host to host, and rests on " + basis + ".")
            .about(ID));
  }

  private void ofModel(ModelConversion model) {
    try {
      SerialInterval.Parametric implied = SerialInterval.Parametric.impliedBy(model);
      rests(
          model
              + ", a generation time of "
              + Numbers.brief(implied.meanDays())
              + " days (SD "
              + Numbers.brief(implied.sdDays())
              + ")");
      sink.value(
          "generation_time",
          Data.fields()
              .with("mean", implied.meanDays())
              .with("sd", implied.sdDays())
              .with("source", "model"));
    } catch (AnalysisException e) {
      rests(model + ", whose mean length could not be worked out");
      sink.missing("generation_time", e.getMessage());
    }
  }

  private void controls(ModelConversion conversion, OptionalDouble rate) {
    Values values = conversion.values();
    Model model = values.model();
    Timetable timetable = Timetable.of(values);
    List<Pulse> firing =
        IntStream.range(0, model.pulses().size())
            .filter(timetable::fires)
            .mapToObj(model.pulses()::get)
            .toList();
    double probe = rate.orElse(SLOW_GROWTH);
    Values bare = Campaign.without(firing, values);
    boolean pulsed = !firing.isEmpty() && differs(conversion, bare);
    BitSet named =
        pulsed
            ? Dependencies.parameters(
                firing.stream().flatMap(pulse -> pulse.formulas().stream()).toList(), values)
            : new BitSet();
    model.controls().stream()
        .filter(i -> differs(conversion, values.withParameter(i, NUDGE * values.parameter(i))))
        .forEach(named::set);
    List<String> names = named.stream().mapToObj(i -> model.parameters().get(i).name()).toList();
    sink.value(
        "active_controls",
        Data.fields(names, named.stream().mapToDouble(values::parameter).toArray()));
    if (!pulsed && names.isEmpty()) {
      return;
    }
    List<String> settings =
        names.stream().map(name -> name + " = " + Numbers.brief(values.parameter(name))).toList();
    double without = pulsed && rate.isPresent() ? rt(conversion, bare, probe) : Double.NaN;
    String text =
        "Rt assumes that the model's "
            + (pulsed ? "pulses are" : "control is")
            + " in force in this place"
            + (settings.isEmpty() ? "" : " (" + Wording.abridged(settings) + ")")
            + ", which changes the generation time."
            + (Double.isNaN(without)
                ? ""
                : " Without them the same counts give Rt " + Numbers.apartFrom(without, 1) + ".")
            + " Set the values that hold there, or give --serial-interval.";
    sink.warning("active-controls", text);
  }

  private static boolean differs(ModelConversion conversion, Values other) {
    double own = Math.log(conversion.reproductionNumber(SLOW_GROWTH));
    return Math.abs(Math.log(rt(conversion, other, SLOW_GROWTH)) - own)
        > NOTICEABLE * Math.abs(own);
  }

  private static double rt(ModelConversion conversion, Values values, double rate) {
    return RtSensitivity.at(conversion, values, rate);
  }
}
