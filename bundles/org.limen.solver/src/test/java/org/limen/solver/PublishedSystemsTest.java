package org.limen.solver;

import static org.limen.solver.Runs.assertRelative;
import static org.limen.solver.Runs.end;

import org.junit.jupiter.api.Test;

/** Reference states from SciPy's DOP853 at a tolerance of 1e-12. */
class PublishedSystemsTest {
  static final String WOLBACHIA =
      """
      param b1 = 0.3976, alpha = 0.85, tau = 1, q = 0.7, d = 0.0714, D = 0.035, theta1 = 0.12, theta2 = 3
      P = FU + MU + FI + MI
      wild = (1 - tau)*alpha*b1*FI + b1*FU*(1 - q*MI/(MU + MI))
      FU' = wild - d*P*FU
      MU' = wild - d*P*MU
      FI' = tau*alpha*b1*FI - (d + D)*P*FI
      MI' = tau*alpha*b1*FI - (d + D)*P*MI
      every 7: FI = FI + theta1; MI = MI + theta2
      FU(0) = 20|MU(0) = 20|FI(0) = 0.001|MI(0) = 0.001
      """;

  private static final String PLANTS =
      """
      param r = 0.015, g = 0.002, mu = 400, c = 0.12, k1 = 0.003, k2 = 0.003, rho = 0.86
      N = X + Y
      X' = r - k1*X*V/N - g*X
      Y' = k1*X*V/N - (g + cut)*Y
      U' = mu - k2*U*Y/N - c*U - rho*cut*U*Y/N
      V' = k2*U*Y/N - c*V - rho*cut*V*Y/N
      infected Y, V
      """;

  @Test
  void dengueWithCulling() {
    String model =
        """
        bites = 0.5*3e-4*Im*Sh/(1 + 0.4*Im)
        Sh' = 4e-5*9000 - bites - 4e-5*Sh
        Ih' = bites - (4e-5 + 1e-3 + 0.153)*Ih
        Rh' = 0.153*Ih - 4e-5*Rh
        Sm' = 28 - 0.5*7e-4*Ih*Sm - 0.05*Sm
        Im' = 0.5*7e-4*Ih*Sm - 0.05*Im
        every 6: Sm = (1 - 0.72)*Sm; Im = (1 - 0.72)*Im
        Sh(0) = 8980|Ih(0) = 20|Sm(0) = 500|Im(0) = 10
        """;
    double[] expected = {8840.097069839, 5.861115057, 153.041543578, 142.35017815, 1.141670487};
    assertRelative(expected, end(model, 100), 1e-8);
  }

  @Test
  void dengueWithTwoDelays() {
    String model =
        """
        param mu_H = 3.32e-5, mu_V = 0.064, tau1 = 8.5, tau2 = 6
        bites = 0.3*0.4*1.5*sH*iV(t - tau1)*exp(-mu_V*tau1)
        sH' = mu_H - bites - mu_H*sH
        iH' = bites - (mu_H + 1/6)*iH
        iV' = 0.3*0.5*(1 - iV)*iH(t - tau2)*exp(-mu_H*tau2) - mu_V*iV
        sH(0) = 0.999|iH(0) = 0.001
        """;
    assertRelative(new double[] {0.988238428, 0.00104510696, 0.00196552177}, end(model, 100), 1e-7);
    assertRelative(new double[] {0.793151432, 0.00870075779, 0.0184724964}, end(model, 365), 1e-7);
  }

  @Test
  void wolbachiaSettlesOnTheMixedOrbit() {
    double[] expected = {1.97084983, 1.97084983, 0.20432012, 3.200399271};
    assertRelative(expected, end(WOLBACHIA, 1400), 1e-7);
  }

  @Test
  void continuousRoguingSettlesOnTheEndemicEquilibrium() {
    String model = PLANTS + "cut = 0.0315|X(0) = 7|Y(0) = 0.5|U(0) = 750|V(0) = 30";
    double[] expected = {0.048067933, 0.444891467, 2718.204605958, 50.948726784};
    assertRelative(expected, end(model, 20_000), 1e-7);
  }

  @Test
  void pulsedRoguingSettlesOnTheEndemicOrbit() {
    String model =
        PLANTS
            + """
            cut = 0|X(0) = 7|Y(0) = 0.1|U(0) = 1000|V(0) = 150
            every 15:
              X = 0.95*X
              Y = 0.2*Y
              U = (1 - rho*0.8*Y/N - rho*0.05*X/N)*U
              V = (1 - rho*0.8*Y/N)*V
            """;
    double[] expected = {0.029775452, 0.054400896, 1105.671702644, 18.409746421};
    assertRelative(expected, end(model, 6000), 1e-7);
  }
}
