package org.limen.model.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
  private final Map<String, Token> indices = new LinkedHashMap<>();
  private final Set<String> labels = new HashSet<>();
  // Where members are named, from the start of each name to its end.
  private final NavigableMap<Integer, Integer> members = new TreeMap<>();
  private final Set<Token> flowStates = new HashSet<>();
  private final List<Symbol> symbols;

  Outline(Parsed parsed, List<Line> lines, List<Span> comments, SourceText text) {
    this.parsed = parsed;
    parsed.all(Definition.class).forEach(each -> definitions.putIfAbsent(each.name().text(), each));
    parsed.all(Statement.Flow.class).forEach(flow -> flowStates.addAll(flow.subjects()));
    parsed.all(Statement.Index.class).forEach(this::declare);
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
    symbols =
        Stream.concat(
                parsed.all(Statement.Index.class).stream()
                    .flatMap(
                        index -> index.names().stream().map(name -> symbol(name, index, text))),
                definitions.values().stream().map(each -> symbol(each, described, text)))
            .sorted(Comparator.comparingInt(each -> each.definition().start()))
            .toList();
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
    arguments.stream()
        .filter(argument -> argument.span().length() > 0)
        .forEach(argument -> mark(argument, local));
    if (statement instanceof Definition definition) {
      mark(definition.name(), Set.of());
    }
    if (statement instanceof Statement.Index index) {
      index.names().forEach(name -> mark(name, local));
    }
    // Any other name in a pulse from a file is one of its columns.
    boolean hasColumns =
        statement instanceof Statement.Pulse pulse && pulse.timing() instanceof Statement.Rows;
    statement
        .mentions()
        .forEach(name -> mark(name, hasColumns && isUnknown(name) ? Set.of(name.text()) : local));
  }

  private void declare(Statement.Index index) {
    index.names().forEach(name -> indices.putIfAbsent(name.text(), name));
    if (index.members() instanceof Statement.Listed listed) {
      listed.members().forEach(member -> labels.add(member.text()));
      listed.members().forEach(member -> members.put(member.span().start(), member.span().end()));
    }
  }

  /** Whether a subscript names a member, and so holds none of the model's names. */
  private boolean isMember(Subscript subscript) {
    return subscript
        .name()
        .map(
            name ->
                !indices.containsKey(name.text())
                    && (labels.contains(name.text()) || !definitions.containsKey(name.text())))
        .orElse(subscript.formula().isEmpty());
  }

  private void mark(Token name, Set<String> local) {
    if (names.containsKey(name.span().end())) {
      return;
    }
    for (Subscript subscript : name.subscripts()) {
      if (isMember(subscript)) {
        members.put(subscript.span().start(), subscript.span().end());
        subscript
            .name()
            .ifPresent(
                member ->
                    names.put(
                        member.span().end(), new Highlight(member.span(), Highlight.Kind.STRING)));
      }
    }
    Definition definition = definitions.get(name.text());
    Highlight.Kind kind;
    if (local.contains(name.text())) {
      kind = Highlight.Kind.ARGUMENT;
    } else if (indices.containsKey(name.text()) && definition == null) {
      kind = Highlight.Kind.ARGUMENT;
      if (!indices.get(name.text()).equals(name)) {
        uses.computeIfAbsent(name.text(), key -> new ArrayList<>()).add(name.span());
      }
    } else if (!name.isName() || definition == null && labels.contains(name.text())) {
      kind = Highlight.Kind.STRING;
    } else if (definition != null) {
      kind = Highlight.Kind.valueOf(kindOf(definition).name());
      if (!definition.name().equals(name)) {
        uses.computeIfAbsent(name.text(), key -> new ArrayList<>()).add(name.span());
      }
    } else {
      kind = isUnknown(name) ? Highlight.Kind.UNKNOWN : Highlight.Kind.BUILT_IN;
    }
    names.put(name.span().end(), new Highlight(name.span(), kind));
  }

  private boolean isUnknown(Token name) {
    String text = name.text();
    boolean builtIn =
        name.isWord("t")
            || name.isWord("sum") && !indices.isEmpty()
            || Op.function(text).isPresent()
            || Vocabulary.constant(text).isPresent();
    return !builtIn
        && !definitions.containsKey(text)
        && !indices.containsKey(text)
        && !labels.contains(text);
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
    Map.Entry<Integer, Integer> member = members.floorEntry(token.span().start());
    if (member != null
        && token.span().end() <= member.getValue()
        && token.kind() != Token.Kind.NUMBER) {
      highlights.add(new Highlight(token.span(), Highlight.Kind.STRING));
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
            : definition.value() instanceof Syntax.Broken
                ? ""
                : (definition.value() instanceof Syntax.Column
                            || definition.value() instanceof Syntax.Series
                        ? "from "
                        : "")
                    + text.of(definition.value().span()),
        definition instanceof Statement.Function function
            ? function.arguments().stream().map(Token::text).toList()
            : definition.name().subscripts().stream().map(Subscript::text).toList(),
        definition.description().isEmpty()
            ? described.getOrDefault(name, "")
            : definition.description(),
        usesOf(name));
  }

  private Symbol symbol(Token name, Statement.Index index, SourceText text) {
    String set =
        switch (index.members()) {
          case Statement.Listed listed ->
              String.join(", ", listed.members().stream().map(Token::text).toList());
          case Statement.Numbered range -> text.of(range.low().span().through(range.high().span()));
          case Statement.Filed filed -> "from " + text.of(filed.source().span());
        };
    return new Symbol(
        name.text(), Symbol.Kind.INDEX, name.span(), set, List.of(), "", usesOf(name.text()));
  }

  private List<Span> usesOf(String name) {
    return uses.getOrDefault(name, List.of()).stream()
        .sorted(Comparator.comparingInt(Span::start))
        .toList();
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
