package org.limen.workbench.editors;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IElementFactory;
import org.eclipse.ui.IMemento;
import org.eclipse.ui.IPersistableElement;
import org.limen.catalog.Catalog;
import org.limen.catalog.Entry;
import org.limen.workbench.files.Origin;
import org.limen.workbench.session.Desk;

/** What a tab shows. It is stored with the layout, so that the tab comes back after a restart. */
public record TabInput(Origin origin) implements IEditorInput, IPersistableElement {
  private static final String KEY = "origin";

  @Override
  public boolean exists() {
    Catalog catalog = Desk.get().catalog();
    return Desk.get().buffers().holds(origin)
        || switch (origin) {
          case Origin.OnDisk(Path file) -> Files.exists(file);
          case Origin.Example(String id) -> catalog.findExample(id).isPresent();
          case Origin.InstalledModel(String name) -> catalog.findModel(name).isPresent();
          case Origin.Unsaved unsaved -> false;
        };
  }

  @Override
  public ImageDescriptor getImageDescriptor() {
    return null;
  }

  @Override
  public String getName() {
    if (origin instanceof Origin.Example(String id)) {
      return Desk.get().catalog().findExample(id).map(Entry::title).orElse(id);
    }
    return origin.isModel() ? origin.fileName() : origin.stem();
  }

  @Override
  public String getToolTipText() {
    return switch (origin) {
      case Origin.OnDisk(Path file) -> file.toString();
      case Origin.Unsaved unsaved -> "Not saved yet";
      default -> "From the library. Saving keeps your own copy in My files.";
    };
  }

  @Override
  public IPersistableElement getPersistable() {
    return this;
  }

  @Override
  public <T> T getAdapter(Class<T> adapter) {
    return null;
  }

  @Override
  public String getFactoryId() {
    return "org.limen.workbench.input";
  }

  @Override
  public void saveState(IMemento memento) {
    memento.putString(KEY, origin.key());
  }

  /** Reads an input back. */
  public static final class Factory implements IElementFactory {
    @Override
    public IAdaptable createElement(IMemento memento) {
      return Origin.parse(Objects.requireNonNullElse(memento.getString(KEY), ""))
          .map(TabInput::new)
          .orElse(null);
    }
  }
}
