package org.limen.workbench.widgets;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;

/** A drop-down list that the mouse wheel scrolls past, so that scrolling a form picks nothing. */
public final class Picker {
  private final Combo combo;
  private List<String> values = List.of();
  private List<String> captions = List.of();
  private UnaryOperator<String> words = UnaryOperator.identity();

  public Picker(Composite parent, String name, Consumer<String> picked) {
    combo = Controls.named(new Combo(parent, SWT.READ_ONLY), name);
    combo.setData(this);
    combo.addListener(
        SWT.Selection, event -> picked.accept(values.get(Math.max(0, combo.getSelectionIndex()))));
    combo.addListener(
        SWT.MouseVerticalWheel,
        event -> {
          event.doit = false;
          Page.scroll(combo, -event.count);
        });
  }

  public Combo control() {
    return combo;
  }

  /** The values on offer, in order. */
  public List<String> values() {
    return values;
  }

  /** Lists each value in other words, from the next time that choices are shown. */
  public void setWords(UnaryOperator<String> wordsOfValue) {
    words = wordsOfValue;
  }

  /**
   * Shows the choices and the current one, which is listed even if it is none of them.
   *
   * @param blank the words for the empty value, which comes first
   */
  public void show(String blank, List<String> choices, String current) {
    list(
        blank,
        Stream.of(List.of(""), choices, List.of(current)).flatMap(List::stream).distinct().toList(),
        current);
  }

  /** Shows choices of which one is always taken. */
  public void show(List<String> choices, String current) {
    list("", choices, current);
  }

  private void list(String blank, List<String> all, String current) {
    List<String> said =
        all.stream().map(value -> value.isEmpty() ? blank : words.apply(value)).toList();
    values = all;
    if (!said.equals(captions)) {
      captions = said;
      combo.setItems(said.toArray(String[]::new));
    }
    if (combo.getSelectionIndex() != all.indexOf(current)) {
      combo.select(all.indexOf(current));
    }
  }
}
