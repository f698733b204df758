package org.limen.scenario;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Suggestions;
import org.limen.model.Values;
import org.limen.model.data.Calendar;
import org.limen.model.index.Wholes;
import org.limen.model.text.Assignment;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.ModelTextException;
import org.limen.model.text.Names;

/**
 * All that one run of an analysis reads. Immutable. A test runs an analysis in one line:
 *
 * {@snippet :
 * Result result = Request.of(values).with("vary", "phi=0:1").run(analysis);
 * }
 *
 * @param optionalValues the model with its values, if there is one
 * @param optionalCases the case file, if there is one
 * @param settings what the user wrote for each setting
 * @param folder what relative paths start from
 */
public record Request(
    Optional<Values> optionalValues,
    Optional<Path> optionalCases,
    Map<String, List<String>> settings,
    Path folder) {

  /** No model, no file and no settings. */
  public static final Request EMPTY =
      new Request(Optional.empty(), Optional.empty(), Map.of(), Path.of(""));

  public Request {
    settings = Map.copyOf(settings);
  }

  /** A request on a model. */
  public static Request of(Values values) {
    return EMPTY.withValues(values);
  }

  /** With this model and these values. */
  public Request withValues(Values values) {
    return new Request(Optional.of(values), optionalCases, settings, folder);
  }

  /** With this case file. */
  public Request withCases(Path file) {
    return new Request(optionalValues, Optional.of(file), settings, folder);
  }

  /** With a setting given by these texts. */
  public Request with(String setting, String... texts) {
    Map<String, List<String>> more = new LinkedHashMap<>(settings);
    more.put(setting, List.of(texts));
    return new Request(optionalValues, optionalCases, more, folder);
  }

  /** Runs an analysis to its end, and lets its failure through. */
  public Result run(Analysis analysis) {
    Result result = new Result();
    run(analysis, result, Progress.NONE);
    return result;
  }

  /** Runs an analysis, once it is known to apply and to have every setting that was given. */
  public void run(Analysis analysis, Sink sink, Progress progress) {
    run(analysis, List.of(), sink, progress);
  }

  /** The same, where the values come with draws of their joint distribution. There may be none. */
  public void run(Analysis analysis, List<Values> draws, Sink sink, Progress progress) {
    List<String> known = analysis.settings().stream().map(Setting::name).toList();
    for (String name : new TreeSet<>(settings.keySet())) {
      if (!known.contains(name)) {
        String advice = known.isEmpty() ? "It takes none." : Suggestions.advice(name, known);
        throw new InputException(analysis.id() + " has no setting \"" + name + "\". " + advice);
      }
    }
    Optional<String> obstacle =
        optionalValues.flatMap(values -> analysis.whyNotApplicable(values.model()));
    if (obstacle.isPresent()) {
      throw new AnalysisException(obstacle.get());
    }
    // With --in, only the members that are named move.
    optionalValues
        .filter(any -> !settings.containsKey("in"))
        .ifPresent(values -> warnOfLevelling(analysis, values, sink));
    Optional<Calendar> calendar = optionalValues.flatMap(values -> values.model().calendar());
    Sink dated = calendar.<Sink>map(dates -> new DatedSink(sink, dates)).orElse(sink);
    if (draws.isEmpty()) {
      analysis.run(this, dated, progress);
    } else {
      analysis.runWithDraws(this, draws, dated, progress);
    }
  }

  /** The model's values, with the overrides applied. */
  public Values values() {
    return optionalValues.orElseThrow(() -> new InputException("This needs a model."));
  }

  /** The model. */
  public Model model() {
    return values().model();
  }

  /** The case file. */
  public Path cases() {
    return optionalCases.orElseThrow(() -> new InputException("This needs a file of case counts."));
  }

  /** The value of a setting that has a default or must be given. */
  public <T> T get(Setting<T> setting) {
    return find(setting).orElseThrow(() -> missing(setting));
  }

  /** The value of a setting, or its default, if either exists. */
  public <T> Optional<T> find(Setting<T> setting) {
    List<T> all = all(setting);
    return all.isEmpty() ? Optional.empty() : Optional.of(all.getLast());
  }

  /** Every value of a repeatable setting, in order. */
  public <T> List<T> all(Setting<T> setting) {
    List<String> texts = written(setting);
    if (texts.isEmpty()) {
      if (setting.usage().required()) {
        throw missing(setting);
      }
      texts = setting.usage().defaultText().stream().toList();
    }
    if (texts.size() > setting.most()) {
      String most = setting.most() == 1 ? "one value" : "at most " + setting.most() + " values";
      throw new InputException(setting.option() + " takes " + most + ", not " + texts.size() + ".");
    }
    List<T> all = new ArrayList<>();
    for (String text : texts) {
      try {
        all.add(setting.parser().parse(text, this));
      } catch (InputException e) {
        String cause =
            e instanceof ModelTextException bad
                ? bad.errors().getFirst().message()
                : e.getMessage();
        throw new InputException(setting.option() + " " + text + ": " + cause, e);
      }
    }
    return all;
  }

  /** Whether the user gave this setting, as opposed to leaving its default. */
  public boolean has(Setting<?> setting) {
    return !written(setting).isEmpty();
  }

  /** A finite number, written as such, as a formula of the model's parameters, or as a date. */
  public double number(String text) {
    if (text.matches("\\d{4}-\\d\\d-\\d\\d")
        && optionalValues.flatMap(values -> values.model().calendar()).isEmpty()) {
      throw new InputException(
          "A date needs a line such as \"start 2020-01-01\" in the model, or --start-date.");
    }
    double value =
        optionalValues
            .map(all -> all.evaluate(FormulaParser.of(all.model()).parseFixed(text, text)))
            .orElseGet(() -> FormulaParser.number(text, text));
    if (!Double.isFinite(value)) {
      throw new InputException('"' + text + "\" is not a finite number.");
    }
    return value;
  }

  /** A path that the user wrote. */
  public Path resolve(String path) {
    try {
      return folder.resolve(path);
    } catch (InvalidPathException e) {
      throw new InputException('"' + path + "\" is not a file name: " + e.getReason() + ".", e);
    }
  }

  /**
   * Names and ranges may also come in one text, between commas, or with an index for each member.
   */
  private List<String> written(Setting<?> setting) {
    boolean listed = setting.usage().repeatable() && namesParameters(setting);
    return settings.getOrDefault(setting.name(), List.of()).stream()
        .flatMap(text -> listed ? Assignment.split(text).stream() : Stream.of(text))
        .map(String::strip)
        .filter(text -> !text.isEmpty())
        .flatMap(text -> namesParameters(setting) ? members(text).stream() : Stream.of(text))
        .toList();
  }

  private static boolean namesParameters(Setting<?> setting) {
    return setting.kind() == Setting.Kind.RANGE || setting.kind() == Setting.Kind.PARAMETER;
  }

  private List<String> members(String text) {
    return optionalValues
        .map(values -> FormulaParser.of(values.model()).members(text))
        .orElse(List.of(text));
  }

  /** Varying a whole group gives its members one value, which matters if they now differ. */
  private void warnOfLevelling(Analysis analysis, Values values, Sink sink) {
    analysis.settings().stream()
        .filter(Request::namesParameters)
        .flatMap(setting -> written(setting).stream())
        .map(text -> Names.canonical(text.split("=", 2)[0].strip()))
        .distinct()
        .filter(
            name ->
                values.model().findParameter(name).stream()
                    .anyMatch(whole -> Wholes.of(values.model()).isUneven(whole, values)))
        .forEach(
            name ->
                sink.warning(
                    "members-levelled",
                    "The members of "
                        + name
                        + " differ. Wherever "
                        + name
                        + " is varied they all take one value, so no point matches the model as it stands."));
  }

  private static InputException missing(Setting<?> setting) {
    return new InputException(
        "Give " + setting.option() + " " + setting.usage().hint() + ". " + setting.help());
  }
}
