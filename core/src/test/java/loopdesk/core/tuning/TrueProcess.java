package loopdesk.core.tuning;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A process of any order, simulated in state space. It shares no code with the models and the
 * analysis under test, so it can judge them. Polynomials ascend in s.
 */
public record TrueProcess(
    String name, List<Double> numerator, List<Double> denominator, double deadTime) {
  public static TrueProcess lags(String name, double gain, double deadTime, double... lags) {
    TrueProcess process = new TrueProcess(name, List.of(gain), List.of(1.0), deadTime);
    for (double lag : lags) {
      process = lag > 0 ? process.over(1, lag) : process;
    }
    return process;
  }

  /** The same process divided by a further polynomial. */
  public TrueProcess over(double... factor) {
    double[] product = new double[denominator.size() + factor.length - 1];
    for (int i = 0; i < denominator.size(); i++) {
      for (int j = 0; j < factor.length; j++) {
        product[i + j] += denominator.get(i) * factor[j];
      }
    }
    return new TrueProcess(name, numerator, Arrays.stream(product).boxed().toList(), deadTime);
  }

  /** The same process on a slower clock. */
  public TrueProcess slower(double factor) {
    UnaryOperator<List<Double>> stretch =
        p -> IntStream.range(0, p.size()).mapToObj(i -> p.get(i) * Math.pow(factor, i)).toList();
    return new TrueProcess(
        name, stretch.apply(numerator), stretch.apply(denominator), deadTime * factor);
  }

  public boolean integrating() {
    return denominator.get(0) == 0;
  }

  public double gain() {
    return numerator.get(0) / denominator.get(integrating() ? 1 : 0);
  }

  /** The dead time plus all lags. */
  public double totalTime() {
    int first = integrating() ? 1 : 0;
    return deadTime
        + (denominator.size() > first + 1
            ? denominator.get(first + 1) / denominator.get(first)
            : 0);
  }

  /**
   * A simulation from rest: each call holds an input for one step and gives the output after it.
   */
  public DoubleUnaryOperator start(double step) {
    int order = denominator.size() - 1;
    double unit = Math.max(totalTime(), step);
    RealMatrix system = MatrixUtils.createRealMatrix(order + 1, order + 1);
    double top = denominator.get(order) / Math.pow(unit, order);
    for (int i = 0; i < order; i++) {
      system.setEntry(i, i + 1, i < order - 1 ? 1 : 1 / top);
      system.addToEntry(order - 1, i, -denominator.get(i) / Math.pow(unit, i) / top);
    }
    int whole = (int) (deadTime / step + 1e-9);
    double fraction = Math.max(0, deadTime - whole * step);
    double[][] early = exponential(system.scalarMultiply(fraction / unit));
    double[][] late = exponential(system.scalarMultiply((step - fraction) / unit));
    double[] weights =
        IntStream.range(0, numerator.size())
            .mapToDouble(i -> numerator.get(i) / Math.pow(unit, i))
            .toArray();
    Deque<Double> waiting = new ArrayDeque<>(Collections.nCopies(whole, 0.0));
    double[] state = new double[order + 1];
    double[] middle = new double[order + 1];
    return input -> {
      waiting.add(input);
      multiply(early, state, middle);
      middle[order] = waiting.remove();
      multiply(late, middle, state);
      double output = 0;
      for (int i = 0; i < Math.min(order, weights.length); i++) {
        output += weights[i] * state[i];
      }
      return output;
    };
  }

  private static void multiply(double[][] matrix, double[] vector, double[] result) {
    for (int i = 0; i < vector.length; i++) {
      result[i] = 0;
      for (int j = 0; j < vector.length; j++) {
        result[i] += matrix[i][j] * vector[j];
      }
    }
  }

  private static double[][] exponential(RealMatrix matrix) {
    int halvings = Math.max(0, Math.getExponent(matrix.getNorm1()) + 3);
    RealMatrix term = MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension());
    RealMatrix sum = term;
    for (int k = 1; k <= 16; k++) {
      term = term.multiply(matrix).scalarMultiply(Math.scalb(1.0, -halvings) / k);
      sum = sum.add(term);
    }
    for (int i = 0; i < halvings; i++) {
      sum = sum.multiply(sum);
    }
    return sum.getData();
  }

  /** The output at each sample for an input that is held between them, starting at rest. */
  public Recording record(double step, double[] input, double noise, long seed) {
    Random random = new Random(seed);
    DoubleUnaryOperator process = start(step);
    double[] output = new double[input.length];
    for (int i = 0; i < input.length; i++) {
      output[i] =
          20
              + (i == 0 ? 0 : process.applyAsDouble(input[i - 1] - input[0]))
              + noise * random.nextGaussian();
    }
    return new Recording(
        IntStream.range(0, input.length).mapToDouble(i -> i * step).toArray(), input, output);
  }

  /** A step from 40 to 50 after a tenth of the record, with noise as a fraction of the response. */
  public Recording stepTest(double seconds, int samples, double noise, long seed) {
    double[] input =
        IntStream.range(0, samples).mapToDouble(i -> i < samples / 10 ? 40 : 50).toArray();
    double response = record(seconds / samples, input, 0, 0).output()[samples - 1] - 20;
    return record(seconds / samples, input, noise * Math.abs(response), seed);
  }

  /** Ms of the continuous controller, with half a cycle of delay for the hold. */
  public double ms(Pid pid, double cycle) {
    double peak = 1;
    for (double w = 1e-3 / (totalTime() + cycle); w < Math.PI / cycle; w *= 1.005) {
      Complex s = new Complex(0, w);
      Complex controller =
          s.multiply(pid.ti())
              .reciprocal()
              .add(1)
              .add(s.multiply(pid.td()).divide(s.multiply(pid.lag()).add(1)))
              .multiply(pid.gain());
      Complex loop =
          at(numerator, s)
              .divide(at(denominator, s))
              .multiply(s.multiply(-deadTime - cycle / 2).exp())
              .multiply(controller);
      peak = Math.max(peak, 1 / loop.add(1).norm());
    }
    return peak;
  }

  private static Complex at(List<Double> polynomial, Complex s) {
    Complex sum = Complex.ZERO;
    for (int i = polynomial.size() - 1; i >= 0; i--) {
      sum = sum.multiply(s).add(polynomial.get(i));
    }
    return sum;
  }

  /** The IAE after a unit load step, simulated until the error is gone; infinite if it grows. */
  public double loadIae(Pid pid, double cycle) {
    DoubleUnaryOperator process = start(cycle);
    double lag = Math.max(pid.lag(), cycle / 2);
    double error = 0;
    double integral = 0;
    double derivative = 0;
    double sum = 0;
    double peak = 0;
    long quiet = 0;
    for (long k = 0; k < 20_000_000; k++) {
      double next = -process.applyAsDouble(1 + pid.gain() * (error + integral + derivative));
      integral += (next + error) * cycle / (2 * pid.ti());
      derivative =
          ((2 * lag - cycle) * derivative + 2 * pid.td() * (next - error)) / (2 * lag + cycle);
      error = next;
      sum += Math.abs(error) * cycle;
      peak = Math.max(peak, Math.abs(error));
      quiet = Math.abs(error) < 1e-5 * peak ? quiet + 1 : 0;
      if (quiet > k / 4 + 10) {
        return sum;
      }
      if (!(peak < 1e12)) {
        break;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Beyond a unit step of the setpoint, of which the P and the D action see these shares. */
  public double overshoot(Pid pid, double proportional, double rate, double cycle) {
    DoubleUnaryOperator process = start(cycle);
    double lag = Math.max(pid.lag(), cycle / 2);
    double value = 0;
    double error = 0;
    double weighted = 0;
    double integral = 0;
    double derivative = 0;
    double peak = 1;
    for (double time = 0;
        time < 8 * totalTime() + 3 * Math.min(pid.ti(), 50 * totalTime());
        time += cycle) {
      integral += (1 - value + error) * cycle / (2 * pid.ti());
      derivative =
          ((2 * lag - cycle) * derivative + 2 * pid.td() * (rate - value - weighted))
              / (2 * lag + cycle);
      error = 1 - value;
      weighted = rate - value;
      value = process.applyAsDouble(pid.gain() * (proportional - value + integral + derivative));
      peak = Math.max(peak, value);
    }
    return peak - 1;
  }
}
