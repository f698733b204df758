package org.limen.workbench.manual;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.limen.model.InputException;
import org.limen.workbench.files.Shipped;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.Theme;

/** The manual in a window of its own, which stays open beside the work. */
public final class ManualWindow {
  private static final String TITLE = "Limen Manual";
  private static final String FIRST_PAGE = "workbench.md";

  private final List<ManualPage> pages;
  private final Text search;
  private final Table contents;
  private final StyledText text;
  private ManualPage shown;

  private ManualWindow(Shell shell, List<ManualPage> pages) {
    this.pages = pages;
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(shell);
    Composite side = Controls.grid(shell, 1);
    GridLayoutFactory.fillDefaults().margins(10, 10).applyTo(side);
    GridDataFactory.fillDefaults().hint(270, 40).applyTo(side);
    search =
        Controls.named(
            Controls.wide(new Text(side, SWT.SEARCH | SWT.ICON_CANCEL)), "Search the manual");
    search.setMessage("Search the manual");
    contents =
        Controls.named(
            Controls.filling(new Table(side, SWT.SINGLE | SWT.NO_SCROLL | SWT.V_SCROLL)), "Pages");
    text =
        Controls.named(
            Controls.filling(new StyledText(shell, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL)),
            "Page");
    text.setMargins(22, 14, 22, 14);
    text.setLineSpacing(2);
    text.setCaret(null);
    search.addListener(SWT.Modify, event -> list());
    search.addListener(SWT.DefaultSelection, event -> findFrom(text.getSelection().y));
    contents.addListener(SWT.Selection, event -> show((ManualPage) event.item.getData()));
    text.addListener(
        SWT.MouseMove,
        event ->
            text.setCursor(
                linkAt(event).isPresent()
                    ? shell.getDisplay().getSystemCursor(SWT.CURSOR_HAND)
                    : null));
    text.addListener(
        SWT.MouseUp,
        event -> linkAt(event).filter(any -> event.button == 1).ifPresent(this::follow));
    for (Control control : List.of(search, contents, text)) {
      control.addListener(
          SWT.KeyDown,
          event -> {
            if (event.stateMask == SWT.MOD1 && event.keyCode == 'w') {
              shell.close();
            }
          });
    }
    shown =
        pages.stream()
            .filter(page -> page.file().endsWith(FIRST_PAGE))
            .findFirst()
            .orElse(pages.getFirst());
    Theme.follow(text, this::list);
  }

  /** Opens it, or brings it forward. */
  public static void open(Shell owner) {
    Optional<Shell> open =
        Stream.of(owner.getShells()).filter(each -> TITLE.equals(each.getText())).findFirst();
    open.ifPresentOrElse(
        Shell::setActive,
        () -> Dialogs.attempt(owner, "Cannot open the manual", () -> create(owner)));
  }

  private static void create(Shell owner) {
    Path folder = Shipped.folder("docs");
    List<ManualPage> pages =
        Dialogs.waitFor(
            "Reading the manual",
            progress -> ManualPage.readAll(folder, folder.resolveSibling("README.md")));
    if (pages.isEmpty()) {
      throw new InputException("There are no pages in " + folder + ".");
    }
    var shell = new Shell(owner, SWT.SHELL_TRIM);
    shell.setText(TITLE);
    shell.setSize(Math.min(1000, owner.getSize().x), owner.getSize().y * 9 / 10);
    new ManualWindow(shell, pages).search.setFocus();
    shell.open();
  }

  private Pattern sought() {
    return Pattern.compile(
        Pattern.quote(search.getText().strip()), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  /** Lists the pages that have the words, those with most of them first. */
  private void list() {
    Pattern words = sought();
    List<ManualPage> found =
        search.getText().isBlank()
            ? pages
            : pages.stream()
                .filter(page -> words.matcher(page.text()).find())
                .sorted(
                    Comparator.comparingLong(page -> -words.matcher(page.text()).results().count()))
                .toList();
    contents.removeAll();
    for (ManualPage page : found) {
      var item = new TableItem(contents, SWT.NONE);
      item.setText(page.title());
      item.setData(page);
    }
    show(search.getText().isBlank() || found.isEmpty() ? shown : found.getFirst());
  }

  private void show(ManualPage page) {
    shown = page;
    Stream.of(contents.getItems())
        .filter(item -> item.getData() == page)
        .forEach(contents::setSelection);
    text.setText(page.text());
    page.stretches().stream()
        .filter(each -> each.end() > each.start())
        .map(this::style)
        .forEach(text::setStyleRange);
    findFrom(0);
  }

  /** Selects the next place that has the words, going round at the end. */
  private void findFrom(int offset) {
    Matcher place = sought().matcher(text.getText());
    if (!search.getText().isBlank() && (place.find(offset) || place.find(0))) {
      text.setTopIndex(Math.max(0, text.getLineAtOffset(place.start()) - 2));
      text.setSelection(place.start(), place.end());
    }
  }

  private StyleRange style(ManualPage.Stretch stretch) {
    var style = new StyleRange(stretch.start(), stretch.end() - stretch.start(), null, null);
    switch (stretch.mark()) {
      case TITLE, HEADING -> style.font = Fonts.heading();
      case STRONG -> style.fontStyle = SWT.BOLD;
      case EMPHASIS -> style.fontStyle = SWT.ITALIC;
      case CODE -> {
        style.font = Fonts.fixed();
        style.foreground = Theme.Ink.GOOD.color();
      }
      case LABEL -> style.foreground = Theme.Ink.MUTED.color();
      case LINK -> {
        style.foreground = Theme.Ink.ACCENT.color();
        style.underline = true;
      }
    }
    return style;
  }

  private Optional<String> linkAt(Event event) {
    int offset = text.getOffsetAtPoint(new Point(event.x, event.y));
    return shown.stretches().stream()
        .filter(
            each ->
                each.mark() == ManualPage.Mark.LINK
                    && each.start() <= offset
                    && offset < each.end())
        .map(ManualPage.Stretch::target)
        .findFirst();
  }

  private void follow(String target) {
    if (target.startsWith("https://")) {
      Program.launch(target);
      return;
    }
    String[] parts = (target + "#").split("#", -1);
    Path file =
        parts[0].isEmpty() ? shown.file() : shown.file().resolveSibling(parts[0]).normalize();
    for (ManualPage page : pages) {
      if (page.file().equals(file)) {
        shown = page;
        search.setText("");
        show(page);
        text.setTopIndex(text.getLineAtOffset(page.offsetOf(parts[1])));
      }
    }
  }
}
