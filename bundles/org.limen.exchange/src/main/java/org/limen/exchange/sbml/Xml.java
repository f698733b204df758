package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** An XML element that holds either text or other elements. */
final class Xml {

  /** Deeper lines stay at this depth, or spaces would be most of a large file. */
  private static final int DEEPEST_INDENT = 10;

  private static final Pattern UNWRITABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]");

  private final String name;
  private final int line;

  // A large model has millions of elements, and most have only one of these.
  private Map<String, String> attributes = Map.of();
  private List<Xml> children = List.of();
  private String text = "";

  Xml(String name) {
    this(name, 0);
  }

  Xml(String name, int line) {
    this.name = name;
    this.line = line;
  }

  String name() {
    return name;
  }

  boolean is(String other) {
    return name.equals(other);
  }

  /** Where it stood in the file that it was read from. */
  int line() {
    return line;
  }

  Map<String, String> attributes() {
    return attributes;
  }

  /** The attribute's value, or an empty text. */
  String get(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }

  List<Xml> children() {
    return children;
  }

  Optional<Xml> child(String childName) {
    return children.stream().filter(child -> child.is(childName)).findFirst();
  }

  String text() {
    return text.strip();
  }

  /** Whether this element, or any inside it, passes the test. */
  boolean anywhere(Predicate<Xml> test) {
    boolean found = test.test(this);
    for (int i = 0; i < children.size() && !found; i++) {
      found = children.get(i).anywhere(test);
    }
    return found;
  }

  Xml with(String attribute, String value) {
    attributes = attributes.isEmpty() ? LinkedHashMap.newLinkedHashMap(2) : attributes;
    attributes.put(attribute, value);
    return this;
  }

  Xml add(Xml child) {
    children = children.isEmpty() ? new ArrayList<>(3) : children;
    children.add(child);
    return this;
  }

  Xml addAll(List<Xml> more) {
    more.forEach(this::add);
    return this;
  }

  Xml append(String more) {
    text = text.isEmpty() ? more : text + more;
    return this;
  }

  /** The element as a whole document. */
  String toDocument() {
    StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    write(out, 0);
    return out.toString();
  }

  private void write(StringBuilder out, int depth) {
    String indent = "  ".repeat(Math.min(depth, DEEPEST_INDENT));
    out.append(indent).append('<').append(name);
    attributes.forEach(
        (key, value) ->
            out.append(' ').append(key).append("=\"").append(escaped(value)).append('"'));
    if (children.isEmpty() && text().isEmpty()) {
      out.append("/>\n");
      return;
    }
    out.append('>');
    if (children.isEmpty()) {
      out.append(escaped(text()));
    } else {
      out.append('\n');
      for (Xml child : children) {
        child.write(out, depth + 1);
      }
      out.append(indent);
    }
    out.append("</").append(name).append(">\n");
  }

  private static String escaped(String value) {
    if (value
        .chars()
        .allMatch(
            c -> c < Byte.MAX_VALUE && (Character.isLetterOrDigit(c) || c == '_' || c == '.'))) {
      return value;
    }
    return UNWRITABLE
        .matcher(value)
        .replaceAll(" ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
