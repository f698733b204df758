package org.limen.exchange.code;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.limen.exchange.Export;
import org.limen.exchange.ExportSubject;
import org.limen.exchange.naming.Identifiers;
import org.limen.exchange.naming.WrittenSize;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.State;
import org.limen.model.Values;
import org.limen.model.data.Curve;
import org.limen.model.data.Records;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Named;
import org.limen.model.expr.Substitution;
import org.limen.model.structure.LagReach;

/** Writes a model and its run as a script that prints what {@code simulate} does. */
public final class Script {

  private static final List<String> OWN_NAMES =
      List.of(
          "t",
          "state",
          "rates",
          "history",
          "state_names",
          "start_state",
          "start_time",
          "end_time",
          "time_step",
          "lags",
          "switches",
          "pulses");

  private static final int NUMBERS_A_LINE = 8;

  /** A lag that varies is sampled at so many times, which also bounds the stretches of its run. */
  private static final int LAG_SAMPLES = 4000;

  private final ExportSubject subject;
  private final Values values;
  private final Model model;
  private final List<Expr> switches;
  private final Dialect dialect;
  private final Driver driver;
  private final Identifiers ids;
  private final CodePrinter code;
  private final List<String> lines = new ArrayList<>();

  private Script(ExportSubject subject, Dialect dialect) {
    this.subject = subject;
    this.dialect = dialect;
    values = subject.values();
    model = values.model();
    List<Expr> watched = new ArrayList<>(model.rates());
    model.pulses().stream()
        .map(Pulse::schedule)
        .filter(Schedule.When.class::isInstance)
        .forEach(when -> watched.addAll(when.formulas()));
    switches = Switches.in(watched);
    driver = new Driver(dialect.driver(), features());
    Set<String> reserved = new HashSet<>(dialect.reserved(driver));
    reserved.addAll(OWN_NAMES);
    ids = new Identifiers(model, reserved);
    code = new CodePrinter(dialect, ids);
  }

  public static Export inR(ExportSubject subject) {
    return new Script(subject, new RDialect()).write();
  }

  public static Export inPython(ExportSubject subject) {
    return new Script(subject, new PythonDialect()).write();
  }

  private Set<String> features() {
    Set<String> features = new HashSet<>();
    if (!model.pulses().isEmpty()) {
      features.add("pulses");
    }
    if (model.pulses().stream().anyMatch(pulse -> pulse.schedule() instanceof Schedule.When)) {
      features.add("triggers");
    }
    if (!model.delayedReads().isEmpty()) {
      features.add("delays");
    }
    if (!switches.isEmpty()) {
      features.add("switches");
    }
    boolean smooth = features.isEmpty();
    List<Expr> all = new ArrayList<>(model.dynamics());
    model.parameters().forEach(parameter -> all.add(parameter.value()));
    model
        .states()
        .forEach(state -> all.addAll(List.of(state.start(), state.history().orElse(Expr.ZERO))));
    if (!Exprs.find(all, Expr.Lookup.class).isEmpty()) {
      features.add("curves");
    }
    if (model.stateNames().stream().anyMatch(name -> name.contains(","))) {
      features.add("commas");
    }
    features.add(smooth ? "smooth" : "stepwise");
    return features;
  }

  private Export write() {
    Records.of(model)
        .refusal(values.parameters(), subject.from(), subject.to())
        .ifPresent(
            reason -> {
              throw new InputException(reason);
            });
    parameters();
    run();
    lines.addAll(
        dialect.define(
            "rates", "t, state", preamble(model.rates()), dialect.vector(numbers(model.rates()))));
    if (!switches.isEmpty()) {
      lines.addAll(
          dialect.define(
              "switches",
              "t",
              List.of(
                  comment(
                      "The solver stops wherever one of these changes, so that it misses no window.")),
              dialect.vector(fixed(switches))));
    }
    if (!model.delayedReads().isEmpty()) {
      delays();
    }
    if (!model.pulses().isEmpty()) {
      pulses();
    }
    lines.addAll(0, curves());
    // The title is not on the first two lines, where Python would obey a "coding:" in it.
    List<String> head =
        new ArrayList<>(
            List.of(
                "Exported by Limen. Run it to print the time series as CSV.", "", subject.title()));
    head.addAll(
        List.of(model.description(), model.citation()).stream()
            .filter(text -> !text.isEmpty())
            .toList());
    head.addAll(ids.notes());
    String header = String.join("\n", head.stream().map(Script::comment).toList());
    return new Export(
        header + "\n\n" + driver.around(String.join("\n", lines).stripTrailing() + "\n"),
        ids.notes());
  }

  /** The rows of the inputs and tables, so that the script needs no other file. */
  private List<String> curves() {
    List<String> data = new ArrayList<>();
    code.curves()
        .forEach(
            (curve, name) -> {
              List<String> arguments =
                  List.of(
                      column(curve, curve::start),
                      column(curve, curve::level),
                      column(curve, curve::slope),
                      code.literal(curve.level(-1)),
                      code.literal(curve.period()));
              data.add(
                  comment(
                      curve.name()
                          + curve
                              .coverage()
                              .map(
                                  known ->
                                      ", from "
                                          + known.file()
                                          + ", for t = "
                                          + Numbers.exact(known.span().low())
                                          + " to "
                                          + Numbers.exact(known.span().high()))
                              .orElse("")));
              data.addAll(
                  List.of(
                      dialect.assign(name, "make_curve(" + String.join(", ", arguments) + ")"),
                      ""));
            });
    return data;
  }

  private String column(Curve curve, LongToDoubleFunction cell) {
    List<String> rows = new ArrayList<>();
    for (int first = 0; first < curve.size(); first += NUMBERS_A_LINE) {
      rows.add(
          LongStream.range(first, Math.min(curve.size(), first + NUMBERS_A_LINE))
              .mapToDouble(cell)
              .mapToObj(code::literal)
              .collect(Collectors.joining(", ")));
    }
    return dialect.vector(rows);
  }

  private void parameters() {
    Set<Integer> written = new HashSet<>();
    lines.add(comment("Parameters"));
    IntStream.range(0, model.parameters().size()).forEach(index -> parameter(index, written));
    lines.add("");
  }

  /** Writes a parameter after those that its formula needs. */
  private void parameter(int index, Set<Integer> written) {
    if (written.add(index)) {
      Expr definition = writtenOut(values.parameterDefinition(index));
      Exprs.find(List.of(definition), Expr.Param.class)
          .forEach(needed -> parameter(needed.index(), written));
      String description = model.parameters().get(index).description();
      lines.add(
          dialect.assign(code.number(model.parameterReference(index)), code.number(definition))
              + (description.isEmpty() ? "" : "  " + comment(description)));
    }
  }

  private void run() {
    lines.add(
        comment(
            "The run"
                + model.timeUnit().map(unit -> ", in " + unit.plural()).orElse("")
                + model.calendar().map(dates -> " from " + dates.start()).orElse("")));
    lines.add(
        dialect.assign(
            "state_names",
            dialect.vector(model.stateNames().stream().map(dialect::quoted).toList())));
    lines.add(
        dialect.assign(
            "start_state",
            dialect.vector(
                fixed(
                    IntStream.range(0, model.states().size())
                        .mapToObj(values::startDefinition)
                        .toList()))));
    lines.add(dialect.assign("start_time", code.literal(subject.from())));
    lines.add(dialect.assign("end_time", code.literal(subject.to())));
    lines.add(dialect.assign("time_step", code.literal(subject.step())));
    lines.add("");
  }

  private void delays() {
    List<State> states = model.states();
    List<Expr> histories =
        IntStream.range(0, states.size())
            .mapToObj(i -> states.get(i).history().orElse(values.startDefinition(i)))
            .toList();
    lines.addAll(
        dialect.define("history", "t", preamble(histories), dialect.vector(numbers(histories))));
    lines.add(
        dialect.gap()
            + dialect.assign(
                "lags",
                dialect.vector(
                    fixed(
                        model.delayedReads().stream()
                            .map(this::shortestLag)
                            .distinct()
                            .toList()))));
    lines.add("");
  }

  /** The solver's stretches stay within this, so that all it reads has been solved. */
  private Expr shortestLag(Expr.Delayed read) {
    if (!LagReach.varies(read)) {
      return read.lag();
    }
    double gap = (subject.to() - subject.from()) / LAG_SAMPLES;
    double least =
        IntStream.rangeClosed(0, LAG_SAMPLES)
            .mapToDouble(
                k ->
                    Evaluator.at(subject.from() + k * gap, new double[0], values.parameters())
                        .value(read.lag()))
            .min()
            .orElseThrow();
    return Algebra.constant(Math.max(gap, Numbers.rounded(least / 2, 2, RoundingMode.FLOOR)));
  }

  private void pulses() {
    List<String> entries = new ArrayList<>();
    for (Pulse pulse : model.pulses()) {
      String name = ids.fresh("pulse_" + (entries.size() + 1));
      effect(name, pulse);
      entries.add("make_pulse(" + name + ", " + timing(name, pulse.schedule()) + ")");
    }
    lines.add(dialect.gap() + comment("Pulses that coincide apply in this order."));
    lines.add(dialect.assign("pulses", dialect.list(entries)));
  }

  private void effect(String name, Pulse pulse) {
    List<Expr> formulas =
        new ArrayList<>(pulse.assignments().stream().map(Pulse.Assignment::value).toList());
    pulse.condition().ifPresent(formulas::add);
    List<String> body = new ArrayList<>(List.of(comment(pulse.label())));
    body.addAll(preamble(formulas));
    pulse.condition().ifPresent(test -> body.addAll(dialect.unless(code.condition(test))));
    pulse
        .assignments()
        .forEach(each -> body.add(dialect.assign(slot(each.state()), code.number(each.value()))));
    lines.addAll(dialect.define(name, "t, state", body, "state"));
  }

  private String timing(String name, Schedule schedule) {
    return switch (schedule) {
      case Schedule.At at -> dialect.named("times", dialect.vector(fixed(at.times())));
      case Schedule.Every every -> {
        List<String> arguments = new ArrayList<>(fixed(List.of(every.period(), every.first())));
        limit("count", every.times()).ifPresent(arguments::add);
        limit("last", every.until()).ifPresent(arguments::add);
        yield dialect.named("times", "every(" + String.join(", ", arguments) + ")");
      }
      case Schedule.When when -> {
        String trigger = ids.fresh(name + "_trigger");
        lines.addAll(
            dialect.define(
                trigger, "t, state", preamble(when.formulas()), code.condition(when.trigger())));
        yield dialect.named("trigger", trigger);
      }
    };
  }

  private Optional<String> limit(String argument, Optional<Expr> formula) {
    return formula.map(given -> dialect.named(argument, code.number(writtenOut(given))));
  }

  /** The lines that give a value to each state, delayed state and named formula in the formulas. */
  private List<String> preamble(List<Expr> formulas) {
    List<String> body = new ArrayList<>();
    Exprs.find(formulas, Expr.StateVar.class).stream()
        .map(Expr.StateVar::index)
        .sorted()
        .forEach(
            index ->
                body.add(dialect.assign(code.number(model.stateReference(index)), slot(index))));
    for (Expr part : Exprs.parts(formulas)) {
      if (part instanceof Named named) {
        body.add(dialect.assign(code.number(named), code.number(named.body())));
      } else if (part instanceof Expr.Delayed read) {
        String call =
            "delayed(t, state, "
                + code.number(read.lag())
                + ")["
                + dialect.position(read.state().index())
                + "]";
        body.add(dialect.assign(code.number(read), call));
      }
    }
    return body;
  }

  private String slot(int index) {
    return "state[" + dialect.position(index) + "]";
  }

  private List<String> numbers(List<Expr> formulas) {
    return formulas.stream().map(code::number).toList();
  }

  private List<String> fixed(List<Expr> formulas) {
    return numbers(formulas.stream().map(Script::writtenOut).toList());
  }

  /** Named formulas exist only inside a script's functions. */
  private static Expr writtenOut(Expr formula) {
    Expr plain = Substitution.simplifying(part -> part).apply(formula);
    WrittenSize.check(List.of(plain));
    return plain;
  }

  private static String comment(String text) {
    return ("# " + text.replaceAll("[\\p{Cc}\\p{Z}]+", " ")).strip();
  }
}
