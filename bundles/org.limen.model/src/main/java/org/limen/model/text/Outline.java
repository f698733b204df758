package org.limen.model.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.limen.model.expr.Op;
import org.limen.model.text.Statement.Definition;
import org.limen.model.text.StatementParser.Parsed;

/** Works out, from the syntax alone, what each token is and where each name is used. */
final class Outline {

  private final Parsed parsed;
  private final Map<String, Definition> definitions = new LinkedHashMap<>();
  private final Map<String, List<Span>> uses = new HashMap<>();
  // By where they end: the name in dS/dt ends with its token, but does not start with it.
  private final Map<Integer, Highlight> names = new HashMap<>();
  private final List<Highlight> highlights = new ArrayList<>();
  private final Set<Token> flowStates = new HashSet<>();
  private final List<Symbol> symbols;

  Outline(Parsed parsed, List<Line> lines, List<Span> comments, SourceText text) {
    this.parsed = parsed;
    parsed.all(Definition.class).forEach(each -> definitions.putIfAbsent(each.name().text(), each));
    parsed.all(Statement.Flow.class).forEach(flow -> flowStates.addAll(flow.subjects()));
    parsed.statements().forEach(this::markNames);
    parsed.skipped().names().stream()
        .filter(
            name ->
                definitions.containsKey(name.text()) || !Vocabulary.isStatementWord(name.text()))
        .forEach(name -> mark(name, Set.of()));
    lines.forEach(line -> line.tokens().forEach(this::highlight));
    comments.forEach(comment -> highlights.add(new Highlight(comment, Highlight.Kind.COMMENT)));
    highlights.sort(Comparator.comparingInt(each -> each.span().start()));
    Map<String, String> described = new HashMap<>();
    parsed
        .all(Statement.Start.class)
        .forEach(start -> described.put(start.state().text(), start.description()));
    symbols = definitions.values().stream().map(each -> symbol(each, described, text)).toList();
  }

  List<Highlight> highlights() {
    return List.copyOf(highlights);
  }

  List<Symbol> symbols() {
    return symbols;
  }

  List<Span> pulses() {
    return parsed.all(Statement.Pulse.class).stream().map(Statement.Pulse::header).toList();
  }

  private void markNames(Statement statement) {
    List<Token> arguments =
        statement instanceof Statement.Function function ? function.arguments() : List.of();
    Set<String> local = arguments.stream().map(Token::text).collect(Collectors.toSet());
    if (statement instanceof Definition definition) {
      mark(definition.name(), Set.of());
    }
    arguments.forEach(argument -> mark(argument, local));
    statement.subjects().forEach(subject -> mark(subject, local));
    for (Syntax formula : statement.formulas()) {
      formula.walk(node -> node.mention().ifPresent(name -> mark(name, local)));
    }
  }

  private void mark(Token name, Set<String> local) {
    if (names.containsKey(name.span().end())) {
      return;
    }
    Definition definition = definitions.get(name.text());
    Highlight.Kind kind;
    if (local.contains(name.text())) {
      kind = Highlight.Kind.ARGUMENT;
    } else if (definition != null) {
      kind = Highlight.Kind.valueOf(kindOf(definition).name());
      if (!definition.name().equals(name)) {
        uses.computeIfAbsent(name.text(), key -> new ArrayList<>()).add(name.span());
      }
    } else {
      boolean builtIn =
          name.isWord("t")
              || Op.function(name.text()).isPresent()
              || Vocabulary.constant(name.text()).isPresent();
      kind = builtIn ? Highlight.Kind.BUILT_IN : Highlight.Kind.UNKNOWN;
    }
    names.put(name.span().end(), new Highlight(name.span(), kind));
  }

  private void highlight(Token token) {
    Highlight name = names.get(token.span().end());
    if (name != null) {
      if (name.span().start() > token.span().start()) {
        highlights.add(
            new Highlight(
                new Span(token.span().start(), name.span().start()), Highlight.Kind.KEYWORD));
      }
      highlights.add(name);
      return;
    }
    Highlight.Kind kind =
        switch (token.kind()) {
          case NAME -> token.isWord("t") ? Highlight.Kind.BUILT_IN : Highlight.Kind.KEYWORD;
          case NUMBER, SUPERSCRIPT -> Highlight.Kind.NUMBER;
          case STRING -> Highlight.Kind.STRING;
          case SYMBOL -> Highlight.Kind.OPERATOR;
          case STRAY, END -> Highlight.Kind.UNKNOWN;
        };
    highlights.add(new Highlight(token.span(), kind));
  }

  private Symbol symbol(Definition definition, Map<String, String> described, SourceText text) {
    String name = definition.name().text();
    return new Symbol(
        name,
        kindOf(definition),
        definition.name().span(),
        flowStates.contains(definition.name())
            ? FlowEquations.text(definition.name(), parsed, text)
            : definition.value() instanceof Syntax.Broken ? "" : text.of(definition.value().span()),
        definition instanceof Statement.Function function
            ? function.arguments().stream().map(Token::text).toList()
            : List.of(),
        definition.description().isEmpty()
            ? described.getOrDefault(name, "")
            : definition.description(),
        uses.getOrDefault(name, List.of()).stream()
            .sorted(Comparator.comparingInt(Span::start))
            .toList());
  }

  private static Symbol.Kind kindOf(Definition definition) {
    return switch (definition) {
      case Statement.Param param -> Symbol.Kind.PARAMETER;
      case Statement.Equation equation -> Symbol.Kind.STATE;
      case Statement.Formula formula -> Symbol.Kind.FORMULA;
      case Statement.Function function -> Symbol.Kind.FUNCTION;
    };
  }
}
