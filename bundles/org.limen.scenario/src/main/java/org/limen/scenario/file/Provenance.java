package org.limen.scenario.file;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.limen.model.Values;
import org.limen.scenario.Data;
import org.limen.scenario.Result;
import org.limen.scenario.Sink;

/**
 * What came with some values from the run that found them, and goes with every result made from
 * them.
 *
 * @param advice false if they come from a fit that misses its data
 * @param draws of their joint distribution, by parameter or by {@code state(0)}. The lists are
 *     equally long, and each begins with the value itself
 */
public record Provenance(List<String> warnings, boolean advice, Map<String, List<Double>> draws) {
  public static final Provenance NONE = new Provenance(List.of(), true, Map.of());

  /** The id of the warning that a fit misses its data. */
  public static final String MISFIT = "misfit";

  /** The key of a result's draws. */
  public static final String DRAWS = "draws";

  private static final String INHERITED = "These values came with a warning: ";
  private static final String AT_START = "(0)";

  public Provenance {
    warnings = warnings.stream().distinct().toList();
    draws = Collections.unmodifiableMap(new LinkedHashMap<>(draws));
  }

  /** That of the values which a result offers. */
  static Provenance of(Result result) {
    Map<String, List<Double>> draws = new LinkedHashMap<>();
    if (result.values().fields().get(DRAWS) instanceof Data.Fields columns) {
      columns
          .fields()
          .forEach(
              (name, column) ->
                  draws.put(
                      name, ((Data.Items) column).items().stream().map(Data::number).toList()));
    }
    return new Provenance(
        result.warnings().stream().map(text -> text.replace(INHERITED, "")).toList(),
        !result.warns(MISFIT),
        draws);
  }

  /** This and then a later one, whose draws take the place of these. */
  Provenance then(Provenance later) {
    return new Provenance(
        Stream.concat(warnings.stream(), later.warnings.stream()).toList(),
        advice && later.advice,
        later.draws.isEmpty() ? draws : later.draws);
  }

  /** Repeats the warnings. */
  public void warn(Sink sink) {
    warnings.forEach(text -> sink.warning("inherited", INHERITED + text));
  }

  /** The values at each draw. One that has been changed since is kept as it is, with a warning. */
  public List<Values> drawn(Values values, Sink sink) {
    List<Values> all = new ArrayList<>();
    draws.forEach(
        (name, column) -> {
          boolean isStart = name.endsWith(AT_START);
          int index =
              isStart
                  ? values.model().stateIndex(name.substring(0, name.length() - AT_START.length()))
                  : values.model().parameterIndex(name);
          if ((isStart ? values.start()[index] : values.parameter(index)) != column.getFirst()) {
            sink.warning(
                "draws-changed",
                name + " has been changed since it was fitted, so the intervals take it as known.");
            return;
          }
          while (all.size() < column.size() - 1) {
            all.add(values);
          }
          for (int k = 0; k < all.size(); k++) {
            all.set(
                k,
                isStart
                    ? all.get(k).withStart(index, column.get(k + 1))
                    : all.get(k).withParameter(index, column.get(k + 1)));
          }
        });
    return all;
  }
}
