package org.limen.workbench.widgets;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Table;

/** Makes the usual controls with the workbench's spacing, in parents that have a grid layout. */
public final class Controls {
  /** The key under which a control holds its spoken name. */
  public static final String NAME = "org.limen.workbench.name";

  private static final int LONGEST_LINE = 120;

  private Controls() {}

  /** A full-width grid without margins. */
  public static Composite grid(Composite parent, int columns) {
    var grid = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(columns).spacing(8, 6).applyTo(grid);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(grid);
    return grid;
  }

  /** Lets a control take the spare width of its row, and ask for none itself. */
  public static <C extends Control> C wide(C control) {
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(40, SWT.DEFAULT)
        .applyTo(control);
    return control;
  }

  /** Lets a control take all spare room. */
  public static <C extends Control> C filling(C control) {
    GridDataFactory.fillDefaults().grab(true, true).hint(40, 40).applyTo(control);
    return control;
  }

  public static <C extends Control> C spanning(C control, int columns) {
    gridData(control).horizontalSpan = columns;
    return control;
  }

  public static Label label(Composite parent, String text) {
    var label = new Label(parent, SWT.NONE);
    setText(label, text);
    return label;
  }

  /** Text that wraps. */
  public static Label paragraph(Composite parent, String text) {
    var label = wide(new Label(parent, SWT.WRAP));
    setText(label, text);
    return label;
  }

  /** Text that wraps, in a quieter colour. */
  public static Label note(Composite parent, String text) {
    return Theme.styled(paragraph(parent, text), "Muted");
  }

  /** A line for an error, which takes no room until it has a text. */
  public static Label fault(Composite parent) {
    Label label = Theme.styled(paragraph(parent, ""), "Fault");
    show(label, false);
    return label;
  }

  /** Sets a label's text as it is written. */
  public static void setText(Label label, String text) {
    String escaped = literal(text);
    if (!escaped.equals(label.getText())) {
      label.setText(escaped);
      if ((label.getStyle() & SWT.WRAP) != 0) {
        Page.reflow(label);
      }
    }
  }

  /** Sets a label's text, and hides the label if there is none. */
  public static void showText(Label label, String text) {
    setText(label, text);
    show(label, !text.isEmpty());
  }

  public static void setTip(Control control, String text) {
    if (!literal(text).equals(control.getToolTipText())) {
      control.setToolTipText(literal(text));
    }
  }

  /** The text, cut short with an ellipsis if it is longer than this. */
  public static String clipped(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length - 1).stripTrailing() + "…";
  }

  /** The text, cut short with an ellipsis if it is wider than this. */
  public static String fitted(GC gc, String text, int width) {
    String shown = clipped(text, LONGEST_LINE);
    while (shown.length() > 2 && gc.stringExtent(shown).x > width) {
      shown = clipped(shown, shown.length() - 1);
    }
    return shown;
  }

  /** The text with no ampersand left to be taken for a mnemonic. */
  public static String literal(String text) {
    return LegacyActionTools.escapeMnemonics(text);
  }

  public static Button button(Composite parent, String text, Runnable action) {
    var button = new Button(parent, SWT.PUSH);
    button.setText(literal(text));
    button.addListener(SWT.Selection, event -> action.run());
    return button;
  }

  public static Button check(Composite parent, String text, Consumer<Boolean> toggled) {
    var check = new Button(parent, SWT.CHECK);
    check.setText(" " + literal(text));
    check.addListener(SWT.Selection, event -> toggled.accept(check.getSelection()));
    return check;
  }

  public static TextButton link(Composite parent, String text, Runnable action) {
    return new TextButton(parent, TextButton.Look.LINK, text, action);
  }

  /**
   * A table that makes only the rows in view. The style engine would make them all to colour them.
   */
  public static Table virtualTable(Composite parent, int style) {
    var table = new Table(parent, SWT.VIRTUAL | SWT.FULL_SELECTION | SWT.BORDER | style);
    Theme.exempt(table);
    Theme.follow(
        table,
        () -> {
          table.setBackground(Theme.Ink.PAPER.color());
          table.setForeground(Theme.Ink.TEXT.color());
          table.setHeaderBackground(Theme.Ink.PAPER.color());
          table.setHeaderForeground(Theme.Ink.MUTED.color());
        });
    table.setHeaderVisible(true);
    return table;
  }

  /** A hairline across a grid of one column. */
  public static void rule(Composite parent) {
    Composite line = Theme.styled(new Composite(parent, SWT.NO_FOCUS), "Rule");
    GridDataFactory.fillDefaults().hint(1, 1).applyTo(line);
  }

  public static MenuItem item(Menu menu, String text, Runnable action) {
    var item = new MenuItem(menu, SWT.PUSH);
    item.setText(literal(text));
    item.addListener(SWT.Selection, event -> action.run());
    return item;
  }

  /** An arrow that drops a menu down. */
  public static TextButton menuButton(Composite parent, String name, Consumer<Menu> fill) {
    TextButton arrow = link(parent, "", () -> {}).with(Icon.OPENED, name);
    arrow.addListener(SWT.Selection, event -> dropDown(arrow, fill));
    return arrow;
  }

  /** An item that opens a further menu. */
  public static Menu submenu(Menu menu, String text) {
    var item = new MenuItem(menu, SWT.CASCADE);
    item.setText(literal(text));
    item.setMenu(new Menu(item));
    return item.getMenu();
  }

  /** Drops a menu down from a control. */
  public static void dropDown(Control anchor, Consumer<Menu> fill) {
    // The anchor keeps the menu until the next one, and disposes it with itself.
    Optional.ofNullable(anchor.getMenu()).ifPresent(Menu::dispose);
    var menu = new Menu(anchor);
    anchor.setMenu(menu);
    fill.accept(menu);
    menu.setLocation(anchor.toDisplay(0, anchor.getSize().y));
    menu.setVisible(true);
  }

  /** Shows a control or takes it out of its grid, and says whether that changed anything. */
  public static boolean show(Control control, boolean shown) {
    GridData data = gridData(control);
    boolean changed = data.exclude == shown;
    if (changed) {
      data.exclude = !shown;
      control.setVisible(shown);
      Page.reflow(control);
    }
    return changed;
  }

  /** Gives a control the name that a screen reader speaks. */
  public static <C extends Control> C named(C control, String name) {
    if (control.getData(NAME) == null) {
      control
          .getAccessible()
          .addAccessibleListener(
              AccessibleListener.getNameAdapter(
                  event -> event.result = (String) control.getData(NAME)));
    }
    control.setData(NAME, name);
    return control;
  }

  /** Puts a text on the clipboard. */
  public static void copy(Control owner, String text) {
    var clipboard = new Clipboard(owner.getDisplay());
    clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
    clipboard.dispose();
  }

  /** The text on the clipboard, which is empty if it holds none. */
  public static String pasted(Control owner) {
    var clipboard = new Clipboard(owner.getDisplay());
    Object contents = clipboard.getContents(TextTransfer.getInstance());
    clipboard.dispose();
    return contents instanceof String text ? text : "";
  }

  public static void disposeChildren(Composite parent) {
    for (Control child : parent.getChildren()) {
      child.dispose();
    }
  }

  private static GridData gridData(Control control) {
    var data = Objects.requireNonNullElseGet((GridData) control.getLayoutData(), GridData::new);
    control.setLayoutData(data);
    return data;
  }
}
