package org.limen.workbench.commands;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.limen.catalog.Packer;
import org.limen.scenario.save.Parcel;
import org.limen.workbench.files.MyFiles;

/** The files that a folder offers to a bundle, with a tick on each that goes in. */
final class PackList {
  private final Table table;
  private Offer offer = new Offer(Path.of(""), Map.of());

  /** Each file of a folder, and each that those need from elsewhere, with all that it needs. */
  record Offer(Path folder, Map<Path, Set<Path>> needs) {
    /** Reads the disk, so it is not for the UI thread. */
    static Offer of(Path folder) {
      Map<Path, Set<Path>> needs = new TreeMap<>();
      Parcel.withNeeds(Packer.list(folder).data())
          .forEach(file -> needs.put(file, Parcel.withNeeds(List.of(file))));
      return new Offer(folder, needs);
    }
  }

  PackList(Table table, Runnable changed) {
    this.table = table;
    table.setHeaderVisible(true);
    table.getColumn(0).setText("File");
    table.getColumn(1).setText("Needed by");
    table.addListener(
        SWT.Selection,
        event -> {
          if (event.detail == SWT.CHECK) {
            toggled((TableItem) event.item);
            changed.run();
          }
        });
  }

  /** Data that nothing needs may be private, so it starts with no tick. */
  void show(Offer shown) {
    offer = shown;
    table.removeAll();
    Set<Path> wanted = new HashSet<>();
    offer
        .needs()
        .forEach(
            (file, needs) -> wanted.addAll(MyFiles.isModelOrScenario(file) ? needs : Set.of()));
    for (Path file : offer.needs().keySet()) {
      var item = new TableItem(table, SWT.NONE);
      item.setText(new String[] {name(file), users(file)});
      item.setData(file);
      item.setChecked(wanted.contains(file));
    }
  }

  Path folder() {
    return offer.folder();
  }

  List<Path> ticked() {
    return Stream.of(table.getItems()).filter(TableItem::getChecked).map(PackList::file).toList();
  }

  void tickAll(boolean ticked) {
    Stream.of(table.getItems()).forEach(item -> item.setChecked(ticked));
  }

  /** A tick brings what the file needs, and taking one away drops what needs the file. */
  private void toggled(TableItem toggled) {
    for (TableItem other : table.getItems()) {
      boolean follows =
          toggled.getChecked()
              ? offer.needs().get(file(toggled)).contains(file(other))
              : offer.needs().get(file(other)).contains(file(toggled));
      if (follows) {
        other.setChecked(toggled.getChecked());
      }
    }
  }

  private String users(Path file) {
    return offer.needs().entrySet().stream()
        .filter(user -> !user.getKey().equals(file) && user.getValue().contains(file))
        .map(user -> name(user.getKey()))
        .collect(Collectors.joining(", "));
  }

  private String name(Path file) {
    return (file.startsWith(offer.folder()) ? offer.folder().relativize(file) : file).toString();
  }

  private static Path file(TableItem item) {
    return (Path) item.getData();
  }
}
