package org.limen.exchange.sbml;

import java.util.List;
import org.sbml.jsbml.ASTNode.Type;

/**
 * One part of a MathML formula.
 *
 * @param name the id that a name or a call stands for
 * @param value the value of a number
 */
record MathNode(Type type, String name, double value, List<MathNode> children) {
  static MathNode of(Type type, List<MathNode> children) {
    return new MathNode(type, "", 0, List.copyOf(children));
  }
}
