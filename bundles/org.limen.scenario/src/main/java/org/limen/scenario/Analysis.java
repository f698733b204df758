package org.limen.scenario;

import java.util.List;
import java.util.Optional;
import org.limen.chart.Figure;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;

/**
 * One capability of Limen, written once for every face. Implementations hold no state, may run on
 * several threads at once, and know nothing of variants: the runner calls them once for each.
 */
public interface Analysis {

  /** What an analysis reads. On the command line these are the positional arguments. */
  enum Input {
    /** {@code limen ID MODEL}. */
    MODEL,
    /** {@code limen ID FILE}. */
    CASES,
    /** {@code limen ID FILE [--model MODEL]}. */
    CASES_AND_OPTIONAL_MODEL,
    /** {@code limen ID MODEL FILE}. */
    MODEL_AND_CASES;

    /** Whether the analysis cannot run without a model. */
    public boolean needsModel() {
      return this == MODEL || this == MODEL_AND_CASES;
    }

    /** Whether the analysis cannot run without a case file. */
    public boolean needsCases() {
      return this != MODEL;
    }
  }

  /** The command's name, and the {@code run} key in a scenario file. It never changes. */
  String id();

  /** A few words for a tab or a heading, such as "Time series". */
  String title();

  /** A sentence on what it does, which the form shows too; further paragraphs are for --help. */
  String help();

  /** Whole command lines for {@code --help}, without the leading {@code limen}. */
  List<String> examples();

  /** The question under which it is listed. */
  default Question question() {
    return input().needsCases() ? Question.DATA : Question.OTHER;
  }

  /** The field's words for it, such as "heat map", by which a search finds it. */
  default List<String> keywords() {
    return List.of();
  }

  /** What it reads. */
  default Input input() {
    return Input.MODEL;
  }

  /** Its settings, in the order of the form. */
  List<Setting<?>> settings();

  /**
   * Headings for a long form. Where there are any, a setting that is in none of them and is not
   * required goes under "More settings".
   */
  default List<SettingGroup> groups() {
    return List.of();
  }

  /** Whether it is quick enough to follow a slider. The others run on request. */
  default boolean quick() {
    return false;
  }

  /** Whether it makes an {@link Offer}, which its command then writes with {@code --save}. */
  default boolean makesOffer() {
    return false;
  }

  /** Why it makes no sense for this model, if so. A cheap look at the text: nothing is solved. */
  default Optional<String> whyNotApplicable(Model model) {
    return Optional.empty();
  }

  /**
   * Runs, and emits to the sink as it goes, from one thread at a time. What was emitted before a
   * failure is kept.
   *
   * @throws org.limen.model.InputException for bad input
   * @throws org.limen.model.AnalysisException if the analysis fails or does not apply
   */
  void run(Request request, Sink sink, Progress progress);

  /**
   * Runs on fitted values that come with draws of their posterior, from which an analysis can give
   * intervals. By default it leaves them out, and says so.
   */
  default void runWithDraws(Request request, List<Values> draws, Sink sink, Progress progress) {
    run(request, sink, progress);
    sink.finding(
        Finding.caveat("This is at the fit's best values, and leaves their uncertainty out.")
            .about("best-values-only"));
  }

  /** Lays out one of its figures for display, after the variants have been overlaid. */
  default Figure arrange(Figure figure) {
    return figure;
  }

  /** The setting of this name. */
  default Optional<Setting<?>> setting(String name) {
    return settings().stream().filter(setting -> setting.name().equals(name)).findFirst();
  }
}
