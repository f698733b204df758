package org.limen.exchange.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Puts back on one line what a page has spread over several: long formulas, and fractions. */
final class Layout {
  /** Stand round a denominator, and between the two halves, where a line break may be a bar. */
  static final char OPEN = '⟦';

  static final char BAR = '‖';
  static final char CLOSE = '⟧';

  private static final Pattern NUMBERED =
      Pattern.compile("(?<=[\\s,.;]|^)\\((?:[A-Z]\\.?)?\\d{1,2}(?:\\.\\d{1,2})*[a-z]?\\)\\s*$");
  private static final Pattern DIFFERENTIAL =
      Pattern.compile("\\{?\\s*d ?(\\p{L}[\\p{L}\\d_ ]{0,8})?(\\(t\\))?");
  private static final Pattern CHUNK = Pattern.compile("\\S++(?: \\S++)*+");
  private static final Pattern ENDS_OPEN = Pattern.compile("[-+*/=(\\[]\\s*$");
  private static final Pattern STARTS_OPEN = Pattern.compile("\\s*([-+*/=)\\],]|\\.\\s*$)");
  private static final Pattern ENDED = Pattern.compile("[,;.]\\s*$");
  private static final Pattern ROW =
      Pattern.compile("\\S+\\s+(\\d[\\d.,]*(\\s.*)?|\\p{Lu}\\p{Ll}{2}.*)");

  /** Far more than any equation has, and it keeps the work in proportion to the text. */
  private static final int MOST_LINES = 200;

  private static final int MOST_LAYERED = 20;

  private Layout() {}

  static List<Line> joined(List<Line> source, boolean typeset) {
    List<Line> lines = new ArrayList<>();
    for (Line line : typeset ? source : inColumns(source)) {
      boolean numbered = NUMBERED.matcher(line.text()).find();
      String text =
          NUMBERED.matcher(line.text()).replaceFirst("").replaceAll("^[\\s{]*\\{\\s*$", "");
      if (!text.isBlank()) {
        lines.add(
            line.with(
                text.strip()
                    + (numbered && !ENDED.matcher(text).find() && text.contains("=") ? "," : "")));
      }
    }
    lines = withDerivatives(lines);
    List<Line> joined = new ArrayList<>();
    for (int i = 0; i < lines.size(); ) {
      List<String> pieces = new ArrayList<>(List.of(lines.get(i).text()));
      int next = i + 1;
      boolean stacks = !typeset && Heads.rate(pieces.getFirst().split("=", 2)[0]).isPresent();
      while (next < lines.size()
          && next - i < MOST_LINES
          && continues(
              pieces,
              lines.get(next).text(),
              stacks && !(next + 1 < lines.size() && lines.get(next + 1).text().startsWith("=")))) {
        pieces.add(lines.get(next++).text());
      }
      joined.add(lines.get(i).with(merged(pieces, typeset)));
      i = next;
    }
    return joined;
  }

  /** A page copied with its spacing has numerators on the line above and denominators below. */
  private static List<Line> inColumns(List<Line> lines) {
    List<Line> flat = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      List<MatchResult> above = CHUNK.matcher(lines.get(i).text()).results().toList();
      List<MatchResult> below =
          i + 2 < lines.size()
              ? CHUNK.matcher(lines.get(i + 2).text()).results().toList()
              : List.of();
      if (above.size() > 1
          && above.size() == below.size()
          && "dt".equals(below.getFirst().group())
          && lines.get(i + 1).text().strip().startsWith("=")) {
        StringBuilder middle = new StringBuilder(lines.get(i + 1).text());
        for (int k = above.size() - 1; k > 0; k--) {
          int centre =
              (above.get(k).start()
                      + above.get(k).end()
                      + below.get(k).start()
                      + below.get(k).end())
                  / 4;
          middle.insert(
              gapNear(middle, centre),
              " {(" + above.get(k).group() + ")/(" + below.get(k).group() + ")} ");
        }
        flat.add(lines.get(i).with(above.getFirst().group() + "/dt " + middle));
        i += 2;
      } else {
        flat.add(lines.get(i));
      }
    }
    return flat;
  }

  private static int gapNear(StringBuilder line, int column) {
    for (int away = 0; ; away++) {
      for (int at : new int[] {column - away, column + away}) {
        if (at >= line.length() || at > 0 && line.charAt(at) == ' ' && line.charAt(at - 1) == ' ') {
          return Math.min(at, line.length());
        }
      }
    }
  }

  /** Joins dS to the dt below it, whether the rest stands after or between them. */
  private static List<Line> withDerivatives(List<Line> lines) {
    List<Line> joined = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String text = lines.get(i).text();
      String second = i + 1 < lines.size() ? lines.get(i + 1).text() : "";
      if (DIFFERENTIAL.matcher(text).matches() && second.matches("d ?t\\b.*")) {
        joined.add(lines.get(i).with(text + "/" + second));
        i++;
      } else {
        int used =
            DIFFERENTIAL.matcher(text).matches()
                ? inLayers(lines.subList(i, Math.min(lines.size(), i + MOST_LAYERED)), joined)
                : 0;
        if (used == 0) {
          joined.add(lines.get(i));
        }
        i += Math.max(0, used - 1);
      }
    }
    return joined;
  }

  /**
   * Some viewers give all the numerators, then the middle line in pieces, then dt and the other
   * denominators. Returns how many lines such an equation takes, or 0 if these are not one.
   */
  private static int inLayers(List<Line> lines, List<Line> joined) {
    List<String> texts = lines.stream().map(Line::text).toList();
    int middle = texts.stream().takeWhile(text -> !text.startsWith("=")).toList().size();
    int bottom = texts.indexOf("dt");
    int fractions = middle - 1;
    int pieces = bottom - middle;
    if (pieces < Math.max(1, fractions)
        || pieces > fractions + 1
        || bottom + fractions >= texts.size()) {
      return 0;
    }
    StringBuilder text = new StringBuilder(texts.getFirst() + "/dt");
    for (int k = 0; k < pieces; k++) {
      text.append(' ').append(texts.get(middle + k));
      if (k < fractions) {
        text.append(' ')
            .append(OPEN)
            .append(texts.get(1 + k))
            .append(BAR)
            .append(texts.get(bottom + 1 + k))
            .append(CLOSE);
      }
    }
    joined.add(lines.getFirst().with(text.toString()));
    return bottom + fractions + 1;
  }

  private static boolean continues(List<String> pieces, String next, boolean stacks) {
    String last = pieces.getLast();
    boolean begun = pieces.stream().anyMatch(piece -> piece.contains("="));
    if (next.startsWith("=")) {
      return !begun && last.length() < 40;
    }
    if (next.startsWith(")") && last.lastIndexOf('(') > last.lastIndexOf(')')) {
      // A PDF ends a line after a raised sign, as in S(nT+).
      return true;
    }
    String head = next.split("[,;\\t]", 2)[0];
    if (!begun
        || ENDED.matcher(last).find()
        || last.matches(".*[,;\\t].*[≠<>≤≥∈].*")
        || head.matches(".*[=≠<>≤≥∈].*")) {
      return false;
    }
    long words = Prose.wordsIn(head);
    if (ENDS_OPEN.matcher(last).find() || STARTS_OPEN.matcher(next).lookingAt()) {
      return words < 3 && !next.matches("[-*]\\s.*[:|].*");
    }
    return stacks
        && words == 0
        && !next.contains("\t")
        && !ROW.matcher(next).matches()
        && !Prose.BREAK.matcher(next).find();
  }

  private static String merged(List<String> pieces, boolean typeset) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < pieces.size(); ) {
      int end = i + 1;
      while (end < pieces.size()
          && !ENDS_OPEN.matcher(pieces.get(end - 1)).find()
          && !STARTS_OPEN.matcher(pieces.get(end)).lookingAt()) {
        end++;
      }
      String run =
          typeset || end == i + 1
              ? String.join(" ", pieces.subList(i, end))
              : stacked(pieces.subList(i, end), end == pieces.size());
      // Some journals repeat the sign at which a line is broken.
      boolean repeated =
          i > 0
              && "+-*".indexOf(run.charAt(0)) >= 0
              && text.charAt(text.length() - 1) == run.charAt(0);
      text.append(i == 0 ? "" : " ").append(repeated ? run.substring(1) : run);
      i = end;
    }
    return text.toString();
  }

  /** Lines with no sign between them: by turns a numerator, its denominator and what follows. */
  private static String stacked(List<String> run, boolean isLast) {
    String last = run.getLast();
    boolean goesOn =
        isLast && (ENDED.matcher(last).find() || last.contains("-"))
            || last.endsWith("-")
            || last.endsWith("+");
    int below = run.size() > 2 && (goesOn || run.size() > 3) ? run.size() - 2 : run.size() - 1;
    String before = String.join(" ", run.subList(0, below));
    int start = below > 1 ? before.length() - run.get(below - 1).length() : lastTerm(before);
    String denominator = ENDED.matcher(run.get(below)).replaceFirst("");
    return before.substring(0, start)
        + OPEN
        + before.substring(start)
        + BAR
        + denominator
        + CLOSE
        + " "
        + String.join(" ", run.subList(below + 1, run.size()));
  }

  private static int lastTerm(String text) {
    int depth = 0;
    for (int i = text.length() - 1; i >= 0; i--) {
      char letter = text.charAt(i);
      depth += ")]}".indexOf(letter) >= 0 ? 1 : "([{".indexOf(letter) >= 0 ? -1 : 0;
      if (depth < 0 || depth == 0 && "+-=".indexOf(letter) >= 0) {
        return i + 1;
      }
    }
    return 0;
  }
}
