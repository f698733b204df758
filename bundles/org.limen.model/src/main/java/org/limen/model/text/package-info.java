/**
 * The model language: text in, a checked model or its errors out.
 *
 * <p>Text passes through {@code Lexer}, {@code Line} and {@code StatementParser} to a syntax tree,
 * and through {@code Declarations}, {@code Resolver} and {@code ModelAssembler} to a model. Every
 * stage records what is wrong and carries on, so that all the errors of a file are reported at
 * once. Start at {@link org.limen.model.text.ModelParser} or {@link
 * org.limen.model.text.FormulaParser}.
 */
package org.limen.model.text;
