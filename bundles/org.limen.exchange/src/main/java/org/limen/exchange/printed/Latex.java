package org.limen.exchange.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.limen.exchange.naming.Greek;

/** Puts LaTeX, whole or a piece of it, into the plain notation. */
final class Latex {
  private static final int DEEPEST = 60;
  private static final Pattern MARKUP =
      Pattern.compile("\\\\[A-Za-z]{2}|\\$[^$\\n]{1,200}\\$|&\\s?=");
  private static final Pattern ENDS_IN_EQUALS = Pattern.compile("(?s).*=[\\s{(]*");

  /** Stands for a line end of the source that does not end a line of the result. */
  private static final char SOFT_BREAK = '\u000B';

  /** Ends a line of the result that the source does not. */
  private static final char ROW_BREAK = '\u000C';

  private final TexCursor in;
  private final int depth;
  private final StringBuilder out = new StringBuilder();
  private int inlineStart = -1;
  private int openRows;
  private boolean display;
  private boolean table;

  private Latex(String source, int depth, boolean display) {
    if (depth > DEEPEST) {
      throw new Unreadable("The LaTeX is nested more than " + DEEPEST + " deep.");
    }
    in = new TexCursor(source);
    this.depth = depth;
    this.display = display;
  }

  static boolean isIn(String text) {
    return MARKUP.matcher(text).find();
  }

  static List<Line> lines(String source) {
    // A per cent sign straight after a number is more likely meant than a comment.
    String bare =
        source.replaceAll("(?<![\\\\\\d])%.*", "").replace(SOFT_BREAK, ' ').replace(ROW_BREAK, ' ');
    String plain = new Latex(TexMacros.expand(bare), 0, false).converted();
    for (int letter = 'α'; letter <= 'ω'; letter++) {
      // The second form of a letter needs a name of its own only beside the first.
      String name = Greek.nameOf(letter).orElseThrow();
      plain =
          plain.indexOf(letter) < 0 && letter != 'ς'
              ? plain.replace("‹var" + name + "›", Character.toString(letter))
              : plain;
    }
    List<Line> lines = new ArrayList<>();
    int number = 1;
    for (String row : plain.split("(?<=[\\n\\f])")) {
      String blank = row.substring(0, row.length() - row.stripLeading().length());
      String text = row.replace(SOFT_BREAK, ' ').replaceAll("[\\n\\f]", "");
      lines.add(new Line(number + breaksIn(blank), Glyphs.plain(text).replaceAll(" {2,}", " ")));
      number += breaksIn(row);
    }
    return lines;
  }

  private static int breaksIn(String text) {
    return (int) text.chars().filter(letter -> letter == '\n' || letter == SOFT_BREAK).count();
  }

  private String converted() {
    while (!in.atEnd()) {
      char letter = in.next();
      switch (letter) {
        case '\\' -> command(in.command());
        case '$' -> dollar();
        case '\n' -> newLine();
        case '&' -> out.append('\t');
        case '~' -> out.append(' ');
        case '\t' -> out.append(display || openRows > 0 && !table ? ' ' : '\t');
        case '_', '^' -> script(letter);
        case '{' -> group();
        case '}' -> out.append(' ');
        default -> out.append(letter);
      }
    }
    return out.toString();
  }

  private void newLine() {
    boolean joins = display || openRows > 0 || inlineStart >= 0 && !in.sees("\\s*\\n");
    out.append(joins ? SOFT_BREAK : '\n');
    inlineStart = joins ? inlineStart : -1;
  }

  private void script(char sign) {
    // Outside formulas, mu_max and x^10 are written with no braces.
    boolean typed =
        !display && openRows == 0 && inlineStart < 0 && in.sees("([A-Za-z]{2,}|\\d{2,}|-\\d)");
    out.setLength(out.length() - (!out.isEmpty() && out.charAt(out.length() - 1) == ' ' ? 1 : 0));
    out.append(sign);
    if (!typed) {
      String inside = part().strip();
      out.append('{').append(sign == '_' ? inside.replaceAll("[‹›\\s]", "") : inside).append('}');
    }
  }

  private void group() {
    in.moveTo(in.position() - 1);
    String source = in.argument();
    String[] halves = source.split("\\\\over(?![A-Za-z])", 2);
    if (halves.length == 2
        && halves[0].chars().filter(c -> c == '{').count()
            == halves[0].chars().filter(c -> c == '}').count()) {
      fraction(inner(halves[0]), inner(halves[1]));
    } else if (source.contains("\\begin") || source.contains("$") || source.contains("\\\\")) {
      out.append(new Latex(source, depth + 1, display || openRows > 0).converted());
    } else {
      out.append(inner(source));
    }
  }

  private void dollar() {
    if (inlineStart < 0 && in.accept("$")) {
      display(!display);
    } else if (!display) {
      inline(inlineStart < 0);
    }
  }

  private void display(boolean opens) {
    display = opens;
    out.append(ROW_BREAK);
  }

  /** A formula with a relation in it is parted from the words around it. */
  private void inline(boolean opens) {
    if (!opens
        && inlineStart >= 0
        && out.substring(Math.min(inlineStart, out.length())).matches("(?s).*\\S.*=.*\\S.*")) {
      out.insert(inlineStart, '\t').append('\t');
    }
    inlineStart = opens ? out.length() : -1;
  }

  private void command(String name) {
    switch (name) {
      case "\\", "cr", "tabularnewline", "newline" -> {
        in.accept("*");
        if (in.sees("\\[[-\\d. ]+[a-z]{2}]")) {
          in.option();
        }
        out.append(ROW_BREAK);
      }
      case "[", "]" -> display("[".equals(name));
      case "(", ")" -> inline("(".equals(name));
      case "\n" -> newLine();
      case "begin" -> begin(in.argument());
      case "end" -> end(in.argument().replace("*", ""));
      case "left", "right" -> fence();
      case "dot" -> out.append(' ').append(part().strip()).append(Glyphs.DOT);
      case "ddot" -> out.append(' ').append(part().strip()).append("''");
      case "sqrt" -> root(in.option());
      case "dv", "odv", "derivative" -> fraction("d" + part(), "d" + part());
      case "underbrace", "overbrace" -> {
        out.append(part());
        if (in.accept("_") || in.accept("^")) {
          in.argument();
        }
      }
      case "num", "si", "unit" -> out.append(part()).append(' ');
      case "SI", "qty" -> out.append(part()).append(' ').append(in.argument().replace('\\', ' '));
      case "textcolor" -> out.append(secondOfTwo());
      case "multicolumn", "multirow" -> {
        in.argument();
        out.append(secondOfTwo());
      }
      default -> other(name);
    }
  }

  private void other(String name) {
    if (TexCommands.FRACTIONS.contains(name)) {
      fraction(part(), part());
    } else if (TexCommands.FACES.contains(name)) {
      String text = part();
      boolean oneName =
          text.strip().matches("[A-Za-z]{2,}")
              && !Prose.isWord(text.strip())
              && !FormulaTokens.FUNCTIONS.containsKey(text.strip());
      out.append(
          oneName
              ? "‹" + text.strip() + "›"
              : text.strip().length() > 1 && !name.startsWith("math") ? " " + text + " " : text);
    } else if (TexCommands.ACCENTS.containsKey(name)) {
      out.append(part().strip()).append("_{").append(TexCommands.ACCENTS.get(name)).append('}');
    } else if (TexCommands.WITH_UNSEEN_ARGUMENT.contains(name)) {
      in.accept("*");
      in.option();
      in.argument().chars().filter(letter -> letter == '\n').forEach(any -> out.append(SOFT_BREAK));
    } else {
      out.append(TexCommands.sign(name).orElse("\\" + name + " "));
    }
  }

  private void fence() {
    // The empty fence of \left. and \right. is no full stop.
    if (in.sees(" ?\\.")) {
      in.until(".");
    }
  }

  private void begin(String environment) {
    String name = environment.replace("*", "");
    String end = "\\end{" + environment + "}";
    in.option();
    if (TexCommands.WITH_LAYOUT.contains(name)) {
      in.argument();
      if (in.sees("\\{") && (environment.equals("tabular*") || name.matches("tabular[xy]"))) {
        in.argument();
      }
    }
    String before = out.substring(Math.max(0, out.length() - 12));
    if (name.matches("d?cases|array") && ENDS_IN_EQUALS.matcher(before).matches()) {
      choices(in.until(end));
      return;
    }
    if (TexCommands.hasRows(name)) {
      openRows++;
      table |= TexCommands.TABLES.contains(name);
    }
    out.append(ROW_BREAK);
  }

  private void end(String name) {
    if (TexCommands.hasRows(name)) {
      openRows = Math.max(0, openRows - 1);
      table &= !TexCommands.TABLES.contains(name);
    }
    out.append(ROW_BREAK);
  }

  /** A formula in cases, as ⟨value¦condition¦value¦condition⟩. */
  private void choices(String source) {
    while (out.charAt(out.length() - 1) != '=') {
      out.setLength(out.length() - 1);
    }
    List<String> parts = new ArrayList<>();
    for (String row : inner(source).split("\\f")) {
      if (!row.isBlank()) {
        String[] cells = row.strip().split("\\t|(?=\\b(if|for|when|otherwise)\\b)", 2);
        parts.add(cells[0].replaceAll("[\\s,;.]+$", ""));
        parts.add(
            cells.length < 2
                ? ""
                : cells[1]
                    .replaceAll("\\b(if|for|when|otherwise|else|elsewhere)\\b|[\\s,;.]+$", "")
                    .replace('\t', ' '));
      }
    }
    out.append(" ⟨").append(String.join("¦", parts).replace(SOFT_BREAK, ' ')).append('⟩');
    out.repeat(SOFT_BREAK, breaksIn(source));
  }

  private void fraction(String above, String below) {
    out.append("{(").append(above).append(")/(").append(below).append(")}");
  }

  private void root(String degree) {
    out.append(
        degree.isEmpty()
            ? " sqrt(" + part() + ")"
            : "{(" + part() + ")^{1/(" + inner(degree) + ")}}");
  }

  private String secondOfTwo() {
    in.argument();
    return part();
  }

  private String part() {
    return inner(in.argument());
  }

  private String inner(String source) {
    return new Latex(source, depth + 1, true).converted();
  }
}
