package org.limen.tables.table;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.model.InputException;
import org.limen.model.Suggestions;

/** What the user has decided about a file. The reader decides the rest. */
public final class Choices {
  public static final Choices NONE = new Choices(new EnumMap<>(Choice.class));

  /** The value of {@link Choice#WHERE} that keeps every row. */
  public static final String ALL_ROWS = "all";

  /** The value of {@link Choice#YEAR} for weeks that keep their numbers and get no dates. */
  public static final String NO_YEAR = "none";

  private final Map<Choice, List<String>> values;

  private Choices(Map<Choice, List<String>> values) {
    this.values = values;
  }

  /** A copy in which a choice has these values. With none, it is left to the reader. */
  public Choices with(Choice choice, String... chosen) {
    for (String value : chosen) {
      if (!choice.words().isEmpty() && !choice.words().contains(value)) {
        throw new InputException(
            "--"
                + choice.key()
                + " cannot be '"
                + value
                + "'. "
                + Suggestions.advice(value, choice.words()));
      }
    }
    Map<Choice, List<String>> copy = new EnumMap<>(Choice.class);
    copy.putAll(values);
    copy.put(choice, List.of(chosen));
    return new Choices(copy);
  }

  public List<String> all(Choice choice) {
    return values.getOrDefault(choice, List.of());
  }

  public Optional<String> get(Choice choice) {
    return all(choice).stream().findFirst();
  }

  public boolean is(Choice choice, String value) {
    return all(choice).contains(value);
  }
}
