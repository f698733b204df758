package org.limen.editor;

import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.IUndoManager;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextViewerUndoManager;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.SourceViewerConfiguration;
import org.eclipse.swt.widgets.Composite;

/** The viewer's set-up that both editors use: undo and hovers. */
class Configuration extends SourceViewerConfiguration {
  private static final int UNDO_STEPS = 1000;

  private final SourceEditor editor;

  Configuration(SourceEditor editor) {
    this.editor = editor;
  }

  @Override
  public IUndoManager getUndoManager(ISourceViewer viewer) {
    return new TextViewerUndoManager(UNDO_STEPS);
  }

  /** None: a name's colour depends on the whole text, so the editor colours it after each check. */
  @Override
  public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
    return null;
  }

  @Override
  public IHyperlinkDetector[] getHyperlinkDetectors(ISourceViewer viewer) {
    return null;
  }

  /** With no presenter, so that a {@code <} in a formula is not taken for markup. */
  @Override
  public IInformationControlCreator getInformationControlCreator(ISourceViewer viewer) {
    return shell -> {
      var control =
          new DefaultInformationControl(shell, (String) null, null) {
            @Override
            protected void createContent(Composite parent) {
              Colors.keepFromStyling(parent.getShell());
              super.createContent(parent);
            }
          };
      control.setBackgroundColor(editor.colors().shade(0.08));
      control.setForegroundColor(editor.colors().ink());
      return control;
    };
  }

  @Override
  public ITextHover getTextHover(ISourceViewer viewer, String contentType) {
    return new ITextHover() {
      @Override
      public IRegion getHoverRegion(ITextViewer hovered, int offset) {
        return new Region(offset, 0);
      }

      @Override
      public String getHoverInfo(ITextViewer hovered, IRegion region) {
        return editor
            .describe(region.getOffset())
            .map(text -> text.replaceAll("(?m)^.*$", "  $0  "))
            .orElse(null);
      }
    };
  }
}
