package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.List;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.MathContainer;

/**
 * A document's formulas. JSBML's own trees take a kilobyte for each operation, so it is given only
 * the number of each formula in this list.
 */
final class Formulas {
  private final List<MathNode> all = new ArrayList<>();

  /** Keeps a formula, and gives the {@code math} element that stands for it. */
  Xml standIn(MathNode formula) {
    Xml number = new Xml("cn").append(Double.toString(all.size()));
    all.add(formula);
    return new Xml("math")
        .with("xmlns", XmlReader.MATHML)
        .add(formula.type() == ASTNode.Type.LAMBDA ? new Xml("lambda").add(number) : number);
  }

  /** The formula of an element that has one. */
  MathNode of(MathContainer element) {
    ASTNode standIn = element.getMath();
    return all.get((int) (standIn.isLambda() ? standIn.getChild(0) : standIn).getReal());
  }
}
