package org.limen.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.model.text.Highlight;
import org.limen.model.text.Highlight.Kind;
import org.limen.model.text.Span;

/** Finds what to colour in TOML, also in text that is half typed. */
final class TomlColors {
  private static final List<Kind> KINDS =
      List.of(Kind.COMMENT, Kind.KEYWORD, Kind.STRING, Kind.PARAMETER, Kind.NUMBER);

  /** One group for each kind, in that order. Other words are matched only to be stepped over. */
  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              "(#.*)",
              "^\\h*+(\\[.*?\\]++)",
              "(\"\"\"(?s:.*?)(?:\"\"\"|\\z)|'''(?s:.*?)(?:'''|\\z)"
                  + "|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"?|'[^'\\n]*+'?)",
              "([\\p{L}\\p{N}_.-]++)(?=\\h*+=)",
              "([-+]?\\d[\\w.:+-]*+|(?:true|false|inf)\\b)",
              "[\\p{L}\\p{N}_.-]++"),
          Pattern.MULTILINE);

  private TomlColors() {}

  static List<Highlight> of(String text) {
    List<Highlight> highlights = new ArrayList<>();
    Matcher token = TOKEN.matcher(text);
    while (token.find()) {
      for (int group = 1; group <= KINDS.size(); group++) {
        if (token.start(group) >= 0) {
          highlights.add(
              new Highlight(new Span(token.start(group), token.end(group)), KINDS.get(group - 1)));
        }
      }
    }
    return highlights;
  }
}
