package org.limen.workbench.views;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.part.ViewPart;
import org.limen.catalog.Catalog;
import org.limen.catalog.ModelBundle;
import org.limen.workbench.commands.Commands;
import org.limen.workbench.commands.Extras;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.files.Origin;
import org.limen.workbench.files.Remembered;
import org.limen.workbench.session.Derivation;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.Banner;
import org.limen.workbench.widgets.Choice;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.Icon;
import org.limen.workbench.widgets.Links;
import org.limen.workbench.widgets.PlaceTip;
import org.limen.workbench.widgets.Theme.Ink;

/** The installed examples and models, and the user's own files. One click opens any of them. */
public final class LibraryView extends ViewPart {
  private static final int LABEL_INDENT = 60;

  private final Desk desk = Desk.get();
  private Tree tree;
  private Banner problems;
  private Links extras;
  private List<LibraryNode> roots = List.of();
  private Optional<Origin> marked = Optional.empty();

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    Composite head = Controls.grid(parent, 1);
    GridLayoutFactory.fillDefaults().margins(12, 8).applyTo(head);
    Controls.label(head, "Library").setFont(Fonts.bold());
    problems = new Banner(parent);
    tree =
        Controls.named(
            Controls.filling(new Tree(parent, SWT.SINGLE | SWT.NO_SCROLL | SWT.V_SCROLL)),
            "Library");
    tree.addListener(SWT.MouseUp, this::clicked);
    tree.addListener(SWT.KeyDown, this::pressed);
    tree.addListener(SWT.DefaultSelection, event -> selected().ifPresent(this::open));
    PlaceTip.attach(
        tree,
        place -> Optional.ofNullable(tree.getItem(place)).map(item -> node(item).tip()).orElse(""));
    tree.addListener(SWT.EraseItem, this::tintSelection);
    tree.addListener(SWT.Resize, event -> fitLabels());
    var menu = new Menu(tree);
    menu.addListener(SWT.Show, event -> fill(menu));
    tree.setMenu(menu);
    extras = new Links(parent);
    RowLayoutFactory.fillDefaults().margins(12, 6).applyTo(extras.control());
    new Welcome(parent);
    desk.libraryChanged().follow(tree, this::reread);
    desk.resultsChanged().follow(tree, this::markFrontTab);
  }

  @Override
  public void setFocus() {
    tree.setFocus();
  }

  private void reread() {
    Catalog catalog = desk.catalog();
    List<Path> recent = Remembered.recentFiles();
    desk.background().compute(() -> LibraryNode.roots(catalog, desk.myFiles(), recent), this::show);
    desk.background().compute(() -> Extras.missing(catalog), this::offer);
    if (catalog.problems().isEmpty()) {
      problems.hide();
    } else {
      String all = String.join("\n\n", catalog.problems());
      problems.show(
          "A bundle has a problem.",
          new Choice("Details", () -> Dialogs.inform(tree.getShell(), "Bundles", all)));
    }
  }

  private void offer(List<ModelBundle> bundles) {
    if (!tree.isDisposed()) {
      extras.show(
          bundles.stream()
              .map(
                  bundle ->
                      new Choice(
                          "Install: " + bundle.title(),
                          () -> Extras.install(tree.getShell(), bundle)))
              .toList());
    }
  }

  private void show(List<LibraryNode> read) {
    if (tree.isDisposed() || read.equals(roots)) {
      return;
    }
    Map<String, Boolean> opened = new HashMap<>();
    for (TreeItem item : tree.getItems()) {
      opened.put(node(item).key(), item.getExpanded() || item.getItemCount() == 0);
    }
    boolean first = roots.isEmpty();
    roots = read;
    tree.removeAll();
    for (LibraryNode root : roots) {
      TreeItem item = describe(new TreeItem(tree, SWT.NONE), root);
      root.children().forEach(child -> describe(new TreeItem(item, SWT.NONE), child));
      item.setExpanded(opened.getOrDefault(root.key(), !first || root.icon() == Icon.FOLDER));
    }
    marked = Optional.empty();
    fitLabels();
    markFrontTab();
  }

  /** A tree cuts a long label off in mid-letter, so it is given one that fits. */
  private void fitLabels() {
    var gc = new GC(tree);
    for (TreeItem group : tree.getItems()) {
      group.setText(node(group).label());
      for (TreeItem item : group.getItems()) {
        item.setText(
            Controls.fitted(gc, node(item).label(), tree.getClientArea().width - LABEL_INDENT));
      }
    }
    gc.dispose();
  }

  private void markFrontTab() {
    Optional<Origin> front = desk.active().map(session -> session.buffer().origin());
    if (!front.equals(marked)) {
      marked = front;
      Stream.of(tree.getItems())
          .flatMap(root -> Stream.of(root.getItems()))
          .filter(item -> node(item).origin().equals(front))
          .findFirst()
          .ifPresentOrElse(tree::setSelection, tree::deselectAll);
    }
  }

  /** The platform's strong selection colour would outshout the verdict, and hide the icons. */
  private void tintSelection(Event event) {
    if ((event.detail & SWT.SELECTED) != 0) {
      event.detail &= ~(SWT.SELECTED | SWT.FOCUSED | SWT.HOT);
      event.gc.setBackground(Ink.SELECTION.color());
      event.gc.fillRectangle(0, event.y, tree.getClientArea().width, event.height);
      event.gc.setForeground(Ink.TEXT.color());
    }
  }

  private void clicked(Event event) {
    if (event.button == 1 && event.count <= 1) {
      at(event)
          .filter(item -> item.getParentItem() != null || event.x >= item.getImageBounds(0).x)
          .ifPresent(this::open);
    }
  }

  private void open(TreeItem item) {
    node(item).origin().ifPresentOrElse(Tabs::open, () -> item.setExpanded(!item.getExpanded()));
  }

  private void fill(Menu menu) {
    Stream.of(menu.getItems()).forEach(MenuItem::dispose);
    selected()
        .flatMap(item -> node(item).origin())
        .ifPresent(
            origin -> {
              Controls.item(menu, "Open", () -> Tabs.open(origin));
              if (origin.isModel()) {
                Controls.item(
                    menu,
                    "New Scenario of This Model",
                    () -> Tabs.open(Derivation.ofModel(desk, origin)));
              }
              String name = origin.path().map(Path::toString).orElse(origin.stem());
              Controls.item(
                  menu,
                  origin.path().isPresent() ? "Copy Path" : "Copy Name",
                  () -> Controls.copy(tree, name));
              actions().ifPresent(file -> file.addTo(menu));
              new MenuItem(menu, SWT.SEPARATOR);
            });
    Controls.item(menu, "New Model…", Commands.NEW_MODEL::run);
    Controls.item(menu, "Bundles…", Commands.BUNDLES::run);
  }

  private Optional<FileActions> actions() {
    return selected()
        .flatMap(item -> node(item).origin())
        .flatMap(Origin::path)
        .map(file -> new FileActions(tree.getShell(), desk, file));
  }

  private void pressed(Event event) {
    if (event.keyCode == SWT.F2) {
      actions().ifPresent(FileActions::rename);
    } else if (event.keyCode == SWT.DEL) {
      actions().ifPresent(FileActions::delete);
    }
  }

  private Optional<TreeItem> selected() {
    return Stream.of(tree.getSelection()).findFirst();
  }

  private Optional<TreeItem> at(Event event) {
    return Optional.ofNullable(tree.getItem(new Point(event.x, event.y)));
  }

  private static TreeItem describe(TreeItem item, LibraryNode node) {
    item.setData(Controls.NAME, node.label());
    item.setImage(node.icon().image());
    item.setData(node);
    return item;
  }

  private static LibraryNode node(TreeItem item) {
    return (LibraryNode) item.getData();
  }
}
