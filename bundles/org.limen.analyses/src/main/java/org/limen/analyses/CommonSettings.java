package org.limen.analyses;

import java.util.List;
import java.util.stream.Stream;
import org.limen.ensemble.Distribution;
import org.limen.ensemble.Variation;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.data.Records;
import org.limen.model.index.Group;
import org.limen.model.text.Assignment;
import org.limen.model.text.FormulaParser;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.solver.Tolerance;

/** Settings that mean the same in every analysis that has them. */
public final class CommonSettings {
  /** The seed of the random numbers. */
  public static final Setting<Integer> SEED =
      Setting.integer("seed", "Seed", "The same seed gives the same result.", 0, Integer.MAX_VALUE)
          .orElse("1")
          .advanced();

  /** How many threads to use; read it with {@link #threads}. */
  public static final Setting<Integer> THREADS =
      Setting.integer(
              "threads",
              "Threads",
              "How many cores to use; by default all. The result does not depend on it.",
              1,
              1024)
          .advanced();

  /** When a run starts; read it with {@link #horizon}. */
  public static final Setting<Double> FROM =
      Setting.number("from", "From", "The start time.").orElse("0").hint("TIME").advanced();

  /** When a run ends; read it with {@link #horizon}. */
  public static final Setting<Double> TO =
      Setting.number(
              "to",
              "To",
              "The end time. By default a run lasts 365 days, 104 weeks, 60 months or 20 years, or"
                  + " 100 if the model names no unit; or less, if its inputs end sooner.")
          .hint("TIME");

  /** The solver's tolerance; read it with {@link #horizon}. */
  public static final Setting<Tolerance> RTOL =
      Setting.of(
              "rtol",
              "Tolerance",
              "The relative error allowed in each step of the solver.",
              Setting.Kind.NUMBER,
              (text, request) -> Tolerance.of(request.number(text)))
          .advanced();

  private static final int MOST_SUGGESTED = 4;

  private CommonSettings() {}

  /** The span that {@link #FROM} and {@link #TO} give, at {@link #RTOL} or else this tolerance. */
  public static Horizon horizon(Request request, Tolerance otherwise) {
    double from = request.get(FROM);
    double end = Records.of(request.model()).end(request.values().parameters(), from);
    double usual = from + usualLength(request.model());
    double to = request.find(TO).orElse(end > from ? Math.min(usual, end) : usual);
    return new Horizon(from, to, request.find(RTOL).orElse(otherwise));
  }

  private static double usualLength(Model model) {
    return model
        .timeUnit()
        .map(
            unit ->
                switch (unit) {
                  case DAYS -> 365;
                  case WEEKS -> 104;
                  case MONTHS -> 60;
                  case YEARS -> 20;
                })
        .orElse(100);
  }

  /** An output formula, which may use {@code peak(x)}, {@code r0()} and the like. */
  public static Setting<OutputFormula> output(String name, String label, String help) {
    return Setting.of(
        name,
        label,
        help,
        Setting.Kind.FORMULA,
        (text, request) -> OutputFormula.parse(text, request.model()));
  }

  /**
   * Output formulas, of which each text may hold several between commas. A group, or a formula with
   * a free index, stands for each member.
   */
  public static Setting<List<OutputFormula>> outputs(String name, String label, String help) {
    Setting.Parser<List<OutputFormula>> parser =
        (text, request) ->
            outputTexts(text, request.model()).stream()
                .flatMap(each -> FormulaParser.of(request.model()).members(each).stream())
                .map(each -> OutputFormula.parse(each, request.model()))
                .toList();
    return Setting.of(name, label, help, Setting.Kind.FORMULA, parser)
        .repeatable()
        .suggesting(CommonSettings::courses);
  }

  /** What there is to follow over time: the infected states, the others, and the named formulas. */
  public static List<String> courses(Model model) {
    return Stream.of(
            infected(model),
            model.stateNames(),
            model.formulas().stream().map(formula -> formula.name()).toList())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** The usual single numbers about a run. */
  public static List<String> summaries(Model model) {
    Stream<String> ofStates =
        (infected(model).isEmpty() ? model.stateNames() : infected(model))
            .stream()
                .limit(MOST_SUGGESTED)
                .flatMap(
                    state ->
                        Stream.of("peak", "peak_time", "integral", "final")
                            .map(query -> query + "(" + state + ")"));
    return Stream.concat(Stream.of("R0", "growth_rate()"), ofStates).toList();
  }

  /** The few infected states that suggestions are made for. */
  public static Stream<String> firstInfected(Model model) {
    return infected(model).stream().limit(MOST_SUGGESTED);
  }

  private static List<String> infected(Model model) {
    return model.invasion().stream()
        .flatMap(each -> each.states().stream())
        .map(model.stateNames()::get)
        .toList();
  }

  /** The formulas in a list as written, but with its indices after a group's bare name. */
  public static List<String> outputTexts(String list, Model model) {
    return Assignment.split(list).stream()
        .map(each -> model.groups().group(each).map(Group::head).orElse(each))
        .toList();
  }

  /** All the formulas of a setting made by {@link #outputs}. */
  public static List<OutputFormula> formulas(
      Request request, Setting<List<OutputFormula>> setting) {
    return request.all(setting).stream().flatMap(List::stream).toList();
  }

  /** The number of threads that the user asked for, or else the number of cores. */
  public static int threads(Request request) {
    return request.find(THREADS).orElse(Runtime.getRuntime().availableProcessors());
  }

  /** A parameter or a start value with a range or a distribution. */
  public static Setting<Variation> variation(String name, String label, String help) {
    return Setting.of(
        name,
        label,
        help,
        Setting.Kind.RANGE,
        (text, request) -> Variation.parse(text, request.values(), request::number));
  }

  /** A parameter or a start value with a plain range. */
  public static Setting<Variation> range(String name, String label, String help) {
    return variation(name, label, help)
        .check(
            each -> each.distribution() instanceof Distribution.Uniform,
            "a range such as a=0:1, not a distribution");
  }

  /** A parameter with a plain range that is more than a point. */
  public static Setting<Variation> parameterRange(String name, String label, String help) {
    return range(name, label, help)
        .check(each -> !each.factor().isStart(), "a parameter, not a state")
        .check(each -> !each.distribution().isConstant(), "a range whose ends differ");
  }

  /** A time in a sentence: "t = 12", with its date if the model has a start. */
  public static String moment(Model model, double time) {
    return "t = " + Numbers.significant(time, 6) + dateOf(model, time);
  }

  /** The date of a time in brackets, after a space; nothing if the model has no start. */
  public static String dateOf(Model model, double time) {
    return model
        .calendar()
        .flatMap(dates -> dates.dateOf(time))
        .map(date -> " (" + date + ")")
        .orElse("");
  }

  /** The label of a time axis, such as "t (days)". */
  public static String timeLabel(Model model) {
    return "t" + model.timeUnit().map(unit -> " (" + unit.plural() + ")").orElse("");
  }
}
