package org.limen.exchange.printed;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes out the commands that a LaTeX source defines for itself, and keeps its lines. */
final class TexMacros {
  private static final int MOST_ROUNDS = 8;
  private static final Pattern DEFINITION =
      Pattern.compile(
          "\\\\(?:(?:re)?newcommand|providecommand|DeclareMathOperator)\\*?\\s*\\{?\\\\([A-Za-z]+)}?\\s*(?:\\[(\\d)])?"
              + "|\\\\def\\s*\\\\([A-Za-z]+)((?:#\\d){0,9})");
  private static final Pattern COMMAND = Pattern.compile("\\\\(\\\\|[A-Za-z]+)");

  private record Macro(int arguments, String body) {}

  private TexMacros() {}

  static String expand(String source) {
    Map<String, Macro> macros = new HashMap<>();
    StringBuilder rest = new StringBuilder();
    TexCursor cursor = new TexCursor(source);
    Matcher definition = DEFINITION.matcher(source);
    while (definition.find(cursor.position())) {
      rest.append(source, cursor.position(), definition.start());
      cursor.moveTo(definition.end());
      boolean isDef = definition.group(1) == null;
      int count =
          isDef
              ? definition.group(4).length() / 2
              : definition.group(2) == null ? 0 : Integer.parseInt(definition.group(2));
      macros.put(
          definition.group(isDef ? 3 : 1), new Macro(count, cursor.argument().replace('\n', ' ')));
      rest.append(
          source.substring(definition.start(), cursor.position()).replaceAll("[^\\n]+", ""));
    }
    String text = rest.append(source, cursor.position(), source.length()).toString();
    for (int round = 0; round < MOST_ROUNDS && !macros.isEmpty(); round++) {
      String next = once(text, macros);
      if (next.equals(text)) {
        break;
      }
      text = next;
    }
    return text;
  }

  private static String once(String text, Map<String, Macro> macros) {
    StringBuilder out = new StringBuilder();
    TexCursor cursor = new TexCursor(text);
    Matcher command = COMMAND.matcher(text);
    while (command.find(cursor.position())) {
      out.append(text, cursor.position(), command.start());
      cursor.moveTo(command.end());
      Macro macro = macros.get(command.group(1));
      out.append(macro == null ? command.group() : written(macro, cursor));
      if (out.length() > 2 * PrintedText.LONGEST) {
        throw new Unreadable("With its own commands written out, the LaTeX is too long.");
      }
    }
    return out.append(text, cursor.position(), text.length()).toString();
  }

  private static String written(Macro macro, TexCursor cursor) {
    Map<String, String> arguments = new HashMap<>();
    for (int i = 1; i <= macro.arguments(); i++) {
      arguments.put("#" + i, "{}" + cursor.argument() + "{}");
    }
    long size =
        macro.body().chars().filter(c -> c == '#').count()
            * arguments.values().stream().mapToLong(String::length).sum();
    if (size > PrintedText.LONGEST) {
      throw new Unreadable("With its own commands written out, the LaTeX is too long.");
    }
    String body =
        Pattern.compile("#\\d")
            .matcher(macro.body())
            .replaceAll(
                (MatchResult use) ->
                    Matcher.quoteReplacement(arguments.getOrDefault(use.group(), "")));
    return "{" + body + "}";
  }
}
