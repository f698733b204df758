package org.limen.report;

import java.util.List;
import java.util.stream.Collectors;
import org.limen.chart.draw.Markup;
import org.limen.chart.text.Notation;
import org.limen.chart.text.TextRun;

/** A piece of markup. Text gets in only through {@link #text} and attributes, which escape it. */
record Html(String markup) {
  static final Html NONE = new Html("");

  static Html text(String text) {
    return new Html(Markup.escape(text));
  }

  /** Text with a model's names as symbols. */
  static Html text(String text, Notation notation) {
    return join(notation.runs(text).stream().map(Html::run).toList());
  }

  private static Html run(TextRun run) {
    return switch (run.level()) {
      case BASE -> run.italic() ? tag("var", run.text()) : text(run.text());
      case SUBSCRIPT -> tag("sub", run.text());
      case SUPERSCRIPT -> tag("sup", run.text());
    };
  }

  /** An element; its name may carry a class, as in {@code p.note}. */
  static Html tag(String name, List<Html> children) {
    String[] parts = name.split("\\.");
    Html element = new Html("<" + parts[0] + ">" + join(children).markup + "</" + parts[0] + ">");
    return parts.length > 1 ? element.with("class", parts[1]) : element;
  }

  static Html tag(String name, Html... children) {
    return tag(name, List.of(children));
  }

  static Html tag(String name, String text) {
    return tag(name, text(text));
  }

  /** The element, or nothing where it would be empty. */
  static Html ifAny(String name, List<Html> children) {
    return join(children).isEmpty() ? NONE : tag(name, children);
  }

  static Html ifAny(String name, String text) {
    return ifAny(name, List.of(text(text)));
  }

  static Html join(List<Html> parts) {
    return new Html(parts.stream().map(Html::markup).collect(Collectors.joining()));
  }

  static Html join(Html... parts) {
    return join(List.of(parts));
  }

  /** Content that is folded away on screen, and left out in print. */
  static Html folded(String summary, Html content) {
    return tag("details", tag("summary", summary), content);
  }

  static Html table(List<Html> heads, List<List<Html>> rows) {
    Html body = tag("tbody", rows.stream().map(row -> tag("tr", row)).toList());
    return tag("div.wide", tag("table", tag("thead", tag("tr", heads)), body));
  }

  /** This element with an attribute. */
  Html with(String attribute, String value) {
    int end = markup.indexOf('>');
    return new Html(
        markup.substring(0, end)
            + " "
            + attribute
            + "=\""
            + Markup.escape(value)
            + '"'
            + markup.substring(end));
  }

  boolean isEmpty() {
    return markup.isEmpty();
  }
}
