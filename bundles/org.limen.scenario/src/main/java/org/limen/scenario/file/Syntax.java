package org.limen.scenario.file;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;

/** Parses TOML, and adds remedies for the slips of people who have never met it. */
final class Syntax {
  /** The most characters in a scenario: some ten thousand lines. */
  static final int LONGEST = 500_000;

  private static final int DEEPEST = 8;
  private static final int LONGEST_REMEDY = 200;
  private static final Pattern ASSIGNMENT = Pattern.compile("\\s*([^=#]*+)=\\s*+([^#]*+).*");

  private Syntax() {}

  static TomlParseResult parse(String text) {
    String plain =
        (text.startsWith("\uFEFF") ? text.substring(1) : text).replaceAll("\r(?!\n)", "\n");
    return Toml.parse(plain, TomlParseOptions.defaults().withMaxNestingDepth(DEEPEST));
  }

  /** The first error of each line. */
  static List<Problem> problems(TomlParseResult toml, String text) {
    List<String> lines = text.lines().toList();
    List<Problem> problems = new ArrayList<>();
    for (TomlParseError error : toml.errors()) {
      int line = error.position().line();
      if (problems.isEmpty() || problems.getLast().line() != line) {
        String remedy = line <= lines.size() ? remedy(lines.get(line - 1)) : "";
        String message = (error.getMessage() + ". " + remedy).strip();
        problems.add(new Problem(line, error.position().column(), message));
      }
    }
    return problems;
  }

  private static String remedy(String line) {
    if (line.length() > LONGEST_REMEDY) {
      return "";
    }
    if (line.matches(".*[“”‘’].*")) {
      return "Use straight quotes (\"), not curly ones.";
    }
    if (line.matches(".*[\\u00A0\\u202F].*")) {
      return "The line has a non-breaking space: type an ordinary one.";
    }
    Matcher assignment = ASSIGNMENT.matcher(line);
    if (!assignment.matches()) {
      return "A line is key = value, a [heading] or a # comment.";
    }
    return remedy(assignment.group(1).strip(), assignment.group(2).strip());
  }

  private static String remedy(String key, String value) {
    if (!key.matches("[\\w.\"'-]*") && !key.contains("\"")) {
      return "Put this name in quotes: \"" + key + "\" = " + value;
    }
    if (value.matches("-?\\d+,\\d+")) {
      return "Write decimals with a point: " + key + " = " + value.replace(',', '.');
    }
    if (value.matches("-?\\.\\d+")) {
      return "Write a digit before the point: " + key + " = " + value.replace(".", "0.");
    }
    if (value.startsWith("\"") && value.contains("\\")) {
      return "In a path, write / in place of \\.";
    }
    if (!value.isEmpty() && !value.matches("[\"'\\[{].*|true|false|[-+]?\\d+(\\.\\d+)?")) {
      return "Put a formula or a text in quotes: " + key + " = \"" + value + '"';
    }
    return "";
  }
}
