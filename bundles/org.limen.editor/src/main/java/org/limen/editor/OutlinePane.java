package org.limen.editor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.limen.model.text.CheckedText;
import org.limen.model.text.Span;
import org.limen.model.text.Symbol;

/** The model's names and pulses as a tree. Choosing one goes to its definition. */
final class OutlinePane {
  private record Entry(String label, Span span) {}

  private final Tree tree;
  private Map<String, List<Entry>> groups = Map.of();

  OutlinePane(Composite parent, Consumer<Span> onChoice) {
    // Virtual, so that a model of thousands of names does not hold up typing.
    tree = new Tree(parent, SWT.SINGLE | SWT.VIRTUAL);
    tree.addListener(SWT.SetData, event -> fill((TreeItem) event.item, event.index));
    tree.addListener(
        SWT.Selection,
        event -> {
          if (event.item instanceof TreeItem item && item.getParentItem() != null) {
            TreeItem group = item.getParentItem();
            onChoice.accept(groups.get(group.getText()).get(group.indexOf(item)).span());
          }
        });
  }

  Tree control() {
    return tree;
  }

  void show(String text, CheckedText checked) {
    Map<String, List<Entry>> next = new LinkedHashMap<>();
    for (String group : List.of("Indices", "Compartments", "Parameters", "Formulas", "Pulses")) {
      next.put(group, new ArrayList<>());
    }
    for (Symbol symbol : checked.symbols()) {
      String group =
          switch (symbol.kind()) {
            case INDEX -> "Indices";
            case STATE -> "Compartments";
            case PARAMETER -> "Parameters";
            case FORMULA, FUNCTION -> "Formulas";
          };
      String label =
          symbol.kind() == Symbol.Kind.PARAMETER || symbol.kind() == Symbol.Kind.INDEX
              ? Descriptions.definition(symbol)
              : Descriptions.indexed(symbol);
      next.get(group).add(new Entry(label.replaceAll("\\s+", " "), symbol.definition()));
    }
    checked
        .pulses()
        .forEach(
            span ->
                next.get("Pulses").add(new Entry(text.substring(span.start(), span.end()), span)));
    next.values().removeIf(List::isEmpty);
    boolean same = labels(next).equals(labels(groups));
    groups = next;
    if (!same) {
      rebuild();
    }
  }

  private static List<String> labels(Map<String, List<Entry>> entries) {
    List<String> labels = new ArrayList<>();
    entries.forEach(
        (group, members) -> {
          labels.add(group);
          members.forEach(member -> labels.add(member.label()));
        });
    return labels;
  }

  private void rebuild() {
    tree.removeAll();
    groups.forEach(
        (name, members) -> {
          TreeItem group = new TreeItem(tree, SWT.NONE);
          group.setText(name);
          group.setItemCount(members.size());
          group.setExpanded(true);
        });
  }

  private void fill(TreeItem item, int index) {
    if (item.getParentItem() != null) {
      item.setText(groups.get(item.getParentItem().getText()).get(index).label());
    }
  }
}
