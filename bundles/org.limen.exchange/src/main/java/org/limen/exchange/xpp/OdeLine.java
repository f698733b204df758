package org.limen.exchange.xpp;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.model.InputException;

/**
 * One statement of a file, with its continuation lines joined and its arrays written out.
 *
 * @param number where it starts
 */
record OdeLine(int number, String text) {
  private static final int MOST_LINES = 40_000;

  /** XPPAUT's own limit is 1,024. */
  private static final int LONGEST = 4000;

  private static final Pattern SPAN =
      Pattern.compile("\\[\\s*(-?\\d{1,6})\\s*\\.\\.\\s*(-?\\d{1,6})\\s*]");
  private static final Pattern INDEX =
      Pattern.compile(
          "\\[\\s*(?:j\\s*(?:([-+*])\\s*(\\d{1,6}))?|(\\d{1,6})(\\s*\\*\\s*j)?)\\s*]",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern DONE = Pattern.compile("(?i)d[a-z]*(\\s+[^=('\\s].*)?");

  static List<OdeLine> of(String source) {
    List<OdeLine> lines = new ArrayList<>();
    List<OdeLine> block = new ArrayList<>();
    for (OdeLine line : joined(source)) {
      if (line.text.startsWith("%") && !block.isEmpty()) {
        expand(block.getFirst(), block.subList(1, block.size()), lines);
        block.clear();
      } else if (line.text.startsWith("%") || !block.isEmpty()) {
        block.add(line);
      } else {
        expand(line, List.of(line), lines);
      }
    }
    if (!block.isEmpty()) {
      throw block.getFirst().refusal("This block has no closing %.");
    }
    return lines;
  }

  InputException refusal(String message) {
    return new InputException("line " + number + ": " + message);
  }

  InputException unsupported(String what) {
    return refusal("Limen does not support " + what + ".");
  }

  private static List<OdeLine> joined(String source) {
    List<OdeLine> lines = new ArrayList<>();
    List<String> raw = source.lines().toList();
    for (int i = 0; i < raw.size(); i++) {
      int first = i + 1;
      StringBuilder whole = new StringBuilder(raw.get(i).strip());
      boolean isRemark = whole.indexOf("#") == 0 || whole.indexOf("\"") == 0;
      while (!isRemark
          && whole.lastIndexOf("\\") == whole.length() - 1
          && !whole.isEmpty()
          && i + 1 < raw.size()) {
        whole.setLength(whole.length() - 1);
        whole.append(raw.get(++i).stripTrailing());
      }
      OdeLine line = new OdeLine(first, whole.toString());
      if (line.text.startsWith("#include")) {
        throw line.unsupported("#include. Paste that file in");
      }
      if (!isRemark && whole.length() > LONGEST) {
        throw line.refusal("The line is longer than " + LONGEST + " characters.");
      }
      // Inside an integral, # is a convolution.
      String text = isRemark ? "" : line.text.replaceFirst("(?s)#(?![^{]*}).*", "").strip();
      if (DONE.matcher(text).matches() && !text.contains("=")) {
        break;
      }
      if (!text.isEmpty()) {
        lines.add(new OdeLine(first, text));
      }
    }
    return lines;
  }

  private static void expand(OdeLine head, List<OdeLine> body, List<OdeLine> lines) {
    Matcher span = SPAN.matcher(head.text);
    boolean isArray = span.find();
    int low = isArray ? Integer.parseInt(span.group(1)) : 0;
    int high = isArray ? Integer.parseInt(span.group(2)) : 0;
    if (lines.size() + (high - low + 1L) * body.size() > MOST_LINES) {
      throw head.refusal(
          "With its arrays written out, the file has over " + MOST_LINES + " lines.");
    }
    for (int j = low; j <= high; j++) {
      for (OdeLine line : body) {
        lines.add(isArray || !line.text.matches("(?i).*(\\[[^]]*j|int\\[).*") ? line.at(j) : line);
      }
    }
  }

  private OdeLine at(int j) {
    String indexed = SPAN.matcher(text).replaceAll("[j]");
    return new OdeLine(
        number,
        INDEX
            .matcher(indexed)
            .replaceAll(
                index -> {
                  long value = valueOf(index.group(1), index.group(2), j);
                  if (index.group(3) != null) {
                    value = Long.parseLong(index.group(3)) * (index.group(4) == null ? 1 : j);
                  }
                  return value < 0 ? "(" + value + ")" : String.valueOf(value);
                }));
  }

  private static long valueOf(String sign, String operand, int j) {
    if (sign == null) {
      return j;
    }
    long other = Long.parseLong(operand);
    return "*".equals(sign) ? j * other : "+".equals(sign) ? j + other : j - other;
  }
}
