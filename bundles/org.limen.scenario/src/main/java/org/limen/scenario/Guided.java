package org.limen.scenario;

import java.util.List;
import java.util.function.Function;
import org.limen.model.Model;

/**
 * A setting's parser, with what the form needs to offer only values that will be accepted.
 *
 * @param most how many values the setting takes if it is repeatable
 * @param suggestions values that make sense for a model
 */
record Guided<T>(Setting.Parser<T> parser, int most, Function<Model, List<String>> suggestions)
    implements Setting.Parser<T> {
  static <T> Guided<T> of(Setting.Parser<T> parser) {
    return parser instanceof Guided<T> guided
        ? guided
        : new Guided<>(parser, Integer.MAX_VALUE, model -> List.of());
  }

  @Override
  public T parse(String text, Request request) {
    return parser.parse(text, request);
  }
}
