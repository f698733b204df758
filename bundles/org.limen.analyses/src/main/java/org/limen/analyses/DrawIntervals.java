package org.limen.analyses;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.limen.analyses.threshold.Wording;
import org.limen.ensemble.Pool;
import org.limen.ensemble.statistics.Sample;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Analysis;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Output;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** Gives an analysis's answer its interval, by answering again at each draw of a posterior. */
public final class DrawIntervals {
  /** Enough for the ends of a 95% interval to be off by about a fifth of a deviation. */
  private static final int MOST_DRAWS = 200;

  /** Reads the numbers of an answer, by the names that a sentence gives them. NaN is none. */
  @FunctionalInterface
  public interface Reader extends Function<Result, SequencedMap<String, Double>> {}

  /** Ends a run whose answer stands, before its advice. */
  private static final class Answered extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Answered() {
      super(null, null, false, false);
    }
  }

  private DrawIntervals() {}

  /**
   * Runs an analysis at its own values, and then adds the intervals.
   *
   * @param none what it means that a draw gives no number, as in "no value is enough"
   * @return each number's value at each draw
   */
  public static SequencedMap<String, Sample> run(
      Analysis analysis,
      Request request,
      List<Values> draws,
      Reader reader,
      String none,
      Sink sink,
      Progress progress) {
    analysis.run(request, sink, progress.part(0, 0.05));
    int count = Math.min(MOST_DRAWS, draws.size());
    List<SequencedMap<String, Double>> answers =
        Pool.map(
            CommonSettings.threads(request),
            count,
            k ->
                reader.apply(answer(analysis, request.withValues(draws.get(k)), progress.silent())),
            progress.part(0.05, 1));
    SequencedMap<String, Sample> samples = new LinkedHashMap<>();
    answers.stream()
        .flatMap(answer -> answer.keySet().stream())
        .distinct()
        .forEach(
            name ->
                samples.put(
                    name,
                    new Sample(
                        answers.stream()
                            .mapToDouble(answer -> answer.getOrDefault(name, Double.NaN))
                            .toArray())));
    Data.Fields intervals = Data.fields();
    List<String> phrases = new ArrayList<>();
    int least = samples.values().stream().mapToInt(Sample::size).min().orElse(0);
    for (Map.Entry<String, Sample> each : samples.entrySet()) {
      double[] at = DoubleStream.of(0.025, 0.5, 0.975).map(each.getValue()::quantile).toArray();
      intervals =
          intervals.with(
              each.getKey(),
              Data.fields(List.of("q025", "q50", "q975"), at)
                  .with("draws", each.getValue().size()));
      if (each.getValue().size() > 0) {
        phrases.add(
            each.getKey()
                + " is "
                + Numbers.brief(at[1])
                + " (95% interval "
                + SafeSide.BELOW.text(at[0])
                + " to "
                + SafeSide.ABOVE.text(at[2])
                + ")");
      }
    }
    sink.value("intervals", intervals);
    if (!phrases.isEmpty()) {
      sink.finding(
          Finding.detail(
                  (least < count
                          ? "Among those of " + count + " draws of the fit that give an answer, "
                          : "Over " + count + " draws of the fit, ")
                      + Wording.abridged(phrases)
                      + ".")
              .about("draw-intervals"));
    }
    if (least < count) {
      sink.warning(
          "draws-without-answer",
          "In " + (count - least) + " of " + count + " draws of the fit, " + none + ".");
    }
    return samples;
  }

  /** A result's number at a key, or NaN. Of a list it is the first. */
  public static double number(Result result, String key) {
    Data value = result.values().fields().getOrDefault(key, Data.of(Double.NaN));
    return (value instanceof Data.Items(List<Data> items)
                ? items.stream().findFirst().orElse(Data.of(Double.NaN))
                : value)
            instanceof Data.Real(double number)
        ? number
        : Double.NaN;
  }

  private static Result answer(Analysis analysis, Request request, Progress progress) {
    Result result = new Result();
    Sink quiet =
        new Sink() {
          @Override
          public void accept(Output output) {
            if (output instanceof Output.Value) {
              result.accept(output);
            }
          }

          @Override
          public boolean wantsFigures() {
            return false;
          }

          @Override
          public boolean wants(Table table) {
            return false;
          }

          @Override
          public void answered() {
            throw new Answered();
          }
        };
    try {
      analysis.run(request, quiet, progress);
      return result;
    } catch (Answered | AnalysisException | InputException ended) {
      return result;
    }
  }
}
