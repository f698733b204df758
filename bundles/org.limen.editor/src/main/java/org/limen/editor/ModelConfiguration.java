package org.limen.editor;

import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.contentassist.CompletionProposal;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContentAssistant;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.eclipse.jface.text.hyperlink.DefaultHyperlinkPresenter;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlinkPresenter;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.graphics.RGB;
import org.limen.model.text.Span;

/** Adds completion, and links from a name to its definition. */
final class ModelConfiguration extends Configuration {
  private final ModelEditor editor;
  private final ContentAssistant assistant = new ContentAssistant();

  ModelConfiguration(ModelEditor editor) {
    super(editor);
    this.editor = editor;
    assistant.setContentAssistProcessor(new Proposer(), IDocument.DEFAULT_CONTENT_TYPE);
    assistant.enableAutoInsert(true);
  }

  void setColors(Colors colors) {
    assistant.setProposalSelectorBackground(colors.shade(0.04));
    assistant.setProposalSelectorForeground(colors.ink());
  }

  @Override
  public IContentAssistant getContentAssistant(ISourceViewer viewer) {
    return assistant;
  }

  @Override
  public IHyperlinkPresenter getHyperlinkPresenter(ISourceViewer viewer) {
    return new DefaultHyperlinkPresenter((RGB) null);
  }

  @Override
  public IHyperlinkDetector[] getHyperlinkDetectors(ISourceViewer viewer) {
    return new IHyperlinkDetector[] {
      (hovered, region, several) ->
          editor
              .symbolAt(region.getOffset())
              .flatMap(
                  symbol ->
                      symbol.uses().stream()
                          .filter(use -> use.touches(region.getOffset()))
                          .findFirst()
                          .map(
                              use -> new IHyperlink[] {new Link(editor, use, symbol.definition())}))
              .orElse(null)
    };
  }

  private record Link(ModelEditor editor, Span use, Span definition) implements IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
      return new Region(use.start(), use.length());
    }

    @Override
    public String getTypeLabel() {
      return null;
    }

    @Override
    public String getHyperlinkText() {
      return "Go to Definition";
    }

    @Override
    public void open() {
      editor.select(definition.start(), definition.length());
    }
  }

  private final class Proposer implements IContentAssistProcessor {
    @Override
    public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
      return Completions.at(viewer.getDocument().get(), offset, editor.knownSymbols()).stream()
          .map(
              each ->
                  new CompletionProposal(
                      each.text(),
                      each.start(),
                      offset - each.start(),
                      each.caret(),
                      null,
                      each.label(),
                      null,
                      null))
          .toArray(ICompletionProposal[]::new);
    }

    @Override
    public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
      return null;
    }

    @Override
    public char[] getCompletionProposalAutoActivationCharacters() {
      return null;
    }

    @Override
    public char[] getContextInformationAutoActivationCharacters() {
      return null;
    }

    @Override
    public String getErrorMessage() {
      return null;
    }

    @Override
    public IContextInformationValidator getContextInformationValidator() {
      return null;
    }
  }
}
