package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.bindings.Binding;
import org.eclipse.jface.bindings.keys.KeySequence;
import org.eclipse.jface.bindings.keys.ParseException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.keys.IBindingService;
import org.limen.chart.swt.FigureViewer;
import org.limen.workbench.editors.SessionTab;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Picker;
import org.limen.workbench.widgets.TextButton;
import org.limen.workbench.widgets.ValueSlider;

/** The user's hands and eyes: finds visible controls by their words, works them, and waits. */
final class Ui {
  private static final int PATIENCE_SECONDS = 60;
  static final int POLL_MILLIS = 20;

  private Ui() {}

  static Display display() {
    return Display.getCurrent();
  }

  /** Handles the events that are waiting. */
  static void drain() {
    while (display().readAndDispatch()) {
      Thread.onSpinWait();
    }
  }

  /** Handles events until a condition holds, or fails with the words for it. */
  static void waitUntil(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    for (drain(); !condition.getAsBoolean(); drain()) {
      assertTrue(
          System.nanoTime() < deadline,
          () -> "Still waiting until " + what + ". On show: " + words(Tabs.shell()));
      display().timerExec(POLL_MILLIS, () -> {});
      display().sleep();
    }
  }

  /** Waits until nothing is being read or run, and returns the tab in front. */
  static SessionTab settle() {
    waitUntil("all runs end", () -> Desk.get().sessions().stream().allMatch(Session::isIdle));
    return Tabs.front().orElseThrow();
  }

  /** The visible controls of a type in the main window. */
  static <C extends Control> List<C> all(Class<C> type) {
    return visible(Tabs.shell()).filter(type::isInstance).map(type::cast).toList();
  }

  static <C extends Control> C find(Class<C> type, String name) {
    return find(Tabs.shell(), type, name);
  }

  /** The first visible control of a type that has these words on it, or this spoken name. */
  static <C extends Control> C find(Composite root, Class<C> type, String name) {
    Predicate<Control> named =
        control -> name.equals(control.getData(Controls.NAME)) || name.equals(caption(control));
    Supplier<Optional<C>> search =
        () -> visible(root).filter(type::isInstance).filter(named).map(type::cast).findFirst();
    waitUntil("there is a " + type.getSimpleName() + " " + name, () -> search.get().isPresent());
    return search.get().orElseThrow();
  }

  /** All the words in the labels and on the buttons of a window or a part of it. */
  static String words(Composite root) {
    return visible(root)
        .map(Ui::caption)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(" | "));
  }

  static void waitForWords(String words) {
    waitUntil("the window says " + words, () -> words(Tabs.shell()).contains(words));
  }

  static String verdict() {
    settle();
    return find(StyledText.class, "Verdict").getText();
  }

  /** The viewer of the chart on show. */
  static FigureViewer chart() {
    settle();
    return all(FigureViewer.class).getFirst();
  }

  /** The variants, pins and tabs in the chart on show. */
  static List<String> overlaid() {
    return chart().figure().orElseThrow().layers().stream()
        .map(layer -> layer.style().variant())
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  /** The cells of a table, row by row. */
  static List<List<String>> cells(Table table) {
    int filler = (table.getStyle() & SWT.VIRTUAL) == 0 ? 0 : 1;
    return Stream.of(table.getItems())
        .map(
            item ->
                IntStream.range(0, Math.max(1, table.getColumnCount() - filler))
                    .mapToObj(item::getText)
                    .toList())
        .toList();
  }

  static void click(String name) {
    click(Tabs.shell(), name);
  }

  /** Presses a button, a link or a tab, or toggles a check box. */
  static void click(Composite root, String name) {
    Predicate<Control> pressable =
        control -> control instanceof Button || control instanceof TextButton;
    Supplier<Optional<Control>> search =
        () ->
            visible(root)
                .filter(pressable)
                .filter(
                    each -> name.equals(each.getData(Controls.NAME)) || name.equals(caption(each)))
                .findFirst();
    waitUntil("there is a button " + name, () -> search.get().isPresent());
    Control control = search.get().orElseThrow();
    assertTrue(control.isEnabled(), name + " is greyed out");
    if (control instanceof Button button && (button.getStyle() & SWT.PUSH) == 0) {
      button.setSelection(!button.getSelection());
    }
    control.notifyListeners(SWT.Selection, new Event());
    drain();
  }

  /** Presses the tab of an analysis's results, whose words are also on a check box in the form. */
  static void showResults(String title) {
    waitUntil("there is a tab " + title, () -> resultTab(title).isPresent());
    resultTab(title).orElseThrow().notifyListeners(SWT.Selection, new Event());
    drain();
  }

  private static Optional<TextButton> resultTab(String title) {
    return all(TextButton.class).stream()
        .filter(tab -> tab.text().replace(" ⚠", "").equals(title))
        .findFirst();
  }

  /** Opens or closes a section of the form. */
  static void fold(String title) {
    find(Canvas.class, title).notifyListeners(SWT.MouseDown, new Event());
    drain();
  }

  /** Types into a field, and presses Enter. */
  static void enter(String field, String text) {
    Text box = find(Text.class, field);
    box.setText(text);
    box.notifyListeners(SWT.DefaultSelection, new Event());
    drain();
  }

  static void pick(String list, String item) {
    Combo combo = find(Combo.class, list);
    int index = Math.max(combo.indexOf(item), ((Picker) combo.getData()).values().indexOf(item));
    assertTrue(index >= 0, () -> item + " is not among " + List.of(combo.getItems()));
    combo.select(index);
    combo.notifyListeners(SWT.Selection, new Event());
    drain();
  }

  /** Drags a slider through some values in one gesture. */
  static void drag(String name, double... values) {
    ValueSlider slider = find(ValueSlider.class, name);
    mouse(slider, SWT.MouseDown, slider.pixelOf(values[0]), 0);
    for (double value : values) {
      mouse(slider, SWT.MouseMove, slider.pixelOf(value), 0);
    }
    mouse(slider, SWT.MouseUp, slider.pixelOf(values[values.length - 1]), 0);
  }

  static void mouse(Control control, int type, int x, int y) {
    var event = new Event();
    event.button = type == SWT.MouseMove ? 0 : 1;
    event.count = 1;
    event.x = x;
    event.y = y;
    control.notifyListeners(type, event);
    drain();
  }

  /** Replaces the first occurrence of some text in the text editor on show. */
  static void retype(String old, String replacement) {
    StyledText text =
        Tabs.front().orElseThrow().sourceInView().orElseThrow().viewer().getTextWidget();
    assertTrue(text.getText().contains(old), () -> old + " is not in " + text.getText());
    text.replaceTextRange(text.getText().indexOf(old), old.length(), replacement);
    drain();
  }

  /** Opens a line of the library. */
  static SessionTab openFromLibrary(String label) {
    waitUntil("the library lists " + label, () -> libraryItem(label).isPresent());
    Tree tree = find(Tree.class, "Library");
    tree.setSelection(libraryItem(label).orElseThrow());
    tree.notifyListeners(SWT.DefaultSelection, new Event());
    return settle();
  }

  static Optional<TreeItem> libraryItem(String label) {
    return Stream.of(find(Tree.class, "Library").getItems())
        .flatMap(group -> Stream.of(group.getItems()))
        .filter(item -> label.equals(item.getData(Controls.NAME)))
        .findFirst();
  }

  /** Chooses an item of the menu bar. */
  static void menu(String title, String label) {
    choose(item(Tabs.shell().getMenuBar(), title).getMenu(), label);
  }

  /** Presses a link that drops a menu down, and chooses from that. */
  static void dropDown(String link, String label) {
    TextButton button = find(TextButton.class, link);

    button.notifyListeners(SWT.Selection, new Event());
    Menu menu = button.getMenu();
    menu.setVisible(false);
    choose(menu, label);
  }

  /** Chooses from the context menu of a control. */
  static void contextMenu(Control control, String label) {
    choose(control.getMenu(), label);
  }

  /** Does what a key does, if it is bound. */
  static void press(String keys) throws ParseException, CommandException {
    var workbench = PlatformUI.getWorkbench();
    Binding binding =
        workbench.getService(IBindingService.class).getPerfectMatch(KeySequence.getInstance(keys));
    assertNotNull(binding, keys + " does nothing");
    workbench
        .getService(IHandlerService.class)
        .executeCommand(binding.getParameterizedCommand(), null);
    drain();
  }

  /** The values in a drop-down list. */
  static List<String> offered(String list) {
    return ((Picker) find(Combo.class, list).getData()).values();
  }

  static String clipboard() {
    var clipboard = new Clipboard(display());
    try {
      return (String) clipboard.getContents(TextTransfer.getInstance());
    } finally {
      clipboard.dispose();
    }
  }

  /** Where an exception came from, for a failure's message. */
  static String origin(Throwable thrown) {
    return thrown == null
        ? ""
        : Stream.of(thrown.getStackTrace())
            .limit(12)
            .map(frame -> "\n  " + frame)
            .collect(Collectors.joining());
  }

  private static void choose(Menu menu, String label) {
    menu.notifyListeners(SWT.Show, new Event());
    MenuItem item = item(menu, label);
    assertTrue(item.isEnabled(), label + " is greyed out");
    menu.notifyListeners(SWT.Hide, new Event());
    item.notifyListeners(SWT.Selection, new Event());
    drain();
  }

  private static MenuItem item(Menu menu, String label) {
    return Stream.of(menu.getItems())
        .flatMap(
            item ->
                item.getMenu() == null || (menu.getStyle() & SWT.BAR) != 0
                    ? Stream.of(item)
                    : Stream.of(item.getMenu().getItems()))
        .filter(item -> plain(item.getText().split("\t")[0]).equals(label))
        .findFirst()
        .orElseThrow(() -> new AssertionError(label + " is not among " + List.of(menu.getItems())));
  }

  private static String caption(Control control) {
    return switch (control) {
      case Button button -> plain(button.getText());
      case Label label -> plain(label.getText());
      case TextButton button -> button.text();
      default -> "";
    };
  }

  private static String plain(String text) {
    return LegacyActionTools.removeMnemonics(text).strip();
  }

  private static Stream<Control> visible(Control root) {
    if (root.isDisposed() || !root.getVisible()) {
      return Stream.empty();
    }
    Stream<Control> children =
        root instanceof Composite parent ? Stream.of(parent.getChildren()) : Stream.empty();
    return Stream.concat(Stream.of(root), children.flatMap(Ui::visible));
  }
}
