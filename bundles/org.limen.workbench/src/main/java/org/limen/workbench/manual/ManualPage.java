package org.limen.workbench.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.text.TextContentRenderer;
import org.limen.model.InputException;
import org.limen.model.TextFiles;

/**
 * One page of the manual as a text with styled stretches. A table becomes a paragraph for each row,
 * since its cells are mostly sentences.
 */
final class ManualPage {
  private static final Parser MARKDOWN =
      Parser.builder().extensions(List.of(TablesExtension.create())).build();

  /** How a stretch is set. */
  enum Mark {
    TITLE,
    HEADING,
    STRONG,
    EMPHASIS,
    CODE,
    LABEL,
    LINK
  }

  /**
   * A stretch of the text.
   *
   * @param target where a link leads, or a heading's anchor
   */
  record Stretch(int start, int end, Mark mark, String target) {}

  private final Path file;
  private final StringBuilder text = new StringBuilder();
  private final List<Stretch> stretches = new ArrayList<>();
  private List<String> headings = List.of();

  private ManualPage(Path file) {
    this.file = file;
    children(MARKDOWN.parse(TextFiles.read(file)));
  }

  /** The pages in a folder, in the order in which a list of contents links to them. */
  static List<ManualPage> readAll(Path folder, Path contents) {
    String listed = Files.isRegularFile(contents) ? TextFiles.read(contents) : "";
    try (Stream<Path> files = Files.walk(folder, 2)) {
      return files
          .filter(file -> file.toString().endsWith(".md"))
          .sorted()
          .sorted(
              Comparator.comparingLong(
                  file -> Integer.toUnsignedLong(listed.lastIndexOf("/" + file.getFileName()))))
          .map(file -> new ManualPage(file.normalize()))
          .toList();
    } catch (IOException e) {
      throw new InputException(
          "The manual should be in " + folder + ": " + TextFiles.reason(e) + ".", e);
    }
  }

  Path file() {
    return file;
  }

  String title() {
    return text().lines().findFirst().orElse("");
  }

  String text() {
    return text.toString();
  }

  /** Inner stretches come after those that hold them. */
  List<Stretch> stretches() {
    return stretches.reversed();
  }

  /** Where the heading with an anchor starts, or else the top. */
  int offsetOf(String anchor) {
    return stretches.stream()
        .filter(each -> each.mark() == Mark.HEADING && each.target().equals(anchor))
        .mapToInt(Stretch::start)
        .findFirst()
        .orElse(0);
  }

  private void children(Node parent) {
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      add(child);
    }
  }

  private void add(Node node) {
    switch (node) {
      case Text words -> text.append(words.getLiteral());
      case SoftLineBreak space -> text.append(' ');
      case Code code -> marked(Mark.CODE, "", () -> text.append(code.getLiteral()));
      case StrongEmphasis strong -> marked(Mark.STRONG, "", () -> children(strong));
      case Emphasis emphasis -> marked(Mark.EMPHASIS, "", () -> children(emphasis));
      case Link link -> marked(Mark.LINK, link.getDestination(), () -> children(link));
      case Image picture -> {}
      case Heading heading -> heading(heading);
      case FencedCodeBlock block -> code(block.getLiteral());
      case IndentedCodeBlock block -> code(block.getLiteral());
      case ListItem item -> {
        startBlock();
        text.append(item.getParent() instanceof OrderedList ? position(item) + ". " : "• ");
        children(item);
      }
      case TableRow row -> row(row);
      case Paragraph paragraph -> {
        if (!(paragraph.getParent() instanceof ListItem) || paragraph.getPrevious() != null) {
          startBlock();
        }
        children(paragraph);
      }
      default -> children(node);
    }
  }

  private void heading(Heading heading) {
    startBlock();
    int start = text.length();
    children(heading);
    String anchor =
        text.substring(start)
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\p{N} -]", "")
            .replace(' ', '-');
    stretches.add(
        new Stretch(
            start, text.length(), heading.getLevel() == 1 ? Mark.TITLE : Mark.HEADING, anchor));
  }

  private void code(String lines) {
    startBlock();
    marked(Mark.CODE, "", () -> text.append(lines.indent(2).stripTrailing()));
  }

  /** The first cell leads. With more than two columns, each further one follows its heading. */
  private void row(TableRow row) {
    List<Node> cells =
        Stream.iterate(row.getFirstChild(), Objects::nonNull, Node::getNext).toList();
    if (row.getParent() instanceof TableHead) {
      headings =
          cells.stream().map(cell -> TextContentRenderer.builder().build().render(cell)).toList();
      return;
    }
    startBlock();
    marked(Mark.STRONG, "", () -> children(cells.getFirst()));
    for (int i = 1; i < cells.size(); i++) {
      String heading = cells.size() > 2 && !headings.get(i).isEmpty() ? headings.get(i) + ": " : "";
      if (cells.get(i).getFirstChild() != null) {
        marked(Mark.LABEL, "", () -> text.append("  —  ").append(heading));
        children(cells.get(i));
      }
    }
  }

  private static long position(Node item) {
    return Stream.iterate(item, Objects::nonNull, Node::getPrevious).count();
  }

  private void startBlock() {
    if (!text.isEmpty() && text.charAt(text.length() - 1) != '\n') {
      text.append("\n\n");
    }
  }

  private void marked(Mark mark, String target, Runnable write) {
    int start = text.length();
    write.run();
    stretches.add(new Stretch(start, text.length(), mark, target));
  }
}
