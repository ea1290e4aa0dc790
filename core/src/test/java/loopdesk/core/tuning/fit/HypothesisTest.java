package loopdesk.core.tuning.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.TrueProcess;
import loopdesk.core.tuning.model.Moves;
import loopdesk.core.tuning.signal.Series;
import loopdesk.core.tuning.signal.Vectors;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;

/** The simulations and the likelihood that every fit rests on, against independent ones. */
class HypothesisTest {
  @Test
  void everyStructureRespondsAsItsTransferFunction() {
    Random random = new Random(1);
    for (int run = 0; run < 24; run++) {
      double first = random.nextDouble(2, 30);
      double second = run % 8 == 0 ? first : random.nextDouble(1, 10);
      double third = run % 8 == 0 ? first : random.nextDouble(1, 20);
      double delay = random.nextDouble(8);
      double damping = random.nextDouble(0.1, 0.95);
      double zero = run % 3 == 0 ? random.nextDouble(1, 20) : 0;
      TrueProcess truth = TrueProcess.lags("", 1, delay, third);
      Hypothesis model =
          switch (run % 4) {
            case 1 -> Hypothesis.PLAIN.integrator(first, delay);
            case 2 ->
                Hypothesis.PLAIN
                    .firstOrder(first, delay)
                    .with(Term.OSCILLATION)
                    .with(Parameter.DAMPING, damping);
            default -> Hypothesis.PLAIN.secondOrder(first, second, delay);
          };
      truth =
          switch (run % 4) {
            case 1 -> truth.over(0, 1, first);
            case 2 -> truth.over(1, 2 * damping * first, first * first);
            default -> truth.over(1, first).over(1, second);
          };
      Recording test =
          new TrueProcess("", List.of(1.0, -zero), truth.denominator(), delay)
              .record(1, IntStream.range(0, 120).mapToDouble(i -> i / 25 % 2).toArray(), 0, 0);
      double[] response = new double[test.size()];
      model
          .with(Term.THIRD_LAG)
          .with(Parameter.LAG3, third)
          .with(Term.INVERSE)
          .with(Parameter.ZERO, zero)
          .respond(
              Moves.of(test.time(), test.input(), 0),
              test.time(),
              response,
              new double[test.size()]);
      assertThat(response)
          .as("run " + run)
          .containsExactly(Arrays.stream(test.output()).map(y -> y - 20).toArray(), within(1e-4));
    }
  }

  @Test
  void theFilterGivesTheLikelihoodOfTheWholeCovarianceMatrix() {
    double[] time = {0, 1, 2, 3, 7, 8, 9, 15, 16, 18};
    double[] values = new Random(1).doubles(time.length).toArray();
    RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(time.length);
    for (int i = 0; i < time.length; i++) {
      for (int j = 0; j < time.length; j++) {
        covariance.addToEntry(i, j, 0.4 * 6 / 2 * Math.exp(-Math.abs(time[i] - time[j]) / 6));
      }
    }
    Whitener whitener =
        new Whitener(
            Piece.of(Series.of(time, time, values), Optional.empty()), new Noise(0.4, 6, 0, 1), 1);
    RealVector vector = MatrixUtils.createRealVector(values);
    whitener.apply(values);
    assertThat(Vectors.dot(values, values))
        .isCloseTo(
            vector.dotProduct(MatrixUtils.inverse(covariance).operate(vector)), within(1e-9));
    assertThat(whitener.logDeterminant())
        .isCloseTo(Math.log(new LUDecomposition(covariance).getDeterminant()), within(1e-9));
  }
}
