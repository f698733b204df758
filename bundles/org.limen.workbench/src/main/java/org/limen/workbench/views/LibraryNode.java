package org.limen.workbench.views;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.limen.catalog.Catalog;
import org.limen.catalog.Entry;
import org.limen.catalog.ModelBundle;
import org.limen.workbench.editors.TabInput;
import org.limen.workbench.files.MyFiles;
import org.limen.workbench.files.Origin;
import org.limen.workbench.widgets.Icon;

/**
 * A line of the library.
 *
 * @param key tells it from its siblings from one refresh to the next
 * @param origin what a click opens, if anything
 */
record LibraryNode(
    String key,
    String label,
    String tip,
    Icon icon,
    Optional<Origin> origin,
    List<LibraryNode> children) {
  /** The installed bundles, the user's own files, and recent files from elsewhere. */
  static List<LibraryNode> roots(Catalog catalog, MyFiles myFiles, List<Path> recent) {
    List<LibraryNode> roots = new ArrayList<>();
    catalog.bundles().stream()
        .map(LibraryNode::of)
        .filter(node -> !node.children().isEmpty())
        .forEach(roots::add);
    List<Path> own = myFiles.list();
    Map<String, List<Path>> groups = new TreeMap<>(Map.of("", List.of()));
    groups.putAll(own.stream().collect(Collectors.groupingBy(myFiles::groupOf)));
    groups.forEach(
        (name, files) ->
            roots.add(
                group(
                    name.isEmpty() ? "My files" : name,
                    myFiles.folder().resolve(name).toString(),
                    files)));
    List<Path> elsewhere =
        recent.stream().filter(file -> !own.contains(file) && Files.exists(file)).toList();
    if (!elsewhere.isEmpty()) {
      roots.add(group("Recent", "Files from other folders", elsewhere));
    }
    return roots;
  }

  private static LibraryNode of(ModelBundle bundle) {
    List<LibraryNode> children = new ArrayList<>();
    for (Entry example : bundle.examples()) {
      children.add(
          leaf(
              example.title(),
              example.title() + "\n" + example.name(),
              new Origin.Example(example.name())));
    }
    for (Entry model : bundle.models()) {
      children.add(leaf(model.name(), model.title(), new Origin.InstalledModel(model.name())));
    }
    String tip = bundle.title() + "\n" + bundle.id() + " " + bundle.version();
    return new LibraryNode(
        bundle.id(), bundle.title(), tip, Icon.BUNDLE, Optional.empty(), children);
  }

  private static LibraryNode group(String label, String tip, List<Path> files) {
    List<LibraryNode> children =
        files.stream()
            .map(Origin.OnDisk::new)
            .map(file -> leaf(new TabInput(file).getName(), file.file().toString(), file))
            .toList();
    return new LibraryNode(tip, label, tip, Icon.FOLDER, Optional.empty(), children);
  }

  private static LibraryNode leaf(String label, String tip, Origin origin) {
    Icon icon = origin.isModel() ? Icon.MODEL : Icon.SCENARIO;
    return new LibraryNode(origin.key(), label, tip, icon, Optional.of(origin), List.of());
  }
}
