package org.limen.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A value of a result: an immutable tree with the shape of JSON. */
public sealed interface Data {

  /** A finite number. */
  record Real(double value) implements Data {}

  /** Words. */
  record Text(String value) implements Data {}

  /** True or false. */
  record Flag(boolean value) implements Data {}

  /** A value that does not exist: {@code null} in JSON, with the reason under {@code notes}. */
  record Missing(String reason) implements Data {}

  /** A list. */
  record Items(List<Data> items) implements Data {
    /** Copies the list. */
    public Items {
      items = List.copyOf(items);
    }
  }

  /** Named values in order. */
  record Fields(Map<String, Data> fields) implements Data {
    /** Copies the map. */
    public Fields {
      fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    }

    /** These fields and one more. */
    public Fields with(String name, Data value) {
      Map<String, Data> more = new LinkedHashMap<>(fields);
      more.put(name, value);
      return new Fields(more);
    }

    /** These fields and a number. */
    public Fields with(String name, double value) {
      return with(name, of(value));
    }

    /** These fields and a text. */
    public Fields with(String name, String value) {
      return with(name, of(value));
    }

    /** These fields and a flag. */
    public Fields with(String name, boolean value) {
      return with(name, of(value));
    }
  }

  /** A number; one that is not finite is missing. */
  static Data of(double value) {
    if (Double.isFinite(value)) {
      return new Real(value);
    }
    return missing(Double.isNaN(value) ? "It is not defined." : "It is infinite.");
  }

  /** A text. */
  static Data of(String value) {
    return new Text(value);
  }

  /** A flag. */
  static Data of(boolean value) {
    return new Flag(value);
  }

  /** A value that does not exist, and why. */
  static Data missing(String reason) {
    return new Missing(reason);
  }

  /** A list. */
  static Data list(List<? extends Data> items) {
    return new Items(new ArrayList<>(items));
  }

  /** A list of numbers. */
  static Data numbers(double... values) {
    return list(Arrays.stream(values).mapToObj(Data::of).toList());
  }

  /** No fields yet: add them with {@code with}. */
  static Fields fields() {
    return new Fields(Map.of());
  }

  /** A number for each name, such as a state. */
  static Fields fields(List<String> names, double[] values) {
    Map<String, Data> fields = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      fields.put(names.get(i), of(values[i]));
    }
    return new Fields(fields);
  }

  /** The value at a path of names and list indexes, such as {@code at("folds", "0", "value")}. */
  default Data at(String... path) {
    Data here = this;
    for (String step : path) {
      here =
          switch (here) {
            case Fields(Map<String, Data> fields) when fields.containsKey(step) -> fields.get(step);
            case Items(List<Data> items) -> items.get(Integer.parseInt(step));
            default -> throw new IllegalArgumentException("No " + step + " in " + here);
          };
    }
    return here;
  }

  /** This as a number, or NaN if it is anything else. */
  default double number() {
    return this instanceof Real(double value) ? value : Double.NaN;
  }
}
