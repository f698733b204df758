package org.limen.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.text.ModelParser;

class FlowsTest {
  @Test
  void arrowsOfASplitRecovery() {
    Model model =
        ModelParser.parse(
            """
            param beta = 1, gamma = 1, mu = 1, p = 0.5
            N = S + I + R
            infection = beta*S*I/N
            S' = mu*N - infection + (1 - p)*gamma*I
            I' = infection - (gamma + mu)*I
            R' = p*gamma*I
            """,
            "test");
    List<String> arrows =
        Flows.of(model).stream()
            .map(
                flow ->
                    flow.from().orElse(-1)
                        + ">"
                        + flow.to().orElse(-1)
                        + " "
                        + ExprPrinter.brief(flow.rate(), 99))
            .toList();
    assertEquals(
        List.of("-1>0 mu*N", "1>0 (1 - p)*gamma*I", "0>1 infection", "1>2 p*gamma*I", "1>-1 mu*I"),
        arrows);
  }
}
