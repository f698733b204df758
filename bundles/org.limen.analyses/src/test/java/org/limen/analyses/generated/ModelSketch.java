package org.limen.analyses.generated;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.limen.model.Numbers;

/** A model as its parts, each number with its dimension, so that it can be spelled in many ways. */
final class ModelSketch {
  private static final Pattern NAME = Pattern.compile("\\b[A-Za-z]\\w*");

  private final Map<String, Quantity> numbers = new LinkedHashMap<>();
  private final Map<String, String> derived = new LinkedHashMap<>();
  private final Map<String, String> formulas = new LinkedHashMap<>();
  private final Map<String, List<String>> terms = new LinkedHashMap<>();
  private final List<String> lines = new ArrayList<>();

  /** A value in days and individuals, with the power of each in its unit. */
  private record Quantity(double value, int days, int heads, String range) {}

  void number(String name, double value, int days, int heads) {
    numbers.put(
        name, new Quantity(Double.parseDouble(Numbers.significant(value, 4)), days, heads, ""));
  }

  void rate(String name, double value) {
    number(name, value, -1, 0);
  }

  void share(String name, double value) {
    numbers.put(name, new Quantity(Math.rint(100 * value) / 100, 0, 0, " in [0, 1]"));
  }

  void derived(String name, String formula) {
    derived.put(name, formula);
  }

  void formula(String name, String formula) {
    formulas.put(name, formula);
  }

  /** An empty name is the outside. */
  void flow(String from, String to, String rate) {
    if (!from.isEmpty()) {
      terms.computeIfAbsent(from, key -> new ArrayList<>()).add(" - " + rate);
    }
    if (!to.isEmpty()) {
      terms.computeIfAbsent(to, key -> new ArrayList<>()).add(" + " + rate);
    }
  }

  void line(String line) {
    lines.add(line);
  }

  String text(Spelling spelling) {
    Random random = new Random(1);
    List<String> head = new ArrayList<>();
    numbers.forEach(
        (name, each) ->
            head.add(
                "param "
                    + name
                    + " = "
                    + each.value()
                        / Math.pow(spelling.days(), each.days())
                        / Math.pow(spelling.heads(), each.heads())
                    + each.range()));
    List<String> body = new ArrayList<>(lines);
    terms.forEach(
        (state, own) -> {
          List<String> ordered = new ArrayList<>(own);
          if (spelling.shuffled()) {
            Collections.shuffle(ordered, random);
          }
          body.add(state + "' = " + String.join("", ordered).replaceFirst("^ \\+ |^ ", ""));
        });
    if (!spelling.inlined()) {
      derived.forEach((name, formula) -> head.add("param " + name + " = " + formula));
      formulas.forEach((name, formula) -> body.add(name + " = " + formula));
    }
    if (spelling.shuffled()) {
      Collections.shuffle(body, random);
    }
    return respelled(String.join("\n", head) + "\n" + String.join("\n", body) + "\n", spelling);
  }

  private String respelled(String text, Spelling spelling) {
    return NAME.matcher(text)
        .replaceAll(
            match -> {
              String name = match.group();
              String meaning = derived.getOrDefault(name, formulas.get(name));
              if (meaning != null && spelling.inlined()) {
                return "(" + respelled(meaning, spelling) + ")";
              }
              boolean own = meaning != null || numbers.containsKey(name) || terms.containsKey(name);
              return own ? spelling.name(name) : name;
            });
  }
}
