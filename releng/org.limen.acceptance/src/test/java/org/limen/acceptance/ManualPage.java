package org.limen.acceptance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the runnable examples in a page of Markdown. docs/building.md gives the conventions. */
final class ManualPage {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^( *)```([^\\n]*)\\n(.*?)^ *```$");
  private static final Pattern FILE = Pattern.compile("\\bfile=(\\S+)");
  private static final Pattern STATUS = Pattern.compile("# exit (\\d+)\\s*$");

  private ManualPage() {}

  sealed interface Step {}

  record Save(String name, String text) implements Step {}

  record Command(String line, List<String> expected) implements Step {
    int status() {
      Matcher stated = STATUS.matcher(line);
      return stated.find() ? Integer.parseInt(stated.group(1)) : 0;
    }

    /** The first expected piece that the output lacks, in order and whatever the spacing. */
    Optional<String> missingFrom(String output) {
      String text = squeeze(output);
      int from = 0;
      for (String expectedLine : expected) {
        for (String piece : expectedLine.split("\\.\\.\\.")) {
          from = text.indexOf(squeeze(piece), from);
          if (from < 0) {
            return Optional.of(piece);
          }
          from += squeeze(piece).length();
        }
      }
      return Optional.empty();
    }

    private static String squeeze(String text) {
      return text.strip().replaceAll("\\s+", " ");
    }
  }

  static List<Step> steps(String markdown) {
    List<Step> steps = new ArrayList<>();
    for (Matcher block = BLOCK.matcher(markdown); block.find(); ) {
      String body = block.group(3).indent(-block.group(1).length());
      Matcher file = FILE.matcher(block.group(2));
      if (file.find()) {
        steps.add(new Save(file.group(1), body));
      } else if (block.group(2).strip().equals("console")) {
        String[] commands = body.replace("\\\n", "").split("(?m)^\\$ ");
        for (int i = 1; i < commands.length; i++) {
          List<String> lines = commands[i].lines().toList();
          steps.add(new Command(lines.getFirst(), lines.subList(1, lines.size())));
        }
      }
    }
    return steps;
  }
}
