package org.limen.ensemble.design;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.limen.ensemble.Factor;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.text.Names;

/**
 * The line of a sample file that names its columns. Titles and comments may stand above it.
 *
 * @param line counted from 1
 * @param separator a space stands for any run of spaces
 * @param columns for each column the position of its factor, or {@link #UNNAMED}
 */
record SampleHeader(int line, char separator, List<Integer> columns, List<Factor> factors) {
  /** A column with no name: the row numbers that R and pandas write, or a spreadsheet's margin. */
  static final int UNNAMED = -1;

  private static final String SEPARATORS = ",;\t| ";
  private static final int MOST_LINES_ABOVE = 100;
  private static final Pattern PADDING = Pattern.compile("^[\\h\"“”#]+|[\\h\"“”]+$");
  private static final Pattern NUMBER = Pattern.compile("[-+]?[.,]?\\d[-+\\d.,eE]*");
  private static final int LONGEST_NAME = 200;

  /** The line, above the first row of numbers, in which most columns name something. */
  static SampleHeader find(String head, Model model, Path file) {
    if (head.indexOf('\0') >= 0) {
      throw new InputException(file + " is not a text file. Save it as CSV.");
    }
    List<String> lines = head.lines().limit(MOST_LINES_ABOVE).toList();
    int bestLine = -1;
    char bestSeparator = ',';
    double bestScore = 0;
    for (int line = 0; line < lines.size() && !(bestLine >= 0 && isData(lines.get(line))); line++) {
      for (char separator : SEPARATORS.toCharArray()) {
        double score = score(cells(lines.get(line), separator), model);
        if (score > bestScore || score > 0 && score == bestScore && line > bestLine) {
          bestLine = line;
          bestSeparator = separator;
          bestScore = score;
        }
      }
    }
    if (bestLine < 0) {
      bestLine = (int) lines.stream().takeWhile(String::isBlank).count();
      if (bestLine == lines.size() || isData(lines.get(bestLine))) {
        throw new InputException(
            file + " must begin with a line that names its columns, each a parameter or a state.");
      }
    }
    return read(
        cells(lines.get(bestLine), bestSeparator), bestLine + 1, bestSeparator, model, file);
  }

  /** Known names count for a line, and others a little against it, as a title may hold a name. */
  private static double score(List<String> cells, Model model) {
    long named = cells.stream().filter(cell -> !cell.isEmpty()).count();
    long known =
        cells.stream()
            .filter(cell -> model.reference(Names.canonical(cell).replace("(0)", "")).isPresent())
            .count();
    return known == 0 ? 0 : (double) known / named + known * 1e-6;
  }

  private static boolean isData(String line) {
    List<String> cells =
        Arrays.stream(line.split("[,;|\"\\h]")).filter(cell -> !cell.isEmpty()).toList();
    return !cells.isEmpty() && cells.stream().allMatch(cell -> NUMBER.matcher(cell).matches());
  }

  private static List<String> cells(String line, char separator) {
    return Arrays.stream(line.split(Pattern.quote(String.valueOf(separator)), -1))
        .map(cell -> cell.substring(0, Math.min(cell.length(), LONGEST_NAME)))
        .map(cell -> PADDING.matcher(cell).replaceAll(""))
        .map(cell -> cell.matches("Unnamed: \\d+") ? "" : cell)
        .filter(cell -> separator != ' ' || !cell.isEmpty())
        .toList();
  }

  private static SampleHeader read(
      List<String> cells, int line, char separator, Model model, Path file) {
    List<Integer> columns = new ArrayList<>();
    List<Factor> factors = new ArrayList<>();
    try {
      for (String cell : cells) {
        columns.add(cell.isEmpty() ? UNNAMED : factors.size());
        if (!cell.isEmpty()) {
          factors.add(Factor.named(cell, model));
        }
      }
      if (factors.isEmpty()) {
        throw new InputException("No column has a name.");
      }
      Factor.requireDistinct(factors);
    } catch (InputException e) {
      throw new InputException(file + ", line " + line + ": " + e.getMessage(), e);
    }
    return new SampleHeader(line, separator, columns, factors);
  }
}
